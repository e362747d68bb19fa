"""Moving through one run, or through two together, node for node."""

from collections.abc import Callable, Sequence

from visualcsp.model.errors import InputError
from visualcsp.replay.breakpoints import Breakpoint, first_hit
from visualcsp.replay.cursor import Cursor, Pace, Seek
from visualcsp.replay.grain import VALUE
from visualcsp.replay.timeline import AHEAD
from visualcsp.solver.plan import Plan


class Player:
    """Each move is a Seek that returns whether there was anywhere to go."""

    def __init__(self, plans: Sequence[Plan]) -> None:
        self.cursors = [Cursor(plan) for plan in plans]
        self.size = VALUE
        self.alone: int | None = None  # the side that moves, if only one does
        self.breakpoints: list[Breakpoint] = []
        self.hit: Breakpoint | None = None  # what stopped the latest move

    @property
    def moving(self) -> list[Cursor]:
        return self.cursors if self.alone is None else [self.cursors[self.alone]]

    def step(self) -> Seek[bool]:
        """Whichever side is behind takes a step; if they are level, both do."""
        steps = {}
        for cursor in self.moving:
            if position := (yield from cursor.next_step(self.size)):
                steps[cursor] = position
        self._take(steps, min)
        return bool(steps)

    def step_back(self) -> Seek[bool]:
        yield from ()  # the past is all recorded, so this never waits
        here = {cursor: cursor.position for cursor in self.moving if cursor.position}
        for cursor in self._take(here, max):
            cursor.position = cursor.timeline.previous_step(cursor.position, self.size)
        return bool(here)

    def play_step(self) -> Seek[bool]:
        """A step, cut short by any breakpoint on the way."""
        self.hit, before = None, [cursor.position for cursor in self.moving]
        moved = yield from self.step()
        for cursor, start in zip(self.moving, before, strict=True):
            cursor.position = yield from self._as_far_as(cursor, start, cursor.position)
        return moved

    def forwards_to(self, kind: type | None) -> Seek[bool]:
        """To the next event of this kind on either side; for None, to the end."""
        found: dict[Cursor, int] = {}
        hits: dict[Cursor, Breakpoint | None] = {}
        for cursor in self.moving:
            self.hit = None
            start = cursor.position
            while cursor not in found:
                timeline = cursor.timeline
                target = timeline.next_of(kind, start) if kind else None
                start = yield from self._as_far_as(
                    cursor, start, target or max(len(timeline), start)
                )
                if self.hit or target:
                    found[cursor], hits[cursor] = start, self.hit
                elif timeline.done or self._beaten(cursor, found):
                    break
                else:
                    timeline.record()
                    yield
        if not found and kind is None and not all(cursor.at_end for cursor in self.moving):
            for cursor in self.moving:
                cursor.position = len(cursor.timeline)
            return True
        return (yield from self._arrive(found, hits, min))

    def back_to(self, kind: type | None) -> Seek[bool]:
        """To the previous event of this kind on either side; for None, to the start."""
        found: dict[Cursor, int] = {}
        hits: dict[Cursor, Breakpoint | None] = {}
        for cursor in self.moving:
            self.hit = None
            target = cursor.timeline.previous_of(kind, cursor.position) if kind else None
            position = yield from self._as_far_as(cursor, cursor.position, target or 0)
            if self.hit or target or (kind is None and cursor.position):
                found[cursor], hits[cursor] = position, self.hit
        return (yield from self._arrive(found, hits, max))

    def go(self, cursor: Cursor, position: int) -> Seek[bool]:
        """Put one side at a position, and the other level with it."""
        others = {}
        for other in self.moving if cursor in self.moving else ():
            if other is not cursor:
                others[other] = yield from other.at_pace(
                    cursor.pace(position, self.size), self.size
                )
        for side, place in {cursor: position, **others}.items():
            side.position = place
        return True

    def go_to(self, text: str | tuple[str, ...]) -> Seek[bool]:
        """To a position such as "jump:2", counted on the first side that has it; or one a side."""
        if not isinstance(text, str) or text.strip() == "end":
            each = [text] * len(self.cursors) if isinstance(text, str) else text
            for cursor, position in zip(self.cursors, each, strict=True):
                cursor.position = yield from cursor.locate(position)
            return True
        for cursor in self.cursors:
            try:
                return (yield from self.go(cursor, (yield from cursor.locate(text))))
            except InputError:
                if cursor is self.cursors[-1]:
                    raise
        return False

    def read_ahead(self) -> Seek[None]:
        """Keep the solver some thousands of events beyond what is on show."""
        for cursor in self.cursors:
            timeline = cursor.timeline
            while len(timeline) < horizon(cursor.position) and not timeline.done:
                timeline.record()
                yield

    def _take(self, places: dict[Cursor, int], pick: Callable[..., Pace]) -> list[Cursor]:
        """Move the sides whose places have the picked pace."""
        if len(places) > 1:
            paces = {cursor: cursor.pace(at, self.size) for cursor, at in places.items()}
            best = pick(paces.values())
            places = {cursor: at for cursor, at in places.items() if paces[cursor] == best}
        for cursor, position in places.items():
            cursor.position = position
        return list(places)

    def _arrive(
        self,
        found: dict[Cursor, int],
        hits: dict[Cursor, Breakpoint | None],
        pick: Callable[..., Cursor],
    ) -> Seek[bool]:
        self.hit = None
        if not found:
            return False
        leader = pick(found, key=lambda cursor: cursor.pace(found[cursor], self.size))
        self.hit = hits[leader]
        return (yield from self.go(leader, found[leader]))

    def _beaten(self, cursor: Cursor, found: dict[Cursor, int]) -> bool:
        """Whether the other side's find is earlier than anything that this one could still find."""
        nodes = len(cursor.timeline.node_positions)
        return any(other.pace(at, self.size)[0] < nodes for other, at in found.items())

    def _as_far_as(self, cursor: Cursor, start: int, stop: int) -> Seek[int]:
        if self.breakpoints and start != stop:
            words = cursor.narrator.words
            if hit := (yield from first_hit(self.breakpoints, cursor.timeline, words, start, stop)):
                stop, self.hit = hit
        return stop


def horizon(position: int) -> int:
    """How much of a run the screen speaks of at a position, however it got there."""
    return (position // AHEAD + 2) * AHEAD
