"""Which variable comes next. Ties go to the one that the puzzle declares first."""

from collections.abc import Sequence
from heapq import nsmallest
from math import inf

from visualcsp.solver.events import Choose, Steps, members
from visualcsp.solver.search import NONE, Search
from visualcsp.solver.testers.backward import first_clash, past_links

SCORES_SHOWN = 100


class VariableOrder:
    """A static order."""

    def __init__(self, search: Search, looks_ahead: bool) -> None:
        self.search, self.looks_ahead = search, looks_ahead

    def choose(self) -> Steps[int]:
        yield from ()
        return self.search.network.order[len(self.search.path)]


class Dom(VariableOrder):
    """The variable with the fewest values left, for its size of `divisor`."""

    def choose(self) -> Steps[int]:
        search = self.search
        future = search.future()
        if self.looks_ahead:
            live = search.live
            left = [live[x].bit_count() for x in future]
        else:
            left = []
            for x in future:
                left.append((yield from self.consistent_values(x)))
        divisors = self.divisors(future)
        scores: Sequence[float] = left if divisors is None else list(map(_ratio, left, divisors))
        chosen = future[scores.index(min(scores))]
        if search.explain:
            best = nsmallest(SCORES_SHOWN, range(len(future)), key=scores.__getitem__)
            shown = [(future[i], left[i], divisors[i] if divisors else 1) for i in best]
            yield Choose(chosen, tuple(shown))
        return chosen

    def divisors(self, future: list[int]) -> list[int] | None:
        return None

    def consistent_values(self, x: int) -> Steps[int]:
        """With no look-ahead to keep the domains up to date, counting them costs checks."""
        search, count = self.search, 0
        links = past_links(search, x)
        for a in members(search.live[x]):
            search.value[x] = a
            count += (yield from first_clash(search, links)) is None
        search.value[x] = NONE
        return count


class DomDeg(Dom):
    """Values left, divided by the number of future neighbours."""

    def divisors(self, future: list[int]) -> list[int]:
        level, neighbours = self.search.level, self.search.network.neighbours
        return [sum(level[y] == NONE for y in neighbours(x)) for x in future]


class DomWdeg(Dom):
    """Values left, divided by the weights of the links to other future variables."""

    def divisors(self, future: list[int]) -> list[int]:
        level, links_of = self.search.level, self.search.network.links_of
        return [
            sum(link.weight for link in links_of(x) if NONE in [level[y] for y in link.others(x)])
            for x in future
        ]


def _ratio(left: int, divisor: int) -> float:
    """A variable that constrains no future one can wait, unless it has no value at all."""
    return left / divisor if divisor else inf if left else 0
