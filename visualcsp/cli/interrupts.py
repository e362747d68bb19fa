"""Holding Ctrl-C back while output is half written."""

import signal
import threading
from typing import Any, Self


class Interrupts:
    """Inside it, Ctrl-C is held until `allow`."""

    def __init__(self) -> None:
        self.held, self.pending = True, False
        self.in_charge = threading.current_thread() is threading.main_thread()

    def __enter__(self) -> Self:
        if self.in_charge:
            self.previous = signal.signal(signal.SIGINT, self._on_signal)
        return self

    def __exit__(self, *_: Any) -> None:
        if self.in_charge:
            signal.signal(signal.SIGINT, self.previous)

    def hold(self) -> None:
        self.held = True

    def allow(self) -> None:
        self.held = False
        if self.pending:
            self._on_signal()

    def _on_signal(self, *_: Any) -> None:
        self.pending = True
        if not self.held:
            self.held = True
            raise KeyboardInterrupt
