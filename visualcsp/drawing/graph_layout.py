"""Where the constraint graph's nodes go."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

from visualcsp.drawing.lines import Point
from visualcsp.model.puzzle import Puzzle

Position = tuple[float, float]

MOST_FOR_SPRINGS = 400  # from 500 on, networkx would need scipy


class GraphLayout:
    def __init__(self, puzzle: Puzzle) -> None:
        self.puzzle = puzzle
        self.size = len(puzzle.variables)

    @cached_property
    def scopes(self) -> list[list[tuple[int, ...]]]:
        """For each variable, the scopes that it is in."""
        number = {name: x for x, name in enumerate(self.puzzle.variables)}
        scopes: list[list[tuple[int, ...]]] = [[] for _ in number]
        for relation in self.puzzle.relations:
            scope = tuple([number[name] for name in relation.scope])
            for x in scope:
                scopes[x].append(scope)
        return scopes

    def neighbours(self, x: int) -> set[int]:
        return {y for scope in self.scopes[x] for y in scope} - {x}

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        return [(x, y) for x in range(self.size) for y in sorted(self.neighbours(x)) if x < y]

    @cached_property
    def positions(self) -> list[Position]:
        """In the unit square. The puzzle's own positions are kept; the rest are found by seed."""
        given = self.puzzle.layout
        fixed = dict(zip(given, _normalised(list(given.values())), strict=True))
        names = list(self.puzzle.variables)
        if len(fixed) == self.size:
            return [fixed[name] for name in names]
        turn = 2 * math.pi / self.size
        circle = [(math.sin(x * turn), -math.cos(x * turn)) for x in range(self.size)]
        dense = len(self.edges) > self.size * (self.size - 1) / 5
        if self.size > MOST_FOR_SPRINGS or (dense and not fixed):
            return _normalised(circle)

        import networkx as nx

        graph: nx.Graph[int] = nx.empty_graph(self.size)
        graph.add_edges_from(self.edges)
        pinned = {x: fixed[name] for x, name in enumerate(names) if name in fixed}
        if not pinned:
            # Springs alone would let the separate parts drift apart, and shrink each to a dot.
            parts = [min(part) for part in nx.connected_components(graph)]
            graph.add_edges_from(combinations(parts[:12], 2), weight=0.2)
        found = nx.spring_layout(
            graph, pos=pinned or None, fixed=list(pinned) or None, seed=1, iterations=150
        )
        return _normalised([(float(found[x][0]), float(found[x][1])) for x in range(self.size)])

    def fit(self, widths: Sequence[int], width: int, height: int) -> list[Point] | None:
        """The middle cell of each label, such that none overlap; None if there is no room."""
        margin = max(widths) // 2
        taken = [0] * height  # a bit for each cell
        middles = []
        for (u, v), size in zip(self.positions, widths, strict=True):
            ideal = round(margin + u * (width - 1 - 2 * margin)), round(v * (height - 1))
            for dx, dy in _NEAREST_FIRST:
                x, y = ideal[0] + dx, ideal[1] + dy
                left = x - size // 2
                if 0 <= y < height and 0 <= left <= width - size:
                    label = (1 << size) - 1 << left
                    if not taken[y] & label:
                        taken[y] |= label
                        middles.append((x, y))
                        break
            else:
                return None
        return middles


_NEAREST_FIRST = sorted(
    ((dx, dy) for dx in range(-10, 11) for dy in range(-3, 4)),
    key=lambda step: step[0] ** 2 + (3 * step[1]) ** 2,
)


def _normalised(positions: Sequence[Position]) -> list[Position]:
    """Stretched to the unit square. A row with a small wobble stays a row."""
    axes = list(zip(*positions, strict=True))
    spans = [max(axis) - min(axis) for axis in axes]
    stretched = []
    for axis, span in zip(axes, spans, strict=True):
        low, flat = min(axis), span * 25 <= max(spans)
        stretched.append([0.5 if flat else (at - low) / span for at in axis])
    return list(zip(*stretched, strict=True))
