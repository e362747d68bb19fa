"""What the screen is asked to show."""

from typing import NamedTuple

from visualcsp.formats.loading import Origin
from visualcsp.solver.plan import Plan


class Scene(NamedTuple):
    plans: list[Plan]  # one run, or two side by side
    origin: Origin | None = None  # None for a puzzle built in code
    at: str = "start"
    play_to: str | None = None  # a position up to which it plays by itself
