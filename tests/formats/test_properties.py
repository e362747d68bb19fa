import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import visualcsp
from tests.cli.runner import cli
from tests.formats.test_readers import FIXTURES, colours_for, read
from tests.helpers import random_puzzle
from visualcsp import InputError, Puzzle, Table
from visualcsp.formats.loading import BUNDLED
from visualcsp.formats.toml_writer import as_toml
from visualcsp.model.rule_syntax import quoted


def assert_survives(puzzle):
    again = read(as_toml(puzzle))
    assert as_toml(again) == as_toml(puzzle)
    for algorithm in ("cbj", "mac"):
        options = dict(algorithm=algorithm, all_solutions=True, max_nodes=2000)
        assert visualcsp.solve(again, **options) == visualcsp.solve(puzzle, **options)


def test_bundled_read_and_random_puzzles_survive_toml():
    for puzzle in (
        *map(visualcsp.load, (*BUNDLED, "queens:5", "random")),
        *(visualcsp.load(path, colours=colours_for(path)) for path in FIXTURES),
        *(random_puzzle(seed, binary=False) for seed in range(60)),
    ):
        assert_survives(puzzle)


TEXT = st.text(max_size=5) | st.sampled_from(["1..3", "rules", "*", "or", "a<b", "e\u0301", "\xa0"])
VALUES = TEXT | st.integers() | st.booleans() | st.floats(allow_nan=False, allow_infinity=False)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(
    st.dictionaries(
        TEXT.filter(bool), st.lists(VALUES, max_size=3, unique=True), min_size=2, max_size=3
    ),
    st.text(max_size=9),
)
def test_any_names_and_values_survive_toml(variables, words):
    a, b, *_ = variables
    table = Table([a, b], forbidden=zip(variables[a], variables[b], strict=False))
    rule = f"alldifferent({quoted(a)}, {quoted(b)})"
    puzzle = Puzzle(variables, [table, rule], title=words, orderings={words: list(variables)})
    assert_survives(puzzle)


JUNK = [
    *"<>[]()=,|\"'%-.*#\n `\\",
    "..",
    "0",
    "99",
    "é",
    "²",
    "٣",
    "\x1b",
    "[]",
    "%...",
    "%7",
    "x",
    "{}",
    "nan",
]


def mangled(text, draw):
    pieces = re.findall(r"\w+|\W", text)
    for _ in range(draw.randint(1, 3)):
        at = draw.randrange(len(pieces))
        pieces[at : at + draw.choice([0, 1, 1, 1, 6])] = [
            draw.choice([*JUNK, "", *draw.choices(pieces, k=9)])
        ]
    return "".join(pieces)


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.name)
def test_a_mangled_file_gives_a_puzzle_or_a_clear_error(path):
    draw, text, outcomes = random.Random(1), path.read_text("utf-8"), set()
    for _ in range(1200):
        data = mangled(text, draw).encode()
        try:
            puzzle = read(
                data[: draw.choice([None] * 9 + [len(data) // 2])], colours=colours_for(path)
            )
        except InputError as error:
            assert str(error).startswith("f:")
            outcomes.add("refused")
        else:
            outcomes.add(visualcsp.solve(puzzle, max_nodes=300).status)
    assert {"refused", "solved"} <= outcomes


def test_convert_never_overwrites_unless_asked(tmp_path):
    out = tmp_path / "out.toml"
    assert cli("convert", "queens:4", "--out", out).returncode == 0
    before = out.read_text()
    refused = cli("convert", "queens:5", "--out", out)
    assert (refused.returncode, out.read_text()) == (2, before) and "--force" in refused.stderr
    assert cli("convert", "queens:5", "--out", out, "--force").returncode == 0
    assert len(visualcsp.load(out).variables) == 5
    assert [path.name for path in tmp_path.iterdir()] == ["out.toml"]
