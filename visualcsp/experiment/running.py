"""Making the runs, on every core. Each depends only on its own trial, so any order will do."""

import multiprocessing
import signal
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
    try:
        (done,) = deque(Run(make_plan(_load(trial.origin), trial.options), Detail.OUTCOMES), 1)
    except InputError as error:
        return Row(number, trial, "refused", Stats(), str(error))
    assert isinstance(done, Done)
    return Row(number, trial, done.status, Stats(*done.stats), done.reason)


@contextmanager
def running(trials: Sequence[Trial], workers: int | None) -> Iterator[Iterator[Row]]:
    """The rows, as they finish. Leaving early stops the workers at once."""
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(
        workers, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        futures = [pool.submit(run_trial, *numbered) for numbered in enumerate(trials)]
        yield (future.result() for future in as_completed(futures))
    except BrokenProcessPool:
        raise MemoryError("a worker was killed") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown()
