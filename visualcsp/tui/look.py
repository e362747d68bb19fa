"""The viewer's choices that outlast any one run."""

from dataclasses import dataclass


@dataclass
class Look:
    plain: bool = False  # --ascii
    hide_rejected: bool = False
    fold: bool = False
    board: bool = True  # where the puzzle has one
    speed: int = 2  # a place in transport.SPEEDS
    lesson_file: str = "lesson.toml"  # the one that moments are added to
