"""The laws of the algorithms, on seeded random puzzles, against brute force."""

import functools
import itertools

import pytest

import visualcsp
from tests.helpers import COMPLETE, as_set, brute_force, plan_for, random_puzzle
from visualcsp import InputError
from visualcsp.solver import catalogue, revision

ORDERS = ["mixed", *catalogue.STATIC_ORDERS, *catalogue.DYNAMIC_ORDERS]
BOUNDS = [{}, {"learn_size": 2}, {"learn_relevance": 1}, {"learn_size": 3, "learn_relevance": 2}]
LEARNING = [{}, *({"learn": kind, **bound} for kind in catalogue.LEARNING for bound in BOUNDS)]
PREPROCESSING = [None, *catalogue.PREPROCESSORS, "k:2", "k:4"]


@functools.cache
def example(seed, binary, forest=False):
    puzzle = random_puzzle(seed, binary, forest)
    return puzzle, brute_force(puzzle)


def extends(solution, partial):
    return partial.items() <= solution.items()


def check_run(puzzle, solutions, **options):
    """Follow a run through its public events, holding every claim against brute force."""
    unreported, partial = list(solutions), {}
    for event in visualcsp.search(puzzle, all_solutions=True, **options):
        if event.kind == "assign":
            partial[event.variable] = event.value
        elif event.kind == "solution":
            unreported.remove(event["values"])
            partial.popitem()
        elif event.kind in ("jump", "backtrack"):
            while next(reversed(partial)) != event["to"]:
                partial.popitem()
            assert not any(extends(solution, partial) for solution in unreported)
            partial.popitem()
        elif event.kind == "dead-end":
            assert not any(extends(solution, partial) for solution in solutions)
        elif event.kind == "reject":
            no_good = {name: partial[name] for name in event.because} | {
                event.variable: event.value
            }
            assert not any(extends(solution, no_good) for solution in solutions)
        elif event.kind == "learn":
            assert not any(extends(solution, event["values"]) for solution in solutions)
        elif event.kind == "forbid":
            assert not any([s[name] for name in event.scope] in event.tuples for s in solutions)
    assert not unreported
    assert event.status == ("solved" if solutions else "inconsistent")


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("algorithm", COMPLETE)
def test_every_combination_is_right_or_refused_with_a_reason(algorithm, order):
    combinations = itertools.product(LEARNING, PREPROCESSING, catalogue.VALUE_ORDERS)
    for number, (learning, preprocess, values) in enumerate(combinations):
        options = dict(algorithm=algorithm, order=order, values=values, **learning)
        for binary in (True, False):
            seed = (number + 7 * ORDERS.index(order)) % 150
            puzzle, solutions = example(seed, binary, forest=algorithm == "tree" and binary)
            try:
                result = visualcsp.solve(
                    puzzle, preprocess=preprocess, all_solutions=True, **options
                )
            except InputError as refusal:
                assert algorithm in str(refusal) or f"{preprocess} works along" in str(refusal)
                assert learning or preprocess or algorithm[:2] in ("bm", "tr", "cu")
            else:
                assert as_set(result.solutions) == as_set(solutions), (seed, preprocess, options)


@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize("algorithm", [name for name in COMPLETE if name != "tree"])
def test_jumps_are_safe_and_blame_is_true(algorithm, binary):
    static = algorithm.startswith("bm") or algorithm == "cutset"
    for seed in range(80):
        check_run(*example(seed, binary), algorithm=algorithm)
        preprocess = None if algorithm == "cutset" else "pc"
        order = "given" if static else "dom-wdeg"
        check_run(*example(seed, binary), algorithm=algorithm, order=order, preprocess=preprocess)


@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize(
    ("learn", "algorithm"), [(k, a) for k, (_, able) in catalogue.LEARNING.items() for a in able]
)
def test_no_goods_are_in_no_solution(learn, algorithm, binary):
    for seed, order in itertools.product(range(120), ["given", "dom"]):
        options = dict(algorithm=algorithm, learn=learn, order=order, **BOUNDS[seed % 4])
        check_run(*example(seed, binary), **options)


@pytest.mark.parametrize("algorithm", ["fc", "pla", "fla", "mac", "mac-cbj", "cutset"])
def test_a_pruned_value_is_in_no_solution_with_its_blame(algorithm, monkeypatch):
    monkeypatch.setattr(revision, "LONG_SUM", 4)  # so that these small sums use bounds too
    prunings = 0
    for seed, binary in itertools.product(range(80), [True, False]):
        puzzle, solutions = example(seed, binary)
        value = {}
        for event in visualcsp.search(puzzle, algorithm=algorithm, all_solutions=True, checks=True):
            if event.kind == "try":
                value[event.variable] = event.value
            elif event.kind == "prune":
                prunings += 1
                blamed = {name: value[name] for name in event.because}
                assert not any(
                    extends(s, blamed) and s[event.variable] in event["values"] for s in solutions
                )
    assert prunings > 200


@pytest.mark.parametrize("all_solutions", [True, False])
def test_node_counts_are_ordered(all_solutions):
    chains = [
        ["cbj", "gaschnig", "bt"],
        ["cbj", "graph", "bt"],
        ["mac", "fla", "pla", "fc", "gaschnig"],
        ["fc-cbj", "fc-gaschnig", "fc"],
        ["fc-cbj", "fc-graph", "fc"],
    ]
    for seed in range(150):
        puzzle, _ = example(seed, True)
        stats = {
            name: visualcsp.solve(puzzle, algorithm=name, all_solutions=all_solutions).stats
            for name in COMPLETE
            if name not in ("tree", "cutset")
        }
        for chain in chains:
            nodes = [stats[name].nodes for name in chain]
            assert nodes == sorted(nodes), (seed, chain)


@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize(
    ("marking", "plain"), [("bm", "bt"), ("bm-gaschnig", "gaschnig"), ("bm-cbj", "cbj")]
)
def test_backmarking_saves_exactly_the_checks_that_it_reports(marking, plain, binary):
    for seed in range(100):
        puzzle, _ = example(seed, binary)
        events = list(visualcsp.search(puzzle, algorithm=marking, all_solutions=True, checks=True))
        saved = sum(event.kind == "saved" for event in events)
        stats = visualcsp.solve(puzzle, algorithm=plain, all_solutions=True).stats
        assert events[-1].stats == stats._replace(checks=stats.checks - saved)._asdict()


@pytest.mark.parametrize("binary", [True, False])
def test_adaptive_consistency_leaves_no_dead_end(binary):
    for seed in range(150):
        puzzle, _ = example(seed, binary)
        result = visualcsp.solve(puzzle, preprocess="adaptive", order="mixed", all_solutions=True)
        assert result.stats.dead_ends == 0


def test_a_forest_has_no_dead_end_alone_or_below_a_cutset():
    for seed in range(100):
        puzzle, solutions = example(seed, True, forest=True)
        result = visualcsp.solve(puzzle, algorithm="tree", all_solutions=True)
        assert (result.stats.dead_ends, as_set(result.solutions)) == (0, as_set(solutions))
        puzzle, _ = example(seed, seed % 2 == 0)
        plan = plan_for(puzzle, algorithm="cutset")
        cutset = [list(puzzle.variables)[x] for x in plan.order[: plan.cutset]]
        events = visualcsp.search(puzzle, algorithm="cutset", all_solutions=True)
        assert all(event.variable in cutset for event in events if event.kind == "dead-end")


@pytest.mark.parametrize("algorithm", ["min-conflicts", "gsat"])
def test_local_search_finds_solutions_and_never_claims_inconsistency(algorithm):
    solved = solvable = 0
    for seed in range(60):
        puzzle, solutions = example(seed, seed % 2 == 0)
        result = visualcsp.solve(puzzle, algorithm=algorithm, seed=seed, max_nodes=300)
        assert result == visualcsp.solve(puzzle, algorithm=algorithm, seed=seed, max_nodes=300)
        assert result.status == ("solved" if result.solutions else "limit")
        assert all(solution in solutions for solution in result.solutions)
        solved, solvable = solved + len(result.solutions), solvable + bool(solutions)
    assert solved >= 0.8 * solvable > 0
