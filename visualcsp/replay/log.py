"""A compact store of events: they are packed in chunks, and unpacked a chunk at a time."""

import marshal
import zlib
from collections.abc import Iterator
from typing import get_args

from visualcsp.solver.events import Event

CHUNK = 256
KINDS: tuple[type, ...] = get_args(Event)
CODES = {kind: code for code, kind in enumerate(KINDS)}


class Log:
    def __init__(self) -> None:
        self.kinds = bytearray()  # one code an event, so that the next of a kind is one `find`
        self._packed: list[bytes] = []
        self._open: list[Event] = []
        self._unpacked: tuple[int, list[Event]] = (-1, [])

    def __len__(self) -> int:
        return len(self.kinds)

    def append(self, event: Event) -> None:
        self.kinds.append(CODES[type(event)])
        self._open.append(event)
        if len(self._open) == CHUNK:
            self._packed.append(zlib.compress(marshal.dumps(list(map(tuple, self._open))), 1))
            self._open = []

    def __getitem__(self, index: int) -> Event:
        return self._chunk(index // CHUNK)[index % CHUNK]

    def between(self, start: int, stop: int) -> Iterator[Event]:
        while start < stop:
            number, offset = divmod(start, CHUNK)
            events = self._chunk(number)[offset : offset + stop - start]
            yield from events
            start += len(events)

    def _chunk(self, number: int) -> list[Event]:
        if number == len(self._packed):
            return self._open
        if self._unpacked[0] != number:
            fields = marshal.loads(zlib.decompress(self._packed[number]))
            kinds = [KINDS[code] for code in self.kinds[number * CHUNK : (number + 1) * CHUNK]]
            self._unpacked = number, list(map(tuple.__new__, kinds, fields))
        return self._unpacked[1]
