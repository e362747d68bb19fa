"""What the puzzle's own constraints say, for explaining things that no event recorded."""

from collections.abc import Iterator, Mapping

from visualcsp.model.constraints import Relation
from visualcsp.replay.cursor import Seek
from visualcsp.replay.state import State
from visualcsp.solver import events as ev
from visualcsp.solver.options import Options
from visualcsp.solver.plan import Plan, make_plan
from visualcsp.solver.run import Run

_MOST_EVENTS = 60_000  # spent on looking for a lost solution


class Undecided(Exception):
    """The search for a lost solution gave up."""


def relations_on(plan: Plan, x: int) -> Iterator[Relation]:
    name = list(plan.puzzle.variables)[x]
    return (relation for relation in plan.puzzle.relations if name in relation.scope)


def clashing(plan: Plan, x: int, given: Mapping[int, int]) -> int:
    """The values of x that violate a constraint with the `given` values alone, as a bit set."""
    names, domains = list(plan.puzzle.variables), list(plan.puzzle.variables.values())
    values, bits = {names[y]: domains[y][a] for y, a in given.items()}, 0
    for relation in relations_on(plan, x):
        if all(name in values or name == names[x] for name in relation.scope):
            for a, value in enumerate(domains[x]):
                values[names[x]] = value
                bits |= (not relation.test([values[name] for name in relation.scope])) << a
    return bits


def lost_solution(plan: Plan, state: State, level: int) -> Seek[ev.Numbers | None]:
    """A solution that a jump to `level` would pass over: one under a skipped, untried value."""
    finder, spent = make_plan(plan.puzzle, Options("mac", "dom")), 0
    for skipped in range(len(state.frames) - 2, level, -1):
        frame = state.frames[skipped]
        within = {f.variable: 1 << state.value[f.variable] for f in state.frames[:skipped]}
        within[frame.variable] = frame.left
        for event in Run(finder, ev.Detail.REASONS, within) if within[frame.variable] else ():
            if isinstance(event, ev.Solution):
                return event.values
            if (spent := spent + 1) > _MOST_EVENTS:
                raise Undecided
            yield
    return None
