"""Making the runs, on every core. Each depends only on its own trial, so any order will do."""

import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from visualcsp.experiment.design import Trial
from visualcsp.formats.loading import Origin
from visualcsp.model.errors import InputError
from visualcsp.solver.events import Detail, Done, Stats
from visualcsp.solver.plan import make_plan
from visualcsp.solver.run import Run


class Row(NamedTuple):
    number: int  # of the trial
    trial: Trial
    status: str  # a run's own, or "refused" where the method does not suit the puzzle
    stats: Stats
    reason: str


_load = lru_cache(1)(Origin.load)  # a puzzle's trials follow each other


def run_trial(number: int, trial: Trial) -> Row:
    puzzle = _load(trial.origin)
    try:
        plan = make_plan(puzzle, trial.options)
    except InputError as error:
        return Row(number, trial, "refused", Stats(), str(error))
    (done,) = deque(Run(plan, Detail.OUTCOMES), 1)
    assert isinstance(done, Done)
    return Row(number, trial, done.status, Stats(*done.stats), done.reason)


def _leave_signals_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


@contextmanager
def running(trials: Sequence[Trial], workers: int | None) -> Iterator[Iterator[Row]]:
    """The rows, as they finish. Leaving early stops the workers at once."""
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, initializer=_leave_signals_to_the_parent)
    usual = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        futures = [pool.submit(run_trial, *numbered) for numbered in enumerate(trials)]
        yield (future.result() for future in as_completed(futures))
    except BrokenProcessPool:
        raise MemoryError("a worker was killed") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown()
        signal.signal(signal.SIGTERM, usual)
