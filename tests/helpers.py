"""Brute force and seeded random puzzles, written without the solver."""

import itertools
import random
from pathlib import Path

import visualcsp
from visualcsp import Puzzle, Table
from visualcsp.solver.catalogue import ALGORITHMS
from visualcsp.solver.options import Options
from visualcsp.solver.plan import make_plan

DATA = Path(__file__).parent / "data"
COMPLETE = [name for name, algorithm in ALGORITHMS.items() if not algorithm.local]


def plan_for(puzzle, **options):
    return make_plan(
        visualcsp.load(puzzle) if isinstance(puzzle, str) else puzzle, Options(**options)
    )


def brute_force(puzzle):
    names = list(puzzle.variables)
    found = []
    for values in itertools.product(*puzzle.variables.values()):
        solution = dict(zip(names, values, strict=True))
        if all(r.test([solution[name] for name in r.scope]) for r in puzzle.relations):
            found.append(solution)
    return found


def as_set(solutions):
    return sorted(tuple(solution.values()) for solution in solutions)


def random_puzzle(seed, binary=True, forest=False):
    draw = random.Random(seed)
    names = [f"v{i}" for i in range(draw.randint(4, 7))]
    variables = {name: draw.sample(range(-1, 4), draw.choice([2, 3, 3])) for name in names}
    if forest:
        mixed = draw.sample(names, len(names))
        scopes = [[name, draw.choice(mixed[:i])] for i, name in enumerate(mixed) if i]
    else:
        arities = [1, *[2] * 12] if binary else [1, 2, 2, 2, 3, 3, 3, 4]
        count = draw.randint(len(names) - 1, 2 * len(names))
        scopes = [draw.sample(names, draw.choice(arities)) for _ in range(count)]
    tightness, constraints = draw.uniform(0.15, 0.4), []
    for scope in scopes:
        rows = list(itertools.product(*(variables[name] for name in scope)))
        barred = [row for row in rows if draw.random() < tightness]
        kind = draw.random()
        if kind < 0.15 and len(scope) > 2:
            constraints.append(
                f"{' + '.join(scope[1:])} {draw.choice(['==', '<=', '>'])} {scope[0]}"
            )
        elif kind < 0.5:
            constraints.append(Table(scope, allowed=[row for row in rows if row not in barred]))
        else:
            constraints.append(Table(scope, forbidden=barred))
    return Puzzle(variables, constraints, orderings={"mixed": draw.sample(names, len(names))})
