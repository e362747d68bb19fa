"""Commands for the classroom: the quiz, "why?", figures, and adding to a lesson."""

import os
from functools import partial
from io import StringIO
from typing import TYPE_CHECKING

from visualcsp.model.errors import InputError
from visualcsp.replay.grain import CHECK
from visualcsp.tui.dialogs.choice import Choice
from visualcsp.tui.side import Side

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage


def quiz(stage: "Stage", length: int | None = None) -> None:
    from visualcsp.classroom.quiz import LENGTH, Quiz
    from visualcsp.tui.modes.quiz import QuizMode

    if len(stage.sides) > 1:
        raise InputError("A quiz needs one run. Press c, and keep one side.")
    mode = QuizMode(stage, Quiz(stage.side.cursor, length or LENGTH))
    stage.transport.seek(mode.ask(), doing="Looking for a question")


def why(stage: "Stage", side: Side | None = None, node: int | None = None) -> None:
    from visualcsp.tui.modes.why import WhyMode

    stage.transport.stop()
    if stage.mode:
        stage.mode.leave()
    stage.enter(WhyMode(stage, side or stage.side, node))


def export(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.picker import Picker

    formats = {
        "svg": "SVG, for slides and web pages",
        "dot": "Graphviz DOT",
        "tex": "TikZ, for LaTeX",
    }
    names = {
        f"{view}.{ending}": f"The {what} as {text}"
        for view, what in (("tree", "search tree"), ("graph", "constraint graph"))
        for ending, text in formats.items()
    }
    names["screen.svg"] = "The whole screen as SVG"
    choices = [Choice(name, text, partial(_ask_where, stage, name)) for name, text in names.items()]
    stage.app.push_screen(
        Picker("Export this step" + f" of {stage.side.label}" * bool(stage.side.label), choices)
    )


def _figure(stage: "Stage", view: str, path: str) -> tuple[str, str]:
    from visualcsp.export.exporting import export
    from visualcsp.tui.capture import screen_as_svg

    if view != "screen":
        return export(stage.side.cursor, view, path, stage.look.hide_rejected, stage.look.fold)
    if not path.lower().endswith(".svg"):
        raise InputError("The screen is saved as SVG, so the name must end in .svg.")
    return screen_as_svg(stage), ""


def _ask_where(stage: "Stage", name: str) -> object:
    from visualcsp.formats.saving import save
    from visualcsp.tui.dialogs.prompt import Prompt

    view = name.partition(".")[0]
    text, note = _figure(stage, view, name)  # so that a refusal comes before any typing
    if stage.visualcsp.offered is not None:  # a visitor gets a download, and writes nothing here
        stage.app.deliver_text(StringIO(text), save_filename=name, encoding="utf-8")
        stage.say(f"{name} goes to your browser's downloads. {note}")
        return None
    warned = set()

    def write(path: str) -> None:
        path = path.strip()
        again = path in warned
        if os.path.lexists(os.path.expanduser(path)):
            warned.add(path)
        save(path, _figure(stage, view, path)[0], again, "Press Enter again to replace it.")
        stage.say(f"Saved {path}. {note}")

    return Prompt("Save as", note or f"In {os.getcwd()}", write, name)


def add_to_lesson(stage: "Stage") -> None:
    from visualcsp.classroom.lesson import Stop, check_figures
    from visualcsp.classroom.lesson_writer import add_stop
    from visualcsp.tui.dialogs.prompt import Prompt

    app, look, origin = stage.visualcsp, stage.look, stage.scene.origin
    if app.offered is not None:
        raise InputError("A visitor cannot write files on this host.")
    if origin is None:
        raise InputError("A lesson names its puzzles, and this one was built in code.")
    at = tuple(cursor.meaning() for cursor in stage.player.cursors)
    switches = {"hide_rejected": look.hide_rejected, "fold": look.fold, "board": look.board}
    switches["by_check"] = stage.player.size == CHECK

    def write(note: str, path: str) -> None:
        stop = Stop(
            "", origin, stage.scene.plans, at if at[1:] else at[0], stage.only, switches, note, None
        )
        if not (path := path.strip()):
            raise InputError("Type the name of a file.")
        count = add_stop(path, stop)
        look.lesson_file = path
        stage.say(f"Added stop {count} to {path}. Open it with: visualcsp lesson {path}")

    def ask_file(note: str) -> Prompt:
        check_figures(note, len(stage.sides))
        hint = "The stop goes at the end of this file, which is made if need be."
        return Prompt("Lesson file", hint, partial(write, note), look.lesson_file)

    app.push_screen(
        Prompt(
            "Add this moment to a lesson", "A note for it, in Markdown. It may be empty.", ask_file
        )
    )
