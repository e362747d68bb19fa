"""A stop of a lesson: the stage, with a note above it and keys to the other stops."""

from functools import partial

from textual.geometry import Region

from visualcsp.classroom.lesson import COURSE, Lesson, with_figures
from visualcsp.classroom.lesson_reader import load_lesson
from visualcsp.classroom.quiz import Quiz
from visualcsp.model.errors import InputError
from visualcsp.replay.cursor import Seek
from visualcsp.replay.grain import CHECK, VALUE
from visualcsp.tui.action import group
from visualcsp.tui.look import Look
from visualcsp.tui.modes.quiz import QuizMode
from visualcsp.tui.panes.note import NotePane
from visualcsp.tui.scene import Scene
from visualcsp.tui.stage import Stage


class LessonStage(Stage):
    def __init__(
        self, lesson: Lesson, number: int, look: Look, detour: tuple[Scene, str, str] | None = None
    ) -> None:
        """`detour` is another run that the lecturer chose here, a message, and the stop's note."""
        self.lesson, self.number, self.stop = lesson, number, lesson.stops[number]
        stop, self.on_detour = self.stop, detour is not None
        scene, message, note = detour or (Scene(stop.plans, stop.origin, stop.at), "", "")
        super().__init__(scene, look, message)
        if not detour:
            look.hide_rejected, look.fold, look.board = (
                stop.switches[key] for key in ("hide_rejected", "fold", "board")
            )
            self.player.size = CHECK if stop.switches["by_check"] else VALUE
        if lesson.name not in COURSE:
            look.lesson_file = lesson.name
        self.only, self.show_note = stop.panes, bool(stop.note or stop.title)
        self.note = NotePane()
        self.note.note, self.note.heading = note, stop.title or lesson.title
        self.panes = {"note": self.note, **self.panes}
        self.always += group(
            "Lesson",
            ("pagedown", "PgDn", "Next stop", partial(LessonStage.turn, by=1)),
            ("pageup", "PgUp", "Previous stop", partial(LessonStage.turn, by=-1)),
            ("n", "n", "Hide or show the note", LessonStage.toggle_note),
            ("]", "]", "More of a long note", LessonStage.turn_note),
        )

    def opening(self) -> Seek[None]:
        try:
            yield from super().opening()
        except InputError as error:
            raise InputError(f"Stop {self.number + 1}: {error}") from None
        if self.on_detour:
            return
        self.note.note = with_figures(self.stop.note, self.player.cursors)
        self.place()
        if isinstance(question := self.stop.question, str):
            yield from QuizMode(self, Quiz(self.side.cursor, 1, [question])).ask()
        elif question:
            yield from QuizMode(self, None, question).ask()

    def reopen(self, scene: Scene, message: str = "") -> None:
        detour = scene, message, self.note.note
        self.visualcsp.present(LessonStage(self.lesson, self.number, self.look, detour))

    def turn(self, by: int) -> None:
        lesson, number = self.lesson, self.number + by
        if not 0 <= number < len(lesson.stops):
            if (name := lesson.neighbour(by)) is None:
                raise InputError(f"This is the {'last' if by > 0 else 'first'} stop. h goes home.")
            lesson = load_lesson(name)
            number = 0 if by > 0 else len(lesson.stops) - 1
        self.visualcsp.present(LessonStage(lesson, number, self.look))

    def toggle_note(self) -> None:
        self.show_note = not self.show_note
        self.place()

    def turn_note(self) -> None:
        self.note.page += 1

    def regions(self, area: Region) -> dict[str, Region]:
        if not self.show_note:
            return super().regions(area)
        rows = min(len(self.note.lines(area.width)), max(area.height // 5, 3)) + 2
        note, rest = area.split_horizontal(min(max(rows, 3), area.height))
        return {"note": note, **super().regions(rest)}

    def status(self) -> str:
        place = f"{self.lesson.title} {self.number + 1}/{len(self.lesson.stops)}"
        return " · ".join(
            filter(None, [super().status(), place if self.size.width > 100 else place.split()[-1]])
        )

    def hints(self) -> list[tuple[str, str]]:
        if self.mode:
            return [*super().hints()[:-2], ("PgDn", "next stop"), *super().hints()[-2:]]
        return [
            ("PgDn", "next stop"),
            ("PgUp", "previous"),
            ("←→", "step"),
            ("space", "play"),
            ("n", "note"),
            ("?", "help"),
            ("q", "quit"),
        ]
