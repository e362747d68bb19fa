"""visualcsp serve"""

import os
from importlib.util import find_spec
from typing import Any

import click

from visualcsp.classroom.lesson import COURSE
from visualcsp.classroom.lesson_reader import load_lesson
from visualcsp.cli import shared
from visualcsp.formats.loading import is_built_in
from visualcsp.model.errors import InputError
from visualcsp.serve.ticket import Ticket


@click.command("serve")
@click.argument("puzzles", metavar="[PUZZLE]...", nargs=-1)
@click.option("--lesson", metavar="NAME|FILE", help="Open this lesson for each visitor.")
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets the whole network in."
)
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True)
@click.option(
    "--visitors",
    type=click.IntRange(1),
    default=30,
    show_default=True,
    metavar="N",
    help="At once.",
)
@click.option(
    "--memory",
    type=click.IntRange(200),
    default=400,
    show_default=True,
    metavar="MB",
    help="For each visitor.",
)
@shared.search_options()
@shared.screen_options()
def command(
    puzzles: tuple[str, ...],
    lesson: str | None,
    host: str,
    port: int,
    visitors: int,
    memory: int,
    theme: str,
    plain: bool,
    **given: Any,
) -> None:
    """Serve the same screen to web browsers.

    Visitors start on the first PUZZLE, and can open the others and the bundled ones.
    """
    if find_spec("textual_serve") is None:
        raise InputError(
            'serve needs an extra. In the clone of visualcsp, run: pip install ".[serve]" '
            '(or pipx install --force ".[serve]", or make serve)'
        )
    from visualcsp.serve.server import serve

    options = shared.one_plan(puzzles[0], given).options if puzzles else None
    origins = [shared.origin(spec, given if spec == puzzles[0] else {}) for spec in puzzles]
    for origin in origins[1:]:
        origin.load()  # so that the host sees any error, and not a visitor
    if lesson:
        load_lesson(lesson)
        lesson = lesson if lesson in COURSE else os.path.abspath(lesson)
    origins = [
        o if is_built_in(o.spec) else o._replace(spec=os.path.abspath(os.path.expanduser(o.spec)))
        for o in origins
    ]
    serve(Ticket(origins, options, lesson, theme, plain, memory), host, port, visitors)
