"""How long the slowest of the tests' oversized files takes to be refused."""

import subprocess
import tempfile
from pathlib import Path
from time import perf_counter

from benchmarks.figure import Figure
from benchmarks.terminal import VISUALCSP
from tests.formats.oversized import OVERSIZED, write


def measure():
    took = {}
    for name in OVERSIZED:
        with tempfile.TemporaryDirectory() as folder:
            arguments, start = write(name, Path(folder)), perf_counter()
            assert (
                subprocess.run([*VISUALCSP, "solve", *arguments], capture_output=True).returncode
                == 2
            )
            took[name] = perf_counter() - start
    slowest = max(took, key=took.get)
    yield Figure(f"The slowest refusal of {len(took)} ({slowest})", took[slowest], None, "s", 2)
