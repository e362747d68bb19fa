"""A line to type."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.widgets import Input

from visualcsp.tui.dialogs.dialog import Dialog


class Prompt(Dialog):
    KEYS = "enter accept · esc close"

    def __init__(
        self, heading: str, hint: str, apply: Callable[[str], object], text: str = ""
    ) -> None:
        super().__init__(heading, hint)
        self.apply, self.text = apply, text

    def body(self) -> ComposeResult:
        field = Input(self.text, compact=True, select_on_focus=False)
        field.cursor_blink = False
        yield field

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.attempt(lambda: self.apply(event.value))
