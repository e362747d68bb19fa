"""Recognising puzzles that are best seen on a board, by their structure and not their name."""

from itertools import combinations
from math import isqrt
from typing import NamedTuple

from visualcsp.drawing.graph_layout import GraphLayout
from visualcsp.model.constraints import Relation
from visualcsp.model.puzzle import Puzzle

_LARGEST_CHESSBOARD = 40


class Board(NamedTuple):
    kind: str  # "queens", "confused-queens" or "sudoku"
    size: int


def board_of(puzzle: Puzzle, graph: GraphLayout) -> Board | None:
    n, domains = len(puzzle.variables), list(puzzle.variables.values())
    if n in (16, 81) and _is_sudoku(puzzle, graph, isqrt(n)):
        return Board("sudoku", isqrt(n))
    if 2 < n <= _LARGEST_CHESSBOARD and all(len(d) == n and d == domains[0] for d in domains):
        kind = _kind_of_queens(puzzle)
        return Board(kind, n) if kind else None
    return None


def attacks(row: int, column: int, other_row: int, other_column: int) -> bool:
    return abs(column - other_column) in (0, abs(row - other_row))


def _is_sudoku(puzzle: Puzzle, graph: GraphLayout, size: int) -> bool:
    box, digits = isqrt(size), range(1, size + 1)

    def units(x: int) -> set[tuple[int, int]]:
        row, column = divmod(x, size)
        return {(0, row), (1, column), (2, row // box * box + column // box)}

    cells = [units(x) for x in range(size * size)]
    return all(v in digits for domain in puzzle.variables.values() for v in domain) and (
        graph.edges
        == [(x, y) for x, y in combinations(range(size * size), 2) if cells[x] & cells[y]]
    )


def _kind_of_queens(puzzle: Puzzle) -> str | None:
    """Compare what each pair of rows allows with the rules of chess, from two sample columns."""
    names = list(puzzle.variables)
    domain = puzzle.variables[names[0]]
    on_pair: dict[frozenset[str], list[Relation]] = {}
    for relation in puzzle.relations:
        on_pair.setdefault(frozenset(relation.scope), []).append(relation)
    agreement = set()
    for i, j in combinations(range(len(names)), 2):
        if not (relations := on_pair.get(frozenset((names[i], names[j])))):
            return None
        for a in (0, len(names) // 2):
            for b, other in enumerate(domain):
                values = {names[i]: domain[a], names[j]: other}
                allowed = all(r.test([values[name] for name in r.scope]) for r in relations)
                agreement.add(allowed != attacks(i, a, j, b))
        if len(agreement) > 1:
            return None
    return "queens" if True in agreement else "confused-queens"
