"""The menu of further search options."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from visualcsp.model.errors import InputError
from visualcsp.solver import catalogue
from visualcsp.solver.options import Options
from visualcsp.solver.plan import make_plan
from visualcsp.tui.commands.rerunning import GIVE_WAY, choices_of, pick, rerun
from visualcsp.tui.dialogs.choice import Choice
from visualcsp.tui.scene import Scene

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage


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

    values = choices_of(stage, "values", {k: v[0] for k, v in catalogue.VALUE_ORDERS.items()})
    learning = choices_of(stage, "learn", {k: v[0] for k, v in catalogue.LEARNING.items()})
    learning.insert(0, Choice("none", "", partial(rerun, stage, **dict.fromkeys(GIVE_WAY[0]))))
    methods = choices_of(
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
    pick(
        stage,
        "Options",
        [Choice(name, "none" if now is None else str(now), act) for name, now, act in rows],
    )
