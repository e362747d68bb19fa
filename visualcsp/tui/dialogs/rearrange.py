"""Putting the variables in order by hand."""

from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import OptionList

from visualcsp.model.text import shown
from visualcsp.tui.dialogs.dialog import Dialog


class Rearrange(Dialog):
    KEYS = "enter run · esc close"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left,shift+up", "move(-1)", priority=True),
        Binding("right,shift+down", "move(1)", priority=True),
        Binding("enter", "accept", priority=True),
    ]

    def __init__(self, order: list[str], apply: Callable[[tuple[str, ...]], object]) -> None:
        super().__init__(
            "Ordering by hand", "↑ ↓ pick a variable. ← moves it earlier, and → later."
        )
        self.order, self.apply = list(order), apply
        self.options = OptionList(*map(self._row, range(len(order))))

    def body(self) -> ComposeResult:
        yield self.options

    def _row(self, place: int) -> Text:
        return Text(f"{place + 1:>3}  {shown(self.order[place])}")

    def action_move(self, by: int) -> None:
        here = self.options.highlighted or 0
        if 0 <= (there := here + by) < len(self.order):
            self.order[here], self.order[there] = self.order[there], self.order[here]
            for place in (here, there):
                self.options.replace_option_prompt_at_index(place, self._row(place))
            self.options.highlighted = there

    def action_accept(self) -> None:
        self.attempt(lambda: self.apply(tuple(self.order)))
