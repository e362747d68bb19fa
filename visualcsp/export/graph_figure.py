"""The constraint graph, with the values and domains of one step."""

import math
from itertools import combinations, pairwise

from visualcsp.drawing.graph_layout import GraphLayout
from visualcsp.export.figure import Figure, Shape, Spot, Stroke
from visualcsp.model.errors import InputError
from visualcsp.model.text import clipped, shown
from visualcsp.replay.cursor import Cursor
from visualcsp.replay.focus import clique, focus_of
from visualcsp.solver.events import members
from visualcsp.solver.search import NONE

MOST_VARIABLES, MOST_EDGES = 120, 1_000


def graph_figure(cursor: Cursor) -> Figure:
    state, words, layout = cursor.state, cursor.narrator.words, GraphLayout(cursor.plan.puzzle)
    if layout.size > MOST_VARIABLES or len(layout.edges) > MOST_EDGES:
        raise InputError(
            f"a figure holds {MOST_VARIABLES} variables and {MOST_EDGES:,} edges, and this graph "
            "has more. For other tools, Puzzle.graph() gives it as a networkx graph."
        )
    focus, shapes = focus_of(state), []
    for x, name in enumerate(words.names):
        name, left = clipped(name, 40), [words.value(x, a) for a in members(state.live[x])]
        lines: tuple[str, ...] = (name,)
        if state.value[x] != NONE:
            lines = (f"{name}={clipped(words.value(x, state.value[x]), 40)}",)
        elif x != focus.stuck:
            lines = (name, "{" + clipped(", ".join(left), 24) + "}")
        pen = "thick" if x in (focus.current, focus.target) else "thin"
        shapes.append(Shape(0, 0, lines, "square" if x == focus.stuck else "oval", pen))
    figure = Figure(shown(f"Constraint graph: {cursor.plan.puzzle.title}"), _spread(shapes, layout))
    added = {edge for scope in state.added for edge in clique(scope)}.difference(layout.edges)
    for edge in [*layout.edges, *sorted(added)]:
        pen = (
            "dashed"
            if edge in added
            else "thick"
            if edge in focus.blamed | focus.tested
            else "thin"
        )
        points = _route(figure.shapes, *edge)
        figure.strokes.append(Stroke(points, pen, ends=None if points[2:] else edge))
    return figure


def _spread(shapes: list[Shape], layout: GraphLayout) -> list[Shape]:
    """Stretch the layout until no two shapes touch; failing that, set them round a circle."""
    turn = 2 * math.pi / len(shapes)
    circle = [
        ((1 + math.sin(x * turn)) / 2, (1 - math.cos(x * turn)) / 2) for x in range(len(shapes))
    ]
    for positions, widest in ((layout.positions, 3_000.0), (circle, math.inf)):
        width = 320.0
        while width < widest:
            placed = [
                s._replace(x=u * width, y=v * width * 0.7)
                for s, (u, v) in zip(shapes, positions, strict=True)
            ]
            if not any(_touch(a, b) for a, b in combinations(placed, 2)):
                return placed
            width *= 1.2
    raise AssertionError("a large enough circle always fits")


def _touch(a: Shape, b: Shape) -> bool:
    near = abs(a.x - b.x) < (a.size[0] + b.size[0]) / 2 + 24
    return near and abs(a.y - b.y) < (a.size[1] + b.size[1]) / 2 + 20


def _route(shapes: list[Shape], x: int, y: int) -> tuple[Spot, ...]:
    """Straight if it can be; else bent, since a line behind a third node reads as two edges."""
    a, b = complex(*shapes[x][:2]), complex(*shapes[y][:2])
    others = [(complex(s.x, s.y), *s.size) for i, s in enumerate(shapes) if i not in (x, y)]
    aside = (b - a) * 1j / abs(b - a)
    bends = (
        a + (b - a) * along + aside * k * way
        for k in range(20, 140, 20)
        for way in (1, -1)
        for along in (0.5, 0.25, 0.75)
    )
    routes = ((a, b), *((a, bend, b) for bend in bends))
    clear = (
        r
        for r in routes
        if not any(_crosses(p, q, *shape) for p, q in pairwise(r) for shape in others)
    )
    return tuple((point.real, point.imag) for point in next(clear, routes[0]))


def _crosses(start: complex, end: complex, middle: complex, width: float, height: float) -> bool:
    """In units where the oval, with a margin, is the unit circle."""
    p, q = (
        complex(z.real / (width / 2 + 3), z.imag / (height / 2 + 3))
        for z in (start - middle, end - middle)
    )
    along = min(max((-p / (q - p)).real, 0), 1)
    return abs(p + (q - p) * along) < 1
