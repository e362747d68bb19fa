"""Static orderings, computed from the constraint graph before search."""

from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush

import networkx as nx

from visualcsp.structure.cutset import cycle_cutset
from visualcsp.structure.graph import Graph


def max_degree(graph: Graph) -> list[int]:
    return sorted(graph, key=lambda x: (-len(graph[x]), x))


def min_width(graph: Graph) -> list[int]:
    """Fill the order from its end, each time with the variable that has fewest neighbours left."""
    return _from_the_end(graph, connect=False)


def min_induced_width(graph: Graph) -> list[int]:
    """As min_width, but a variable's neighbours are joined to each other when it is placed."""
    return _from_the_end(graph, connect=True)


def _from_the_end(graph: Graph, connect: bool) -> list[int]:
    # Neighbours are bit sets, because joining them can fill a large graph with edges.
    left = {x: sum(1 << y for y in graph[x]) for x in graph}
    heap = [(neighbours.bit_count(), x) for x, neighbours in left.items()]
    heapify(heap)
    order: list[int] = []
    while left:
        degree, x = heappop(heap)
        if x not in left or left[x].bit_count() != degree:
            continue
        if degree == len(left) - 1:  # what is left is a clique, so all its variables tie
            order += sorted(left)
            break
        order.append(x)
        neighbours = rest = left.pop(x)
        while rest:
            y = rest.bit_length() - 1
            rest ^= 1 << y
            left[y] = (left[y] | (neighbours if connect else 0)) & ~(1 << x | 1 << y)
            heappush(heap, (left[y].bit_count(), y))
    return order[::-1]


def max_cardinality(graph: Graph) -> list[int]:
    """Next comes the variable with most neighbours already placed."""
    placed = dict.fromkeys(graph, 0)
    heap = [(0, x) for x in sorted(graph)]
    order = []
    while placed:
        _, x = heappop(heap)
        if placed.pop(x, None) is not None:
            order.append(x)
            for y in placed.keys() & graph[x].keys():
                placed[y] += 1
                heappush(heap, (-placed[y], y))
    return order


def dfs_depths(graph: Graph, preference: Sequence[int]) -> dict[int, int]:
    """Each variable's depth, in the order of a depth-first walk that follows `preference`."""
    rank = {x: i for i, x in enumerate(preference)}.__getitem__
    depths: dict[int, int] = {}
    for root in preference:
        if root not in depths:
            depths[root] = 0
            walk = nx.dfs_edges(graph, root, sort_neighbors=lambda xs: sorted(xs, key=rank))
            for parent, child in walk:
                depths[child] = depths[parent] + 1
    return depths


def dfs(graph: Graph) -> list[int]:
    return list(dfs_depths(graph, sorted(graph)))


def cutset_first(graph: Graph) -> list[int]:
    """A cycle-cutset, then the remaining forest from its roots."""
    cutset = cycle_cutset(graph).variables
    return [*cutset, *dfs(graph.subgraph(set(graph) - set(cutset)))]


STATIC: dict[str, Callable[[Graph], list[int]]] = {
    "max-degree": max_degree,
    "min-width": min_width,
    "min-induced-width": min_induced_width,
    "max-cardinality": max_cardinality,
    "dfs": dfs,
    "cutset": cutset_first,
}
