"""visualcsp convert"""

from typing import Any

import click

from visualcsp.cli import shared
from visualcsp.formats.saving import save
from visualcsp.formats.toml_writer import as_toml
from visualcsp.model.text import counted, shown


@click.command("convert")
@click.argument("file")
@click.option("--out", metavar="F.toml", help="Where to write it. Without this, it is printed.")
@shared.force_option
@shared.reading_options()
def command(file: str, out: str | None, force: bool, **given: Any) -> None:
    """Write any puzzle as a TOML puzzle file."""
    puzzle = shared.open_puzzle(file, given)
    text = as_toml(puzzle)
    if out is None:
        click.echo(text, nl=False)
        return
    save(out, text, overwrite=force)
    click.echo(shown(f"Wrote {out}: {counted(len(puzzle.variables), 'variable')}."), err=True)
