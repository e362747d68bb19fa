"""From starting the process to the first frame, or to the answer."""

import subprocess
import sys
from statistics import median
from time import perf_counter

from benchmarks.figure import Figure
from benchmarks.terminal import BARE, VISUALCSP, Terminal


def first_frame(command, text):
    with Terminal(command) as terminal:
        return 1e3 * (terminal.wait_for(text) - terminal.started)


def to_exit(command):
    start = perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return 1e3 * (perf_counter() - start)


def measure():
    pairs = [
        (first_frame([*VISUALCSP, "colouring"], "quit"), first_frame([*BARE, "empty"], "ready"))
        for _ in range(11)
    ]
    yield Figure("First frame of colouring", *map(median, zip(*pairs, strict=True)), "ms", 1.5)
    pairs = [
        (
            to_exit([*VISUALCSP, "solve", "colouring"]),
            to_exit([sys.executable, "-c", "import click"]),
        )
        for _ in range(41)
    ]
    yield Figure("solve colouring", *map(median, zip(*pairs, strict=True)), "ms", 2)
