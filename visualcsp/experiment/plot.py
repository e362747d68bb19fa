"""An experiment's medians as a terminal plot."""

import math
from itertools import cycle

import plotext

from visualcsp.experiment.summary import Summary
from visualcsp.model.text import shown

# A shape as well as a colour for each run.
_PENS = [
    ("●", "red"),
    ("▲", "blue"),
    ("■", "green"),
    ("◆", "magenta"),
    ("x", "cyan"),
    ("o", "orange"),
    ("+", "gray"),
]


def plot(summary: Summary, sweep: str | None, width: int, colour: bool, linear: bool) -> str:
    """Along the sweep, or file by file. A median that is only a lower bound is drawn as ≥."""
    figure = plotext.figure
    figure.clear()
    plotext.terminal.limit(False, False)
    figure.plot_size(width, 24).theme("simple")
    places = {p: float(p) if sweep else i for i, p in enumerate(summary.points, start=1)}
    key, heights = [], [0.0]
    for label, (shape, ink) in zip(summary.labels, cycle(_PENS), strict=False):
        found = {places[p]: m for p in places if (m := summary.medians.get((p, label)))}
        if not found:
            continue
        ys = [m.value if linear else math.log10(max(m.value, 1)) for m in found.values()]
        pen = plotext.pixel(foreground=ink)
        if sweep:
            figure.draw(
                figure.signal(list(found), ys, marker=plotext.marker("braille", pixel=pen)).lines()
            )
        marks = [plotext.marker(shape if m.exact else "≥", pixel=pen) for m in found.values()]
        figure.draw(figure.signal(list(found), ys, marker=marks))
        key.append(
            f"{plotext.colorize(shape, pixel=pen).string() if colour else shape} {shown(label)}"
        )
        heights += ys
    if not linear:
        low, high = math.floor(min(heights[1:], default=0)), max(*heights, 1)
        ticks = [m * 10**k for k in range(low, int(high) + 1) for m in (1, 3)]
        figure.ruler("y").lim(low, max(high, low + 1)).ticks(
            [math.log10(t) for t in ticks], [f"{t:,}" for t in ticks]
        )
    stride = -(-len(places) // (width // 8))
    shown_places = list(places.values())[::stride]
    figure.ruler("x").ticks(shown_places, [f"{place:g}" for place in shown_places])
    figure.title(f"Median {summary.measure}{'' if linear else ', log scale'}")
    figure.label(sweep or "puzzle, in the table's order")
    drawn = figure.build().string(colorless=not colour)
    return "\n".join([*(line.rstrip() for line in drawn.splitlines()), "   ".join(key)])
