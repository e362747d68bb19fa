"""A line on stderr that shows a long run's counts as they grow."""

import os
import sys
import threading
from time import monotonic
from typing import Any, Self

from visualcsp.solver.events import Stats
from visualcsp.solver.run import Run


def counts(stats: Stats) -> str:
    return "   ".join(f"{key.replace('_', '-')} {n:,}" for key, n in stats._asdict().items())


def _columns() -> int:
    return os.get_terminal_size(sys.stderr.fileno()).columns or 80


class Progress:
    """Shown only on a terminal, after a second. A thread draws it, so the search pays nothing."""

    def __init__(self, run: Run) -> None:
        self.run, self.drawn = run, 0
        self.mid_line = False  # results have been printed on the line where the cursor is
        self.lock, self.finished = threading.Lock(), threading.Event()
        self.thread = threading.Thread(target=self._draw, daemon=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self.thread.start()
        return self

    def __exit__(self, *_: Any) -> None:
        self.finished.set()
        self.write("")

    def write(self, text: str) -> None:
        """Print results, which may share the terminal with the line."""
        with self.lock:
            if self.drawn:
                sys.stderr.write("\r" + " " * (self.drawn + 2) + "\r")
                sys.stderr.flush()
                self.drawn = 0
            sys.stdout.write(text)
            self.mid_line = not text.endswith("\n") if text else self.mid_line

    def _draw(self) -> None:
        start = monotonic()
        self.finished.wait(0.75)
        while not self.finished.wait(0.25):
            stats = self.run.stats
            line = (
                f"{monotonic() - start:.0f}s  nodes {stats.nodes:,}  checks {stats.checks:,}  "
                f"solutions {stats.solutions:,}  (Ctrl-C stops)"
            )[: _columns() - 4]  # with room for the ^C that the terminal echoes
            with self.lock:
                if not self.finished.is_set():
                    if self.mid_line and sys.stdout.isatty():
                        print(flush=True)  # so as not to draw over them
                        self.mid_line = False
                    sys.stderr.write("\r" + line)
                    sys.stderr.flush()
                    self.drawn = len(line)
