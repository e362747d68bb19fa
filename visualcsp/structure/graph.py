"""The constraint graph, with each variable numbered by its place in the puzzle."""

from typing import TypeAlias

import networkx as nx

from visualcsp.model import limits
from visualcsp.model.errors import InputError
from visualcsp.model.puzzle import Puzzle

Graph: TypeAlias = "nx.Graph[int]"


def numbered_graph(puzzle: Puzzle) -> Graph:
    """Numbers make "ties go to the variable declared first" a plain comparison."""
    pairs = sum(len(r.scope) * (len(r.scope) - 1) // 2 for r in puzzle.relations)
    if pairs > 4 * limits.CONSTRAINTS.most:
        raise InputError(
            f"the constraint graph has up to {pairs:,} edges, over the limit of "
            f"{4 * limits.CONSTRAINTS.most:,} for methods that study it."
        )
    number = {name: x for x, name in enumerate(puzzle.variables)}
    graph: Graph = nx.empty_graph(len(number))
    graph.add_edges_from((number[a], number[b]) for a, b in puzzle.graph().edges)
    return graph
