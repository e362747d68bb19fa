"""visualcsp analyse"""

import json
import textwrap
from typing import Any

import click

from visualcsp.cli import shared
from visualcsp.cli.tables import print_table
from visualcsp.model.text import counted, listed, shown
from visualcsp.structure.analysis import DEFINITIONS, FIGURES, Analysis, analyse


@click.command("analyse")
@click.argument("puzzle")
@shared.search_options()
@shared.json_option
def command(puzzle: str, as_json: bool, **given: Any) -> None:
    """Print each ordering's width, induced width, DFS depth and cutset."""
    plan = shared.one_plan(puzzle, given)
    chosen = "given" if plan.dynamic else plan.options.order_name
    analysis = analyse(plan.puzzle, (chosen, plan.order))
    if as_json:
        click.echo(json.dumps(_as_data(analysis)))
    else:
        _print(analysis, chosen)


def _as_data(analysis: Analysis) -> dict[str, Any]:
    names = list(analysis.puzzle.variables)
    return {
        "variables": len(names),
        "edges": analysis.edges,
        "cutset": {
            "variables": [names[x] for x in analysis.cutset.variables],
            "smallest": analysis.cutset.smallest,
        },
        "orderings": [
            {
                "name": ordered.name,
                "order": [names[x] for x in ordered.order],
                **{figure: getattr(ordered, figure) for figure in FIGURES},
                "bounds": analysis.bounds(ordered),
            }
            for ordered in analysis.orderings
        ],
        "caveat": analysis.caveat(),
    }


def _print(analysis: Analysis, chosen: str) -> None:
    names, cutset = list(analysis.puzzle.variables), analysis.cutset.variables
    size = f"{counted(len(names), 'variable')}, {counted(analysis.edges, 'edge')}"
    click.echo(shown(f"{analysis.puzzle.title}: {size}") + "\n")
    rows = [[o.name, *(getattr(o, figure) for figure in FIGURES)] for o in analysis.orderings]
    print_table([["ordering", *FIGURES.values()], *rows])
    members = listed((shown(names[x]) for x in cutset), most=20)
    click.echo(f"\nCycle-cutset: {members or 'none is needed, as the graph is a forest'}.")
    click.echo(f"\nBounds along {shown(chosen)}:")
    bounds = analysis.bounds(next(o for o in analysis.orderings if o.name == chosen))
    print_table([[FIGURES[figure], bound] for figure, bound in bounds.items()], 2, "  ")
    click.echo("\n" + textwrap.fill(f"{DEFINITIONS} {analysis.caveat()}", 88))
