"""Pseudocode, kept beside the code that it describes."""

from typing import NamedTuple


class Line(NamedTuple):
    text: str
    moments: frozenset[str]  # the kinds of event at which this is the current line


def pseudocode(text: str) -> list[Line]:
    """Read lines of the form `code  # moment moment`."""
    parts = (line.partition("#") for line in text.strip("\n").splitlines())
    return [Line(code.rstrip(), frozenset(moments.split())) for code, _, moments in parts]
