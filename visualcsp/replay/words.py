"""A puzzle's variables and values as text for people."""

from collections.abc import Iterable, Sequence
from itertools import islice, takewhile

from visualcsp.model.domains import Domain
from visualcsp.model.puzzle import Puzzle
from visualcsp.model.text import listed, shown
from visualcsp.solver.events import members


class Words:
    def __init__(self, puzzle: Puzzle) -> None:
        self.names = [shown(name) for name in puzzle.variables]
        self.domains = list(puzzle.variables.values())
        self._short: dict[int, list[str]] = {}

    def value(self, x: int, a: int) -> str:
        return shown(self.domains[x][a]) or '""'

    def short(self, x: int, a: int) -> str:
        """The shortest start of a value that tells it from the rest. Numbers stay whole."""
        domain = self.domains[x]
        if isinstance(domain, range):
            return str(domain[a])
        if id(domain) not in self._short:
            self._short[id(domain)] = _short_labels(domain)
        return self._short[id(domain)][a]

    def widest(self, x: int, short: bool = False) -> str:
        """The longest label among the values of x."""
        domain, label = self.domains[x], self.short if short else self.value
        values = (0, -1) if isinstance(domain, range) and domain else range(len(domain))
        return max((label(x, a) for a in values), key=len, default="")

    def pair(self, x: int, a: int) -> str:
        return f"{self.names[x]}={self.value(x, a)}"

    def pairs(self, variables: Iterable[int], value: Sequence[int], last: str = "and") -> str:
        """Such as "x1=red and x3=blue". A variable with no value is only named."""
        return listed(
            (self.pair(x, value[x]) if value[x] >= 0 else self.names[x] for x in variables), last
        )

    def tuple_of(self, scope: Iterable[int], values: Iterable[int]) -> str:
        return ", ".join(map(self.pair, scope, values))

    def variables(self, variables: Iterable[int], last: str = "and") -> str:
        return listed((self.names[x] for x in variables), last)

    def values(self, x: int, bits: int, last: str = "and") -> str:
        labels = [self.value(x, a) for a in islice(members(bits), 6)]
        return listed(labels + [""] * (bits.bit_count() - len(labels)), last)


def _short_labels(domain: Domain) -> list[str]:
    full = [shown(value) or '""' for value in domain]
    ordered = ["", *sorted(full), ""]
    needed = {
        text: max(_shared(text, before), _shared(text, after)) + 1
        for before, text, after in zip(ordered, ordered[1:], ordered[2:], strict=False)
    }
    return [
        text[: needed[text]] if isinstance(value, str | bool) and not text.isdigit() else text
        for value, text in zip(domain, full, strict=True)
    ]


def _shared(one: str, other: str) -> int:
    """How many characters two texts start with in common."""
    return sum(1 for _ in takewhile(bool, map(str.__eq__, one, other)))
