"""Width, induced width, DFS depth and cutset of each ordering, and the bounds that they give."""

from collections.abc import Sequence
from typing import NamedTuple

from visualcsp.model.puzzle import Puzzle
from visualcsp.structure.cutset import Cutset, cutset_prefix, cycle_cutset
from visualcsp.structure.graph import Graph, numbered_graph
from visualcsp.structure.orderings import STATIC, dfs_depths

FIGURES = {
    "width": "width",
    "induced_width": "induced width w*",
    "dfs_depth": "DFS depth m",
    "cutset": "cutset c",
}
DEFINITIONS = (
    "Width is the most parents (earlier neighbours) that a variable has; induced width, the same "
    "after joining each one's parents, last to first. There are n variables of at most d values."
)


class OrderedGraph(NamedTuple):
    """A graph along an ordering. `parents[i]` is a bit set of the earlier places joined to i."""

    name: str
    order: tuple[int, ...]
    parents: list[int]
    induced_parents: list[int]
    dfs_depth: int
    cutset: int

    @property
    def width(self) -> int:
        return max(parents.bit_count() for parents in self.parents)

    @property
    def induced_width(self) -> int:
        return max(parents.bit_count() for parents in self.induced_parents)


class Analysis(NamedTuple):
    puzzle: Puzzle
    edges: int
    orderings: list[OrderedGraph]
    cutset: Cutset

    def bounds(self, ordered: OrderedGraph) -> dict[str, str]:
        """For each figure, the bound that it puts on search."""
        n, d = len(self.puzzle.variables), max(map(len, self.puzzle.variables.values()))
        w, induced, depth, cut = (
            ordered.width,
            ordered.induced_width,
            ordered.dfs_depth,
            ordered.cutset,
        )
        return {
            "width": f"search meets no dead-end if the puzzle is strongly {w + 1}-consistent",
            "induced_width": f"graph-based learning takes O(n·d^(w*+1)), "
            f"here {n}·{d}^{induced + 1}",
            "dfs_depth": f"jumping along the DFS tree takes O(n·d^(m+1)), here {n}·{d}^{depth + 1}",
            "cutset": f"the cutset method takes O(n·d^(c+2)), here {n}·{d}^{cut + 2}",
        }

    def caveat(self) -> str:
        """Which figures are the least possible, and which only come from a heuristic."""
        cutset = "is the smallest" if self.cutset.smallest else "is greedy, and may not be least"
        return (
            f"min-width has the least width. The cutset ordering's cutset {cutset}. "
            "Heuristics found these w* and m: other orderings may have less."
        )


def analyse(puzzle: Puzzle, extra: tuple[str, Sequence[int]] | None = None) -> Analysis:
    """Study the given ordering, the puzzle's own, each static heuristic, and `extra`."""
    graph = numbered_graph(puzzle)
    number = {name: x for x, name in enumerate(puzzle.variables)}
    orders: dict[str, Sequence[int]] = {"given": range(len(graph))}
    orders |= {name: [number[x] for x in order] for name, order in puzzle.orderings.items()}
    orders |= {name: make(graph) for name, make in STATIC.items() if name not in orders}
    if extra:
        orders.setdefault(*extra)
    studied = [ordered_graph(graph, name, order) for name, order in orders.items()]
    return Analysis(puzzle, graph.number_of_edges(), studied, cycle_cutset(graph))


def ordered_graph(graph: Graph, name: str, order: Sequence[int]) -> OrderedGraph:
    place = {x: i for i, x in enumerate(order)}
    parents = [sum(1 << place[y] for y in graph[x] if place[y] < i) for i, x in enumerate(order)]
    induced = list(parents)
    for i in reversed(range(len(order))):
        if induced[i]:
            # Joining the latest parent to the others is enough: its own turn joins the rest.
            latest = induced[i].bit_length() - 1
            induced[latest] |= induced[i] ^ 1 << latest
    depth = max(dfs_depths(graph, order).values())
    return OrderedGraph(name, tuple(order), parents, induced, depth, cutset_prefix(graph, order))
