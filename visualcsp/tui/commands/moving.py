"""Commands that move through time."""

from typing import TYPE_CHECKING

from visualcsp.model.errors import InputError
from visualcsp.replay.breakpoints import parse_breakpoint
from visualcsp.replay.comparison import first_difference, why_trees_differ
from visualcsp.replay.cursor import LANDMARKS, Seek, parse_position
from visualcsp.replay.grain import CHECK, VALUE
from visualcsp.solver import events as ev
from visualcsp.tui.side import Side
from visualcsp.tui.transport import SPEEDS

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage

_NAMES = {kind: name for name, kind in LANDMARKS.items()}
_AT_END = "This is the end of the run. ← steps back, and Home goes to the start."
_AT_START = "This is the start of the run. → steps forwards."


def step(stage: "Stage") -> None:
    stage.transport.seek(stage.player.step(), _AT_END)


def step_back(stage: "Stage") -> None:
    stage.transport.seek(stage.player.step_back(), _AT_START)


def to_start(stage: "Stage") -> None:
    stage.transport.seek(stage.player.back_to(None), _AT_START)


def to_end(stage: "Stage") -> None:
    stage.transport.seek(stage.player.forwards_to(None), _AT_END, "Running to the end")


def to_next(stage: "Stage", kind: type) -> None:
    name, plans = _NAMES[kind], [cursor.plan for cursor in stage.player.moving]
    if kind is ev.Jump and not any(plan.algorithm.lookback.KEEPS for plan in plans):
        raise InputError(
            f"{plans[0].algorithm.title} never jumps. Press a, and choose gaschnig or cbj."
        )
    missing = f"There is no later {name} in this run."
    if kind is ev.Solution and not plans[0].options.all_solutions and stage.side.state.solutions:
        missing = "This run stops at its first solution. Press A to look for all of them."
    stage.transport.seek(stage.player.forwards_to(kind), missing, f"Looking for the next {name}")


def to_previous(stage: "Stage", kind: type) -> None:
    stage.transport.seek(stage.player.back_to(kind), f"There is no earlier {_NAMES[kind]}.")


def to_position(stage: "Stage", side: Side, position: int) -> None:
    """To the step at or before a position."""
    stage.say("")
    step = side.cursor.timeline.previous_step(position + 1, stage.player.size)
    stage.transport.seek(stage.player.go(side.cursor, step))


def to_node(stage: "Stage", side: Side, node: int) -> None:
    timeline = side.cursor.timeline
    to_position(stage, side, min(timeline.tree.decided[node], len(timeline)))


def ask_position(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.prompt import Prompt

    def go(text: str) -> None:
        parse_position(text)
        stage.transport.seek(stage.player.go_to(text))

    hint = f"Such as jump:2, dead-end:1, node:300 or end. This is {stage.side.cursor.meaning()}."
    stage.app.push_screen(Prompt("Go to", hint, go))


def play(stage: "Stage") -> None:
    if stage.transport.playing:
        stage.transport.stop()
    elif all(cursor.at_end for cursor in stage.player.moving):
        raise InputError(_AT_END)
    else:
        stage.say("")
        stage.transport.play()


def change_speed(stage: "Stage", by: int) -> None:
    if not 0 <= stage.look.speed + by < len(SPEEDS):
        raise InputError(f"That is the {'fastest' if by > 0 else 'slowest'} speed.")
    stage.look.speed += by
    if not stage.transport.playing:
        stage.say(f"Space will play {SPEEDS[stage.look.speed]:,} steps a second.")


def change_step_size(stage: "Stage") -> None:
    stage.player.size = CHECK if stage.player.size == VALUE else VALUE


def change_side(stage: "Stage") -> None:
    _need_two(stage)
    stage.player.alone = {None: 0, 0: 1, 1: None}[stage.player.alone]


def to_first_difference(stage: "Stage") -> None:
    _need_two(stage)
    if reason := why_trees_differ(*stage.scene.plans):
        raise InputError(reason)

    def seek() -> Seek[bool]:
        cursors = stage.player.cursors
        if (node := (yield from first_difference(*cursors))) is None:
            return False
        for cursor in cursors:
            ended = node >= len(cursor.timeline.tree)
            cursor.position = yield from cursor.locate("end" if ended else f"node:{node + 1}")
        stage.say(f"The first difference: the two try the same {node:,} nodes, and part here.")
        return True

    stage.transport.seek(seek(), "There is no difference: the two try exactly the same nodes.")


def edit_breakpoints(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.prompt import Prompt

    def apply(text: str) -> None:
        parts = [part for part in text.split(";") if part.strip()]
        stage.player.breakpoints = [parse_breakpoint(part, stage.side.words) for part in parts]

    name = stage.side.words.names[-1]
    hint = (
        "Play and seeking stop at a kind of event, a variable, a value, or a mix, as in: "
        f"jump; {name}; reject {name}. Write variable=value for both. Empty clears them."
    )
    present = "; ".join(breakpoint.text for breakpoint in stage.player.breakpoints)
    stage.app.push_screen(Prompt("Breakpoints", hint, apply, present))


def _need_two(stage: "Stage") -> None:
    if len(stage.sides) < 2:
        raise InputError("That key is for two runs side by side. Press c to compare.")
