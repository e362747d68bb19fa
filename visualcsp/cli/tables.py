"""Plain tables with aligned columns."""

from collections.abc import Sequence

import click
from rich.cells import cell_len

from visualcsp.model.text import shown


def print_table(rows: Sequence[Sequence[object]], words: int = 1, indent: str = "") -> None:
    """The first `words` columns are set to the left, and the figures after them to the right."""
    texts = [[f"{cell:,}" if type(cell) is int else shown(cell) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*texts, strict=True)]
    for row in texts:
        gaps = [" " * (width - cell_len(text)) for text, width in zip(row, widths, strict=True)]
        cells = [row[i] + gap if i < words else gap + row[i] for i, gap in enumerate(gaps)]
        click.echo(indent + "  ".join(cells).rstrip())
