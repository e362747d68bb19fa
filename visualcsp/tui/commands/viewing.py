"""Commands that change what is shown, and not the run."""

from typing import TYPE_CHECKING

from visualcsp.model.errors import InputError
from visualcsp.replay.cursor import Seek
from visualcsp.tui.arrangement import ZOOMABLE
from visualcsp.tui.panes.tree import TreePane

if TYPE_CHECKING:
    from visualcsp.tui.stage import Stage


def toggle_rejected(stage: "Stage") -> None:
    _change_tree(stage, not stage.look.hide_rejected, stage.look.fold)


def toggle_folding(stage: "Stage") -> None:
    _change_tree(stage, stage.look.hide_rejected, not stage.look.fold)


def _change_tree(stage: "Stage", hide: bool, fold: bool) -> None:
    def change() -> Seek[None]:
        for side in stage.sides:
            yield from side.lay_out(hide, fold)
        stage.look.hide_rejected, stage.look.fold = hide, fold

    _need_tree(stage)
    playing = stage.transport.playing
    stage.transport.seek(change(), doing="Laying out the tree")
    if playing and not stage.transport.seeking:
        stage.transport.play()


def scroll(stage: "Stage", across: int = 0, down: int = 0) -> None:
    _need_tree(stage)
    trees = [pane for pane in stage.query(TreePane) if pane.side.cursor in stage.player.moving]
    moved = [pane.scroll_by(across, down) for pane in trees]
    if not any(moved):
        raise InputError("There is no more of the tree in that direction.")


def _need_tree(stage: "Stage") -> None:
    if all(plan.algorithm.local for plan in stage.scene.plans):
        raise InputError("Local search has no tree.")


def zoom(stage: "Stage", pane: str | None) -> None:
    stage.only = () if pane is None or stage.only == (pane,) else (pane,)
    stage.place()


def zoom_next(stage: "Stage") -> None:
    now = stage.only[0] if len(stage.only) == 1 else None
    zoom(stage, dict(zip([None, *ZOOMABLE], [*ZOOMABLE, None], strict=True))[now])


def toggle_board(stage: "Stage") -> None:
    if not stage.side.board:
        raise InputError("This puzzle has no board. Queens and sudoku do.")
    stage.look.board = not stage.look.board
    stage.place()


def toggle_theme(stage: "Stage") -> None:
    stage.app.theme = "dark" if stage.app.theme == "light" else "light"


def analyse(stage: "Stage") -> None:
    from visualcsp.tui.analysis import AnalysisScreen
    from visualcsp.tui.commands.rerunning import rerun

    stage.app.push_screen(AnalysisScreen(stage.side.plan, lambda order: rerun(stage, order=order)))


def escape(stage: "Stage") -> None:
    if stage.transport.seeking:
        stage.transport.stop()
        stage.say("Stopped. The same key goes on; a click on the timeline shows what was found.")
    elif stage.transport.playing:
        stage.transport.stop()
    else:
        zoom(stage, None)


def show_help(stage: "Stage") -> None:
    from visualcsp.tui.dialogs.help import Help

    stage.app.push_screen(Help(stage.actions))


def home(stage: "Stage") -> None:
    stage.visualcsp.go_home()


def leave(stage: "Stage") -> None:
    stage.app.exit()
