import csv
import re

import pytest

import visualcsp
from tests.helpers import COMPLETE, DATA, plan_for
from visualcsp.solver.events import Check, Detail
from visualcsp.solver.run import Run

with open(DATA / "counts.tsv") as file:
    ROWS = list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "-".join(list(row.values())[:4]))
def test_reference_counts_at_every_level_of_detail(row):
    plan = plan_for(
        row["puzzle"],
        algorithm=row["algorithm"],
        order=row["order"],
        all_solutions=row["goal"] == "all",
    )
    expected = {key: int(row[key]) for key in visualcsp.Stats._fields if row[key]}
    for detail in Detail:
        run = Run(plan, detail)
        itemised = sum(isinstance(event, Check) for event in run)
        assert {key: getattr(run.stats, key) for key in expected} == expected
        assert itemised == (run.stats.checks if detail == Detail.CHECKS else 0)


@pytest.mark.parametrize("algorithm", COMPLETE)
@pytest.mark.parametrize("path", sorted((DATA / "cases").glob("*.toml")), ids=lambda p: p.stem)
def test_cases(path, algorithm):
    puzzle = visualcsp.load(path)
    if algorithm == "tree" and path.stem in ("ternary-sum", "two-colour-triangle"):
        with pytest.raises(visualcsp.InputError, match=r"form one\. Use --algorithm cutset"):
            visualcsp.solve(puzzle, algorithm=algorithm)
        return
    expected = int(re.search(r"solutions: (\d+)", path.read_text())[1])
    result = visualcsp.solve(puzzle, algorithm=algorithm, all_solutions=True)
    assert len(result.solutions) == expected
    assert result.status == ("solved" if expected else "inconsistent")


@pytest.mark.parametrize(
    ("algorithm", "expected"),
    [
        ("bt", ["x7 x6", "x7 x6"]),
        ("gaschnig", ["x7 x3", "x3 x2"]),
        ("graph", ["x7 x5", "x5 x4", "x4 x3", "x3 x1"]),
        ("cbj", ["x7 x3", "x3 x1"]),
    ],
)
def test_the_surveys_first_retreats(algorithm, expected):
    events = visualcsp.search("colouring", algorithm=algorithm, order="d1")
    retreats = [f"{e['from']} {e['to']}" for e in events if e.kind in ("jump", "backtrack")]
    assert retreats[: len(expected)] == expected


@pytest.mark.parametrize(
    ("name", "solutions"),
    [
        ("australia", 18),
        ("zebra", 1),
        ("two-two-four", 7),
        ("odd-wheel", 0),
        ("thrashing", 48),
        ("send-more-money", 1),
        ("crossword", 1),
    ],
)
def test_bundled_puzzles(name, solutions):
    result = visualcsp.solve(name, algorithm="mac", order="dom", all_solutions=True)
    assert result.stats.solutions == solutions


def test_each_showpiece_shows_its_method_off():
    def stats(name, **options):
        return visualcsp.solve(name, **options).stats

    assert stats("thrashing").nodes > 15 * stats("thrashing", algorithm="gaschnig").nodes
    learning = stats("relearning", algorithm="cbj", learn="jumpback")
    assert stats("relearning", algorithm="cbj").nodes > 2 * learning.nodes
    assert stats("org-chart", algorithm="tree").dead_ends == 0 < stats("org-chart").dead_ends
    assert stats("fan", algorithm="cutset").dead_ends == 0 < stats("fan").dead_ends
    assert stats("send-more-money", algorithm="mac").nodes < 15


def test_an_empty_domain_ends_the_run_at_once_and_is_named():
    result = visualcsp.solve(visualcsp.load(DATA / "cases" / "self-loop.toml"))
    assert (result.status, result.stats.nodes) == ("inconsistent", 0)
    assert result.reason == 'The domain of a is empty, after "a != a".'


def test_the_node_limit():
    assert visualcsp.solve("colouring", max_nodes=70).status == "solved"
    result = visualcsp.solve("colouring", max_nodes=69)
    assert (result.status, result.stats.nodes) == ("limit", 69)


@pytest.mark.parametrize("algorithm", ["bt", "cbj", "bm", "fc", "mac", "tree"])
def test_a_long_chain_needs_no_recursion(algorithm):
    chain = visualcsp.Puzzle(
        {f"x{i}": "1..2" for i in range(3000)}, [f"x{i} != x{i + 1}" for i in range(2999)]
    )
    assert visualcsp.solve(chain, algorithm=algorithm).stats.assignments == 3000
