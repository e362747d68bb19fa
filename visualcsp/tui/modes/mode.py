"""What the stage needs of a mode, and the pane that a mode paints."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual import events

from visualcsp.drawing.canvas import Canvas
from visualcsp.solver.search import NONE
from visualcsp.tui.action import Action
from visualcsp.tui.panes.pane import Pane

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage


class Mode:
    actions: Sequence[Action]
    refusal: str  # for a key that would move the run

    def __init__(self, stage: "Stage") -> None:
        self.stage, self.side = stage, stage.side

    def hints(self) -> list[tuple[str, str]]:
        raise NotImplementedError

    def height(self, width: int) -> int:
        """The rows that it wants."""
        raise NotImplementedError

    def paint(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def click(self, x: int, y: int) -> None:
        """A click in its pane."""

    def leave(self) -> None:
        self.stage.transport.stop()
        self.side.secret, self.side.selected, self.side.pointed = False, None, NONE
        self.stage.enter(None)


class ModePane(Pane):
    mode: Mode | None = None

    def paint(self, canvas: Canvas) -> None:
        if self.mode:
            self.mode.paint(canvas)

    def on_click(self, event: events.Click) -> None:
        if self.mode:
            self.mode.click(event.x, event.y)
