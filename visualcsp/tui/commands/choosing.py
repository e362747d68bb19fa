"""Commands that start another run: a different algorithm, ordering, comparison or puzzle."""

from functools import partial
from typing import TYPE_CHECKING

from visualcsp.formats.loading import Origin, is_built_in
from visualcsp.model.errors import InputError
from visualcsp.model.puzzle import Puzzle
from visualcsp.solver import catalogue
from visualcsp.tui.commands.rerunning import adapted, choices_of, pick, rerun
from visualcsp.tui.dialogs.choice import Choice
from visualcsp.tui.scene import Scene

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage


def _algorithms() -> dict[str, str]:
    return {name: algorithm.title for name, algorithm in catalogue.ALGORITHMS.items()}


def _orderings(puzzle: Puzzle) -> dict[str, str]:
    own = {name: " ".join(order[:20]) for name, order in puzzle.orderings.items()}
    dynamic = {name: summary for name, (summary, _) in catalogue.DYNAMIC_ORDERS.items()}
    return own | {k: v for k, v in (catalogue.STATIC_ORDERS | dynamic).items() if k not in own}


def algorithm(stage: "Stage") -> None:
    choices = choices_of(stage, "algorithm", _algorithms())
    choices = [c._replace(more=catalogue.ALGORITHMS[c.name].summary + ".") for c in choices]
    pick(stage, "Algorithm", choices, stage.side.plan.options.algorithm)


def ordering(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.rearrange import Rearrange

    plan = stage.side.plan
    names = list(plan.puzzle.variables)
    by_hand = partial(Rearrange, [names[x] for x in plan.order], lambda o: rerun(stage, order=o))
    choices = choices_of(stage, "order", _orderings(plan.puzzle))
    choices.append(Choice("by hand…", "Move the variables up and down yourself", by_hand))
    pick(stage, "Ordering", choices, plan.options.order_name)


def compare(stage: "Stage") -> None:
    left = stage.scene.plans[0]
    orders, algorithms = _orderings(left.puzzle), _algorithms()
    del algorithms[left.options.algorithm]
    own = {
        name: orders[name]
        for name, order in left.puzzle.orderings.items()
        if left.dynamic or order != tuple(map(list(left.puzzle.variables).__getitem__, left.order))
    }
    rest = {
        k: v for k, v in orders.items() if k not in (*left.puzzle.orderings, left.options.order)
    }
    own_orders, other_orders = (
        [c._replace(name=f"order {c.name}") for c in choices_of(stage, "order", some, beside=True)]
        for some in (own, rest)
    )
    same = Choice("the same run", "Then change the right side with m", partial(rerun, stage, True))
    choices = [
        *own_orders,
        *choices_of(stage, "algorithm", algorithms, beside=True),
        *other_orders,
        same,
    ]
    if len(stage.sides) == 2:
        choices[:0] = [
            Choice(
                f"only the {where}",
                f"Stop comparing, and keep {side.label}",
                partial(
                    stage.reopen,
                    Scene([side.plan], stage.scene.origin, side.cursor.meaning()),
                ),
            )
            for where, side in zip(("left", "right"), stage.sides, strict=True)
        ]
    pick(stage, "Compare", choices)


def puzzle(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.puzzles import puzzle_picker

    stage.app.push_screen(puzzle_picker(stage.visualcsp, partial(_open, stage)))


def reload(stage: "Stage") -> None:
    origin = stage.scene.origin
    if origin is None or is_built_in(origin.spec):
        raise InputError("This puzzle is not from a file of yours, so there is nothing to reload.")
    try:
        _open(stage, origin, same=True)
    except InputError as error:
        raise InputError(f"{error} (The run that was open stays.)") from None


def _open(stage: "Stage", origin: Origin, same: bool = False) -> None:
    """Another puzzle, under as many of the present options as suit it."""
    loaded, plans = origin.load(), []
    messages = [f"Reloaded {origin.spec}."] * same + loaded.notes[:3]
    for old in stage.scene.plans:
        plan, message = adapted(loaded, old.options, keep=set())
        plans.append(plan)
        messages += [message] * (same or plan.options.algorithm != old.options.algorithm)
    if len(plans) == 2 and plans[0].options == plans[1].options:
        plans.pop()
    stage.reopen(Scene(plans, origin), " ".join(filter(None, messages)))
