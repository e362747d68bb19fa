"""One row of a picker."""

from collections.abc import Callable
from typing import NamedTuple


class Choice(NamedTuple):
    """`act` may return a further dialog to open, or raise InputError to refuse."""

    name: str
    summary: str
    act: Callable[[], object]
    more: str = ""  # shown while it is highlighted
