"""From a moment of a run to the text of a figure."""

import os

from visualcsp.export.dot import as_dot
from visualcsp.export.graph_figure import graph_figure
from visualcsp.export.svg import as_svg
from visualcsp.export.tikz import as_tikz
from visualcsp.export.tree_figure import tree_figure
from visualcsp.model.errors import InputError
from visualcsp.replay.cursor import Cursor

_WRITERS = {".svg": as_svg, ".dot": as_dot, ".gv": as_dot, ".tex": as_tikz}


def check_ending(path: str) -> str:
    ending = os.path.splitext(path)[1].lower()
    if ending not in _WRITERS:
        raise InputError(f"{path}: the name must end in .svg, .dot or .tex, which sets the format.")
    return ending


def export(cursor: Cursor, view: str, path: str, hide: bool, fold: bool) -> tuple[str, str]:
    """The text for the file `path`, and a sentence on anything that was left out."""
    write = _WRITERS[check_ending(path)]
    figure, note = tree_figure(cursor, hide, fold) if view == "tree" else (graph_figure(cursor), "")
    letters = "".join(line for shape in figure.shapes for line in shape.lines).replace("…", "")
    if write is as_tikz and max(letters) > "\u017f":
        note += " Some names are outside the Latin script, so pdflatex alone cannot set them."
    return write(figure), note.strip()
