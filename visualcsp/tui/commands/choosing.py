"""Commands that start another run: a different algorithm, ordering, option or puzzle."""

from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import TYPE_CHECKING, Any

from visualcsp.formats.loading import Origin, is_built_in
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
_GIVE_WAY = [
    ("learn", "learn_size", "learn_relevance"),
    ("preprocess",),
    ("order",),
    ("values",),
    ("all_solutions",),
    ("algorithm",),
]


def adapted(puzzle: Puzzle, options: Options, keep: set[str]) -> tuple[Plan, str]:
    """A plan with as few options reset as will make it work, and a sentence on any that were."""
    groups = [group for group in _GIVE_WAY if keep.isdisjoint(group)]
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


def _pick(stage: "Stage", title: str, choices: list[Choice], current: str = "") -> None:
    from visualcsp.tui.dialogs.picker import Picker

    if len(stage.sides) == 2 and title != "Compare":
        title += f" for the {'right' if stage.side is stage.sides[1] else 'left'} side"
    stage.app.push_screen(Picker(title, choices, current))


def _choices(
    stage: "Stage", key: str, summaries: dict[str, str], beside: bool = False
) -> list[Choice]:
    return [
        Choice(name, summary, partial(rerun, stage, beside, **{key: name}))
        for name, summary in summaries.items()
    ]


def _algorithms() -> dict[str, str]:
    return {name: algorithm.title for name, algorithm in catalogue.ALGORITHMS.items()}


def _orderings(puzzle: Puzzle) -> dict[str, str]:
    own = {name: " ".join(order[:20]) for name, order in puzzle.orderings.items()}
    dynamic = {name: summary for name, (summary, _) in catalogue.DYNAMIC_ORDERS.items()}
    return own | {k: v for k, v in (catalogue.STATIC_ORDERS | dynamic).items() if k not in own}


def algorithm(stage: "Stage") -> None:
    choices = _choices(stage, "algorithm", _algorithms())
    choices = [c._replace(more=catalogue.ALGORITHMS[c.name].summary + ".") for c in choices]
    _pick(stage, "Algorithm", choices, stage.side.plan.options.algorithm)


def ordering(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.rearrange import Rearrange

    plan = stage.side.plan
    names = list(plan.puzzle.variables)
    by_hand = partial(Rearrange, [names[x] for x in plan.order], lambda o: rerun(stage, order=o))
    choices = _choices(stage, "order", _orderings(plan.puzzle))
    choices.append(Choice("by hand…", "Move the variables up and down yourself", by_hand))
    _pick(stage, "Ordering", choices, plan.options.order_name)


def toggle_goal(stage: "Stage") -> None:
    wanted = not stage.side.plan.options.all_solutions
    plans = [
        make_plan(p.puzzle, p.options._replace(all_solutions=wanted)) for p in stage.scene.plans
    ]
    # The search for all solutions starts just as that for the first, so the place can be kept.
    here = stage.sides[0].cursor.meaning() if wanted else "start"
    if here == "end" and stage.sides[0].state.solutions:
        here = "solution:1"
    stage.reopen(Scene(plans, stage.scene.origin, here))


def more_options(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.picker import Picker
    from visualcsp.tui.dialogs.prompt import Prompt

    options = stage.side.plan.options

    def number(
        key: str, title: str, hint: str, then: Callable[[int], object] = int
    ) -> Callable[[], Prompt]:
        def apply(text: str) -> None:
            if text.strip() and not (text.strip().isdecimal() and len(text) < 15):
                raise InputError("Type a whole number, or nothing.")
            rerun(stage, **{key: then(int(text)) if text.strip() else Options._field_defaults[key]})

        return partial(Prompt, title, hint, apply)

    values = _choices(stage, "values", {k: v[0] for k, v in catalogue.VALUE_ORDERS.items()})
    learning = _choices(stage, "learn", {k: v[0] for k, v in catalogue.LEARNING.items()})
    learning.insert(0, Choice("none", "", partial(rerun, stage, **dict.fromkeys(_GIVE_WAY[0]))))
    methods = _choices(
        stage, "preprocess", {k: v.title for k, v in catalogue.PREPROCESSORS.items()}
    )
    methods.insert(0, Choice("none", "", partial(rerun, stage, preprocess=None)))
    ask_k = number("preprocess", "Strong k-consistency", "The value of k.", "k:{}".format)
    methods.append(Choice("k:N…", "Strong N-consistency", ask_k))
    rows: list[tuple[str, object, Callable[[], Any]]] = [
        ("Goal", options.phrases()["all_solutions"], partial(toggle_goal, stage)),
        ("Value order", options.values, partial(Picker, "Value order", values, options.values)),
        ("Learning", options.learn, partial(Picker, "Learning", learning, options.learn or "")),
        (
            "Learn size",
            options.learn_size,
            number(
                "learn_size", "Learn size", "Keep only no-goods of at most this many variables."
            ),
        ),
        (
            "Learn relevance",
            options.learn_relevance,
            number(
                "learn_relevance",
                "Learn relevance",
                "Forget a no-good that differs in more variables than this.",
            ),
        ),
        (
            "Preprocessing",
            options.preprocess,
            partial(Picker, "Preprocessing", methods, options.preprocess or ""),
        ),
        (
            "Node limit",
            options.max_nodes,
            number("max_nodes", "Node limit", "Stop after this many nodes."),
        ),
        ("Seed", options.seed, number("seed", "Seed", "The seed for local search.")),
    ]
    _pick(
        stage,
        "Options",
        [Choice(name, "none" if now is None else str(now), act) for name, now, act in rows],
    )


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
    own_choices, other_orders = (
        [c._replace(name=f"order {c.name}") for c in _choices(stage, "order", some, beside=True)]
        for some in (own, rest)
    )
    same = Choice("the same run", "Then change the right side with m", partial(rerun, stage, True))
    choices = [
        *own_choices,
        *_choices(stage, "algorithm", algorithms, beside=True),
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
    _pick(stage, "Compare", choices)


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
