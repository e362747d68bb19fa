"""A chain of 8,000 variables against one of 800: building it and solving it."""

import tracemalloc
from time import perf_counter

import visualcsp
from benchmarks.figure import Figure


def solve_chain(n, algorithm):
    start = perf_counter()
    chain = visualcsp.Puzzle(
        {f"x{i}": "1..3" for i in range(n)}, [f"x{i} != x{i + 1}" for i in range(n - 1)]
    )
    assert visualcsp.solve(chain, algorithm=algorithm).status == "solved"
    return 1e3 * (perf_counter() - start)


def peak(n, algorithm):
    tracemalloc.start()
    solve_chain(n, algorithm)
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most / 1e6


def measure():
    for algorithm in ("bt", "cbj", "fc", "mac"):
        times = [min(solve_chain(n, algorithm) for _ in range(7)) for n in (8000, 800)]
        yield Figure(f"A chain ten times as long, {algorithm}: time", *times, "ms", 15)
        yield Figure(
            f"A chain ten times as long, {algorithm}: memory",
            peak(8000, algorithm),
            peak(800, algorithm),
            "MB",
            15,
        )
