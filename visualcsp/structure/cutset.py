"""Cycle-cutsets: variables whose removal leaves a forest."""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from itertools import combinations
from math import comb
from typing import NamedTuple

import networkx as nx

from visualcsp.structure.graph import Graph

_MOST_EDGE_VISITS = 300_000  # spent on proving a cutset smallest


class Cutset(NamedTuple):
    variables: tuple[int, ...]
    smallest: bool  # proved; otherwise it is a greedy choice


def cycle_cutset(graph: Graph) -> Cutset:
    """A greedy cutset, improved to the smallest where the graph is small enough to try them all."""
    core: Graph = nx.k_core(graph, 2)
    best = _greedy(core)
    while best:
        size, edges = len(best) - 1, core.number_of_edges()
        left = len(core) - size
        most_removed = sum(sorted((len(core[x]) for x in core), reverse=True)[:size])
        if edges - most_removed >= left or edges == comb(len(core), 2):
            break  # too many edges would be left for a forest; or a clique, where greedy is best
        if comb(len(core), size) * edges > _MOST_EDGE_VISITS:
            return Cutset(tuple(sorted(best)), smallest=False)
        smaller = (cut for cut in combinations(sorted(core), size) if _cuts(core, cut))
        if (found := next(smaller, None)) is None:
            break
        best = list(found)
    return Cutset(tuple(sorted(best)), smallest=True)


def cutset_prefix(graph: Graph, order: Sequence[int]) -> int:
    """How many of the first variables of `order` must go for the rest to be a forest."""
    return len(order) - _forest_size(graph, reversed(order))


def _cuts(graph: Graph, cut: Sequence[int]) -> bool:
    return _forest_size(graph, (x for x in graph if x not in cut)) == len(graph) - len(cut)


def _forest_size(graph: Graph, variables: Iterable[int]) -> int:
    """How many of `variables` can be taken, in turn, before one closes a cycle."""
    trees: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    taken: set[int] = set()
    for x in variables:
        joined = [trees[y] for y in graph[x] if y in taken]
        if len(set(joined)) < len(joined):
            break
        trees.union(x, *joined)
        taken.add(x)
    return len(taken)


def _greedy(graph: Graph) -> list[int]:
    """Drop variables that lie on no cycle; cut the one with most neighbours; repeat."""
    left = {x: set(graph[x]) for x in graph}
    heap = [(-len(neighbours), x) for x, neighbours in left.items()]
    heapify(heap)
    cut = []
    while left:
        degree, x = heappop(heap)
        if x not in left:
            continue
        if -degree != len(left[x]):
            heappush(heap, (-len(left[x]), x))
            continue
        cut.append(x)
        going = [x]
        while going:
            gone = going.pop()
            for y in left.pop(gone, ()):
                left[y].discard(gone)
                if len(left[y]) < 2:
                    going.append(y)
    return cut
