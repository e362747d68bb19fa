"""Text too long for its pane, to scroll through."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from visualcsp.tui.dialogs.dialog import Dialog


class Reader(Dialog):
    KEYS = "↑ ↓ scroll · esc close"
    BINDINGS: ClassVar[list[BindingType]] = [("enter", "close", "Close")]

    def __init__(self, heading: str, text: str) -> None:
        super().__init__(heading)
        self.text = text

    def body(self) -> ComposeResult:
        yield VerticalScroll(Static(Text(self.text)))
