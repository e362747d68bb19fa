"""Which variable comes next. Ties go to the one that the puzzle declares first."""

from collections.abc import Callable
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
    """The variable with the fewest values left; in a subclass, for the size of its `divisor`."""

    divisor: Callable[[Search, int], int] | None = None

    def choose(self) -> Steps[int]:
        search, divisor = self.search, self.divisor
        level, live = search.level, search.live
        chosen, best, scores = NONE, inf, []
        for x in search.network.order:
            if level[x] == NONE:
                left = (
                    live[x].bit_count()
                    if self.looks_ahead
                    else (yield from self.consistent_values(x))
                )
                per = divisor(search, x) if divisor else 1
                # A variable that constrains no future one can wait, unless it has no value at all.
                score = left / per if per else inf if left else 0
                if score < best or chosen == NONE:
                    chosen, best = x, score
                if search.explain:
                    scores.append((score, x, left, per))
        if search.explain:
            yield Choose(chosen, tuple([score[1:] for score in nsmallest(SCORES_SHOWN, scores)]))
        return chosen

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
    @staticmethod
    def divisor(search: Search, x: int) -> int:
        """The number of future neighbours."""
        return sum(search.level[y] == NONE for y in search.network.neighbours(x))


class DomWdeg(Dom):
    @staticmethod
    def divisor(search: Search, x: int) -> int:
        """The weights of the links to other future variables."""
        links = search.network.links_of(x)
        return sum(k.weight for k in links if NONE in [search.level[y] for y in k.others(x)])
