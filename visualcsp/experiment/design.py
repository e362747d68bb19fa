"""Which runs an experiment makes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from visualcsp.formats.families import family_parameters
from visualcsp.formats.loading import Origin
from visualcsp.model.errors import InputError
from visualcsp.solver.options import Options

RANDOM = "n=14,d=5,density=0.5,tightness=0.3"
# For each sweep: the parameter of the random family, and its first and last values and steps.
SWEEPS = {
    "tightness": ("tightness", 0.04, 0.72, 18),
    "density": ("density", 0.1, 1.0, 10),
    "size": ("n", 6, 24, 10),
}


class Trial(NamedTuple):
    point: str  # where it is along the sweep, or the file's name
    origin: Origin
    label: str
    options: Options


def sweep_points(
    sweep: str,
    seed: int,
    random: str = "",
    start: float | None = None,
    stop: float | None = None,
    steps: int | None = None,
    trials: int = 15,
) -> dict[str, list[Origin]]:
    """The seeded puzzles at each point. A puzzle's name opens it in any other command."""
    key, first, last, count = SWEEPS[sweep]
    first, last = first if start is None else start, last if stop is None else stop
    count = count if steps is None else steps
    if not all(0 <= end <= (10_000 if key == "n" else 1) for end in (first, last)):
        raise InputError(
            f"--from and --to must be from 0 to {'10,000' if key == 'n' else 1} for {sweep}."
        )
    values = [first + (last - first) * i / max(count - 1, 1) for i in range(count)]
    for name, instead in (("seed", "--seed"), (key, "--from and --to")):
        if re.search(rf"\b{name}\s*=", random):
            raise InputError(f"--random cannot set {name} in this sweep. Use {instead}.")
    fixed = family_parameters(f"random:{RANDOM},{random.removeprefix('random:')}")
    del fixed["seed"]
    points = {}
    for value in sorted({round(value) if key == "n" else round(value, 4) for value in values}):
        numbers = ",".join(f"{name}={n:g}" for name, n in (fixed | {key: value}).items())
        points[f"{value:g}"] = [Origin(f"random:{numbers},seed={seed + i}") for i in range(trials)]
    return points


def trials_of(points: dict[str, list[Origin]], runs: Sequence[tuple[str, Options]]) -> list[Trial]:
    return [
        Trial(point, origin, label, options)
        for point, origins in points.items()
        for origin in origins
        for label, options in runs
    ]
