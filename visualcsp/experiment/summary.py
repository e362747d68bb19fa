"""Medians that are honest about runs that did not finish."""

from collections.abc import Sequence
from statistics import median, median_high
from typing import NamedTuple

from visualcsp.experiment.running import Row


class Median(NamedTuple):
    value: float
    exact: bool  # otherwise the true median is at least this
    cut_short: int  # runs that reached their limit

    def __str__(self) -> str:
        figure = f"{self.value:,.1f}".removesuffix(".0")
        return (
            f"{'' if self.exact else '≥'}{figure}{f' ({self.cut_short}*)' * bool(self.cut_short)}"
        )


def median_of(rows: Sequence[Row], measure: str) -> Median | None:
    """A run that was cut short would have cost more; which matters only below the middle."""
    counts = [getattr(row.stats, measure) for row in rows if row.status != "refused"]
    if not counts:
        return None
    unfinished = [getattr(row.stats, measure) for row in rows if row.status == "limit"]
    finished = [
        getattr(row.stats, measure) for row in rows if row.status in ("solved", "inconsistent")
    ]
    middle = median_high([*finished, *[float("inf")] * len(unfinished)])
    return Median(median(counts), all(count >= middle for count in unfinished), len(unfinished))


class Summary:
    def __init__(self, rows: Sequence[Row], measure: str) -> None:
        cells: dict[tuple[str, str], list[Row]] = {}
        self._answers: dict[str, dict[object, bool]] = {}
        for row in sorted(rows, key=lambda row: row.number):
            cells.setdefault((row.trial.point, row.trial.label), []).append(row)
            answers = self._answers.setdefault(row.trial.point, {})
            if row.status in ("solved", "inconsistent"):
                answers[row.trial.origin] = row.status == "solved"
        self.measure, self.points = measure, list(self._answers)
        self.labels = list(dict.fromkeys(label for _, label in cells))
        self.medians = {key: median_of(group, measure) for key, group in cells.items()}

    def solvable(self, point: str) -> str:
        """How many of its puzzles have a solution, of those that some run settled."""
        answers = self._answers[point]
        return f"{sum(answers.values())}/{len(answers)}"
