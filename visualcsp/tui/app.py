"""The application. It only switches screens."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, ClassVar

from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.screen import Screen

from visualcsp.formats.loading import Origin
from visualcsp.tui.look import Look
from visualcsp.tui.palette import THEMES
from visualcsp.tui.plain import PlainFilter
from visualcsp.tui.scene import LessonScene, Opening, Scene
from visualcsp.tui.stage import Stage


class VisualCsp(App[None]):
    TITLE = "visualcsp"
    CSS_PATH = "app.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "interrupt", priority=True)]

    def __init__(
        self,
        scene: Opening = None,
        theme: str = "dark",
        plain: bool = False,
        offered: Sequence[Origin] | None = None,
    ) -> None:
        """`offered` makes it a visitor's: of the host's files, only those puzzles can be opened."""
        self.offered = offered
        self.look = Look(plain)
        self._plain_filter = PlainFilter()
        super().__init__()
        self.opening = scene
        for each in THEMES:
            self.register_theme(each)
        self.theme = theme

    def on_mount(self) -> None:
        if self.opening:
            self.open(self.opening)
        else:
            self.go_home()

    def open(self, scene: Scene | LessonScene, message: str = "") -> None:
        if isinstance(scene, Scene):
            return self.present(Stage(scene, self.look, message))
        from visualcsp.tui.lesson_stage import LessonStage

        self.present(LessonStage(scene.lesson, scene.stop, self.look))

    def go_home(self) -> None:
        from visualcsp.tui.home import Home

        self.present(Home(self))

    def present(self, screen: Screen[None]) -> None:
        """Put a screen in the place of the present one, and of any dialogs over it."""
        while len(self.screen_stack) > 2:
            self.pop_screen()
        if len(self.screen_stack) == 2:
            self.switch_screen(screen)
        else:
            self.push_screen(screen)

    def action_interrupt(self) -> None:
        self.exit(return_code=130)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *[self._plain_filter] * self.look.plain]

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if isinstance(screen, Stage):
            for action in screen.actions:
                key = f"Key: {action.keys[0]}"
                yield SystemCommand(action.title, key, partial(screen.perform, action))
        else:
            yield SystemCommand("Quit", "Key: q", self.exit)
