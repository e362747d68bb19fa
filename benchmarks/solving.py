"""All solutions, by fc with dom, against python-constraint2's default solver.

Both start from a model that is newly built, outside the timing. Ours yields its events.
"""

from itertools import combinations
from statistics import median
from time import perf_counter

import constraint

import visualcsp
from benchmarks.figure import Figure

HARD = "random:n=30,d=8,density=0.4,tightness=0.27,seed=2"  # near the peak for its size


def their_queens(puzzle):
    problem, names = their_variables(puzzle), list(puzzle.variables)
    problem.addConstraint(constraint.AllDifferentConstraint())
    for (i, a), (j, b) in combinations(enumerate(names), 2):
        problem.addConstraint(lambda x, y, rows=j - i: abs(x - y) != rows, (a, b))
    return problem


def their_zebra(puzzle):
    problem, names = their_variables(puzzle), list(puzzle.variables)
    for i in range(0, 25, 5):
        problem.addConstraint(constraint.AllDifferentConstraint(), names[i : i + 5])
    same = "English red, Spanish dog, coffee green, Ukrainian tea, OldGold snails, Kools yellow"
    for pair in f"{same}, Lucky juice, Japanese Parliament".split(","):
        problem.addConstraint(lambda a, b: a == b, pair.split())
    for pair in ("Chester fox", "Kools horse", "Norwegian blue"):
        problem.addConstraint(lambda a, b: abs(a - b) == 1, pair.split())
    problem.addConstraint(lambda a, b: a == b + 1, ("green", "ivory"))
    problem.addConstraint(constraint.InSetConstraint([3]), ["milk"])
    problem.addConstraint(constraint.InSetConstraint([1]), ["Norwegian"])
    return problem


def their_tables(puzzle):
    problem = their_variables(puzzle)
    for table in puzzle.constraints:
        barred = frozenset(table.rows)
        problem.addConstraint(lambda a, b, barred=barred: (a, b) not in barred, table.scope)
    return problem


def their_variables(puzzle):
    problem = constraint.Problem()
    for name, values in puzzle.variables.items():
        problem.addVariable(name, list(values))
    return problem


def measure():
    cases = [("queens:11", their_queens, 3), ("zebra", their_zebra, 101), (HARD, their_tables, 5)]
    for spec, theirs, rounds in cases:
        ours_took, theirs_took = [], []
        for _ in range(rounds):
            puzzle = visualcsp.load(spec)
            problem = theirs(puzzle)
            start = perf_counter()
            result = visualcsp.solve(puzzle, algorithm="fc", order="dom", all_solutions=True)
            between = perf_counter()
            solutions = problem.getSolutions()
            theirs_took.append(perf_counter() - between)
            ours_took.append(between - start)
            assert len(solutions) == len(result.solutions)
        name = "a hard random puzzle" if spec == HARD else spec
        yield Figure(
            f"Solving {name}", 1e3 * median(ours_took), 1e3 * median(theirs_took), "ms", faster_by=2
        )
