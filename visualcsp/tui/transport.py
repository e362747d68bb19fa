"""Driving seeks and play in slices, so that keys are answered however long they take."""

import asyncio
from collections.abc import Callable, Coroutine
from time import perf_counter
from typing import TYPE_CHECKING, Any

from textual.worker import Worker

from visualcsp.model.errors import InputError
from visualcsp.replay.cursor import Seek, finish

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage

SPEEDS = (0.5, 1, 2, 4, 8, 15, 30, 120, 1_000, 30_000)  # steps a second
_AT_ONCE = 0.04  # seconds that a seek may take before it goes to the background
_SLICE = 0.008
_FRAME = 1 / 30
_ESCAPE = "Escape stops."


class Transport:
    def __init__(self, stage: "Stage") -> None:
        self.stage = stage
        self.playing = self.seeking = False
        self._until: int | None = None
        self._worker: Worker[None] | None = None

    def stop(self) -> None:
        if self._worker:
            self._worker.cancel()
        if self.seeking:
            self.stage.say("")
        self._worker, self.playing, self.seeking = None, False, False

    def seek(self, seek: Seek[Any], otherwise: str = "", doing: str = "Searching") -> None:
        """Run a seek. If it finds nowhere to go, say `otherwise`."""
        self.stop()
        self.stage.player.hit = None
        whole = self._reported(seek, otherwise)
        if self._advance(whole, _AT_ONCE):
            self._read_ahead()
        else:
            self.seeking = True
            self._start(lambda: self._go_on(whole, doing))

    def play(self, until: str | None = None) -> None:
        """Play to the end, or to a position that is near the start."""
        self.stop()
        self.playing = True
        self._until = finish(self.stage.side.cursor.locate(until)) if until else None
        self._start(self._play)

    def _reported(self, seek: Seek[Any], otherwise: str) -> Seek[None]:
        stage, problem = self.stage, ""
        try:
            if (yield from seek) is False:
                problem = otherwise
        except InputError as error:
            problem = str(error)
        if problem or stage.notice.text.endswith(_ESCAPE):
            stage.say(problem)
        if stage.player.hit:
            stage.say(f"Stopped at the breakpoint {stage.player.hit.text}.")
        self.seeking = False
        stage.repaint()

    def _advance(self, seek: Seek[None], seconds: float) -> bool:
        """Whether the seek finished in the time."""
        deadline = perf_counter() + seconds
        for _ in seek:
            for side in self.stage.sides:  # so that arriving far away has nothing to catch up on
                side.layout.extend(min(len(side.layout.tree), len(side.layout.column) + 1000))
            if perf_counter() > deadline:
                return False
        return True

    async def _drive(self, seek: Seek[None], progress: Callable[[], object] = tuple) -> None:
        shown = perf_counter()
        while not self._advance(seek, _SLICE):
            if perf_counter() - shown > 0.2:
                shown = perf_counter()
                progress()
            await asyncio.sleep(0.001)

    async def _go_on(self, seek: Seek[None], doing: str) -> None:
        def progress() -> None:
            heads = [cursor.timeline.head for cursor in self.stage.player.cursors]
            nodes, events = sum(h.nodes for h in heads), sum(h.position for h in heads)
            self.stage.say(f"{doing}… {nodes:,} nodes, {events:,} events so far. {_ESCAPE}")

        await self._drive(seek, progress)
        await self._fill()

    def _read_ahead(self) -> None:
        if not self._advance(self.stage.player.read_ahead(), 0 if self.stage.painted else _AT_ONCE):
            self._start(self._fill)

    async def _fill(self) -> None:
        await self._drive(self.stage.player.read_ahead())
        self.stage.repaint()

    async def _play(self) -> None:
        while self.playing:
            speed, started = SPEEDS[self.stage.look.speed], perf_counter()
            steps = self._steps(max(round(speed * _FRAME), 1), started + _FRAME / 2)
            await self._drive(self._reported(steps, ""))
            await self._drive(self.stage.player.read_ahead())
            await asyncio.sleep(max(started + max(1 / speed, _FRAME) - perf_counter(), 0.005))

    def _steps(self, count: int, deadline: float) -> Seek[None]:
        player = self.stage.player
        for _ in range(count):
            yield from player.play_step()
            arrived = player.cursors[0].position == self._until
            if arrived or player.hit or all(cursor.at_end for cursor in player.moving):
                self.playing = False
            if not self.playing or perf_counter() > deadline:
                return

    def _start(self, work: Callable[[], Coroutine[Any, Any, None]]) -> None:
        async def run() -> None:  # made only if the worker gets to start
            await work()

        self._worker = self.stage.run_worker(run, group="transport")
