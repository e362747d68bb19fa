"""The one error that bad input raises, and help with wording it."""

from collections.abc import Iterable


class InputError(ValueError):
    """A puzzle, file or option that cannot be used. The message says why, and how to mend it."""

    def __init__(self, message: str, part: tuple[str, str | int] | None = None) -> None:
        super().__init__(message)
        # Which part of a puzzle is at fault, so that a reader can add the line it came from.
        self.part = part


def suggest(word: str, known: Iterable[object]) -> str:
    """A sentence that offers the nearest known name, or lists the names if they are few."""
    from difflib import get_close_matches

    names = {str(name).lower(): str(name) for name in known}
    if close := get_close_matches(word[:80].lower(), names, n=1, cutoff=0.6):
        return f" Did you mean {names[close[0]]}?"
    if len(word) == 1 and (letters := [name for name in names if len(name) == 1]):
        nearest = min(letters, key=lambda name: abs(ord(name) - ord(word.lower()[0])))
        return f" Did you mean {names[nearest]}?"
    return f" Choose from {', '.join(names.values())}." if 0 < len(names) <= 20 else ""
