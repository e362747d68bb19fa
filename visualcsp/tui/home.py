"""The home screen: one key to a running example, and everything else a few keys away."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import Screen
from textual.widgets import OptionList, Static

from visualcsp.classroom.lesson import COURSE
from visualcsp.classroom.lesson_reader import load_lesson
from visualcsp.classroom.quiz import LENGTH
from visualcsp.formats.loading import Origin
from visualcsp.model.errors import InputError
from visualcsp.model.text import shown_lines
from visualcsp.solver.options import Options
from visualcsp.solver.plan import make_plan
from visualcsp.tui.actions import ACTIONS
from visualcsp.tui.dialogs.choice import Choice
from visualcsp.tui.dialogs.dialog import Dialog
from visualcsp.tui.dialogs.help import Help
from visualcsp.tui.dialogs.picker import Picker, rows
from visualcsp.tui.dialogs.puzzles import puzzle_picker
from visualcsp.tui.panes.bars import Bar, key_hints
from visualcsp.tui.panes.logo import Logo
from visualcsp.tui.scene import LessonScene, Scene

if TYPE_CHECKING:
    from visualcsp.tui.app import VisualCsp

_HINTS = [("enter", "open"), ("↑↓", "choose"), ("?", "help"), ("q", "quit")]


class Home(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        ("q", "app.quit", "Quit"),
        ("question_mark", "help", "Help"),
        ("p", "puzzles", "Puzzles"),
    ]

    def __init__(self, app: "VisualCsp") -> None:
        super().__init__()
        self.visualcsp = app
        self.choices = [
            Choice(
                "Watch a backjump",
                "Gaschnig's algorithm on the survey's puzzle",
                self._example,
                "It plays by itself up to the first jump, from x7 to x3. "
                "Then the arrow keys step forwards and back.",
            ),
            Choice(
                "Compare two orderings",
                "The same puzzle along d1 and d2",
                lambda: self._open(Origin("colouring"), Options(order="d1"), Options(order="d2")),
                "Two runs step together, and one finishes long before the other.",
            ),
            Choice(
                "Take the course",
                "Short lessons that follow the survey",
                self._lessons,
                "From constraint networks to backjumping, learning, look-ahead and structure.",
            ),
            Choice(
                "Take a quiz",
                "Say where the search jumps, before it does",
                lambda: self._open(Origin("colouring"), Options("cbj"), questions=LENGTH),
                "In any other run, the key u starts a quiz on that run.",
            ),
            Choice(
                "Pick a puzzle",
                "A bundled one, or a file of your own",
                self._puzzles,
                "Map colouring, scheduling, queens, the zebra puzzle, crosswords and more.",
            ),
        ]
        self.remark = Static(classes="remark")

    def compose(self) -> ComposeResult:
        with Vertical(id="welcome"):
            yield Logo()
            yield OptionList(*rows(self.choices))
            yield self.remark
        yield Bar(lambda: key_hints(_HINTS))

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        self.remark.update(Text(self.choices[event.option_index].more))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._attempt(self.choices[event.option_index].act)

    def action_help(self) -> None:
        self.app.push_screen(Help(ACTIONS))

    def action_puzzles(self) -> None:
        self._attempt(self._puzzles)

    def _attempt(self, act: Callable[[], object]) -> None:
        try:
            if isinstance(dialog := act(), Dialog):
                self.app.push_screen(dialog)
        except InputError as error:
            self.remark.update(Text(shown_lines(str(error))))

    def _puzzles(self) -> Picker:
        return puzzle_picker(self.visualcsp, lambda origin: self._open(origin, Options()))

    def _lessons(self) -> Picker:
        def start(name: str) -> None:
            self.visualcsp.open(LessonScene(load_lesson(name)))

        return Picker(
            "The course",
            [Choice(name, text, partial(start, name)) for name, text in COURSE.items()],
        )

    def _open(self, origin: Origin, *options: Options, questions: int = 0) -> None:
        puzzle = origin.load()
        self.visualcsp.open(
            Scene([make_plan(puzzle, each) for each in options], origin, questions=questions)
        )

    def _example(self) -> None:
        origin = Origin("colouring")
        plan = make_plan(origin.load(), Options("gaschnig", "d1"))
        self.visualcsp.open(Scene([plan], origin, play_to="jump:1"))
