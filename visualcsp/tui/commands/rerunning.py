"""Running a side again with other options, and offering the choice."""

from functools import partial
from itertools import combinations
from typing import TYPE_CHECKING, Any

from visualcsp.model.errors import InputError
from visualcsp.model.puzzle import Puzzle
from visualcsp.model.text import listed
from visualcsp.solver import catalogue
from visualcsp.solver.options import Options
from visualcsp.solver.plan import Plan, make_plan
from visualcsp.tui.dialogs.choice import Choice
from visualcsp.tui.scene import Scene

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage

# Options that give way together when they stand against a new choice.
GIVE_WAY = [
    ("learn", "learn_size", "learn_relevance"),
    ("preprocess",),
    ("order",),
    ("values",),
    ("all_solutions",),
    ("algorithm",),
]


def adapted(puzzle: Puzzle, options: Options, keep: set[str]) -> tuple[Plan, str]:
    """A plan with as few options reset as will make it work, and a sentence on any that were."""
    groups = [group for group in GIVE_WAY if keep.isdisjoint(group)]
    refusal = None
    for count in range(len(groups) + 1):
        for chosen in combinations(groups, count):
            reset = {key: Options._field_defaults[key] for group in chosen for key in group}
            try:
                plan = make_plan(puzzle, options._replace(**reset))
            except InputError as error:
                refusal = refusal or error
            else:
                dropped = listed(filter(None, (options.phrases()[key] for key in reset)))
                return plan, f"Dropped {dropped}. {refusal}" if reset else ""
    assert refusal is not None
    raise refusal


def rerun(stage: "Stage", beside: bool = False, /, **changes: Any) -> None:
    """Run the chosen side again with other options: in its place, or `beside` the left one."""
    plans = list(stage.scene.plans)
    number = 0 if beside else stage.sides.index(stage.side)
    puzzle, options = plans[number].puzzle, plans[number].options._replace(**changes)
    able = catalogue.LEARNING[options.learn][1] if changes.get("learn") and options.learn else ()
    if able and options.algorithm not in able:
        # The nearest algorithm that keeps what this learning records.
        name = next((name for name in able if name[:2] == options.algorithm[:2]), able[0])
        plan = make_plan(puzzle, options._replace(algorithm=name))
        message = f"The algorithm is now {name}, which finds what {options.learn} learning records."
    elif "algorithm" in changes:
        plan, message = adapted(puzzle, options, set(changes))
    else:
        plan, message = make_plan(puzzle, options), ""
    plans = [plans[0], plan] if beside else [*plans[:number], plan, *plans[number + 1 :]]
    stage.reopen(Scene(plans, stage.scene.origin), message)


def pick(stage: "Stage", title: str, choices: list[Choice], current: str = "") -> None:
    from visualcsp.tui.dialogs.picker import Picker

    if len(stage.sides) == 2 and title != "Compare":
        title += f" for the {'right' if stage.side is stage.sides[1] else 'left'} side"
    stage.app.push_screen(Picker(title, choices, current))


def choices_of(
    stage: "Stage", key: str, summaries: dict[str, str], beside: bool = False
) -> list[Choice]:
    return [
        Choice(name, summary, partial(rerun, stage, beside, **{key: name}))
        for name, summary in summaries.items()
    ]
