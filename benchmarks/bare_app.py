"""The screen's baselines: a Textual app that repaints 40 coloured lines, or with "empty", none."""

import sys

from rich.text import Text
from textual.app import App
from textual.widgets import Static

COLOURS = ["red", "green", "blue", "yellow", "magenta", "cyan"]


class Bare(App):
    presses = 0

    def compose(self):
        yield Static("ready")

    def on_key(self):
        if "empty" not in sys.argv:
            self.presses += 1
            lines = [
                Text(
                    f"line {n} after key {self.presses} ".ljust(120, "."),
                    COLOURS[(n + self.presses) % 6],
                )
                for n in range(40)
            ]
            self.query_one(Static).update(Text("\n").join(lines))


Bare().run()
