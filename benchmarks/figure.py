from typing import NamedTuple


class Figure(NamedTuple):
    """`ours` against `baseline`, in `unit`. The target bounds their ratio, or `ours` if alone."""

    what: str
    ours: float
    baseline: float | None
    unit: str
    at_most: float | None = None
    faster_by: float | None = None

    def __str__(self):
        if self.baseline is None:
            result, against = self.ours, ""
            told = f"{result:.2f} {self.unit}"
        else:
            result = self.baseline / self.ours if self.faster_by else self.ours / self.baseline
            told = f"{result:.2f}×{' as fast' if self.faster_by else ''}"
            against = f"{self.ours:,.1f} against {self.baseline:,.1f} {self.unit}"
        verdict = ""
        if self.faster_by:
            verdict = f"{'ok  ' if result >= self.faster_by else 'MISS'} ≥ {self.faster_by}"
        elif self.at_most:
            verdict = f"{'ok  ' if result <= self.at_most else 'MISS'} ≤ {self.at_most}"
        return f"{self.what:<58} {told:<15} {verdict:<11} {against}"
