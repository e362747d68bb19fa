"""The screen on which one run, or two, are stepped through."""

from typing import TYPE_CHECKING, cast

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region, Size
from textual.screen import Screen

from visualcsp.drawing.canvas import wrap
from visualcsp.drawing.graph_layout import GraphLayout
from visualcsp.model.errors import InputError
from visualcsp.replay.comparison import Overlay, labels, why_trees_differ
from visualcsp.replay.cursor import Seek
from visualcsp.replay.grain import CHECK
from visualcsp.replay.player import Player
from visualcsp.tui.action import Action
from visualcsp.tui.actions import ACTIONS, GENERAL, HARMLESS
from visualcsp.tui.arrangement import arrange
from visualcsp.tui.captions import headers_for, hints_for
from visualcsp.tui.commands import moving, teaching
from visualcsp.tui.look import Look
from visualcsp.tui.modes.mode import Mode, ModePane
from visualcsp.tui.panes.algorithm import AlgorithmPane
from visualcsp.tui.panes.bars import Bar, Notice, key_hints
from visualcsp.tui.panes.graph import GraphPane
from visualcsp.tui.panes.instantiation import InstantiationPane
from visualcsp.tui.panes.narration import NarrationPane
from visualcsp.tui.panes.pane import Pane
from visualcsp.tui.panes.timeline import Scoreboard, TimelinePane
from visualcsp.tui.panes.tree import TreePane
from visualcsp.tui.scene import Scene
from visualcsp.tui.side import Side
from visualcsp.tui.transport import SPEEDS, Transport

if TYPE_CHECKING:
    from visualcsp.tui.app import VisualCsp

_SIDE_PANES = {
    "graph": GraphPane,
    "instantiation": InstantiationPane,
    "algorithm": AlgorithmPane,
    "tree": TreePane,
    "narration": NarrationPane,
}


class Stage(Screen[None]):
    def __init__(self, scene: Scene, look: Look, message: str = "") -> None:
        super().__init__()
        self.scene, self.look = scene, look
        self.player = Player(scene.plans)
        graph = GraphLayout(scene.plans[0].puzzle)
        self.sides = [Side(cursor, look, graph) for cursor in self.player.cursors]
        if len(self.sides) == 2:
            self._pair_up(*self.sides)
        self.transport = Transport(self)
        self.only: tuple[str, ...] = ()  # the panes to show, if not all
        self.always = list(GENERAL)  # the actions that work in any mode
        self.mode: Mode | None = None
        self.painted = self._stale = False

        self.notice, self._mode_pane = Notice(), ModePane()
        self.notice.text = message or " ".join(scene.plans[0].puzzle.notes[:3])
        self.panes: dict[str, Pane] = {"header": Bar(lambda: headers_for(scene.plans), self.status)}
        for number, side in enumerate(self.sides):
            self.panes |= {f"{name}{number}": make(side) for name, make in _SIDE_PANES.items()}
        single = len(self.sides) == 1
        self.panes["timeline"] = (
            TimelinePane(self.sides) if single else Scoreboard(self.sides, self.player)
        )
        self.panes |= {
            "mode": self._mode_pane,
            "footer": Bar(lambda: key_hints(self.hints())),
            "notice": self.notice,
        }
        self.placed: dict[str, Region] = {}

    @property
    def visualcsp(self) -> "VisualCsp":
        return cast("VisualCsp", self.app)

    @property
    def side(self) -> Side:
        """The side that a choice applies to: the one that moves alone, or else the last."""
        return self.sides[-1 if self.player.alone is None else self.player.alone]

    @property
    def actions(self) -> list[Action]:
        usual = [*self.mode.actions, *HARMLESS] if self.mode else ACTIONS
        return list(dict.fromkeys([*usual, *self.always]))

    def _pair_up(self, left: Side, right: Side) -> None:
        left.label, right.label = labels([plan.options for plan in self.scene.plans])
        if left.label == right.label:
            left.label, right.label = f"{left.label} (left)", f"{right.label} (right)"
        if not why_trees_differ(*self.scene.plans):
            left.overlay = Overlay(left.cursor, right.cursor)
            right.overlay = Overlay(right.cursor, left.cursor)

    def compose(self) -> ComposeResult:
        self.place(self.app.size)
        yield from self.panes.values()

    def on_mount(self) -> None:
        self.transport.seek(self.opening())
        if self.scene.play_to:
            self.transport.play(until=self.scene.play_to)

    def opening(self) -> Seek[None]:
        yield from self.player.go_to(self.scene.at)
        if self.scene.questions:
            self.call_later(teaching.quiz, self, self.scene.questions)

    def reopen(self, scene: Scene, message: str = "") -> None:
        """Give way to another run."""
        self.visualcsp.open(scene, message)

    def enter(self, mode: Mode | None) -> None:
        self.mode = self._mode_pane.mode = mode
        self.place()
        self.repaint()

    def on_resize(self, event: events.Resize) -> None:
        self.place(event.size)

    def on_screen_suspend(self) -> None:
        if self.transport.playing:
            self.transport.stop()

    def on_screen_resume(self) -> None:
        self.repaint()

    def regions(self, area: Region) -> dict[str, Region]:
        """Where the panes between the header and the footer go."""
        foot = min(self.mode.height(area.width), area.height // 2) if self.mode else None
        return arrange(area, self.sides, self.only, foot)

    def place(self, size: Size | None = None) -> None:
        width, height = size or self.app.size
        regions = self.regions(Region(0, 1, width, max(height - 2, 0)))
        regions |= {"header": Region(0, 0, width, 1), "footer": Region(0, height - 1, width, 1)}
        if self.notice.text:
            lines = min(len(wrap(self.notice.text, width - 2)), 6)
            regions["notice"] = Region(0, height - lines, width, lines)
        for name, pane in self.panes.items():
            region = regions.get(name)
            if region != self.placed.get(name) or not self.placed:
                pane.display = bool(region)
                if region:
                    pane.styles.offset = region.offset
                    pane.styles.width, pane.styles.height = region.size
        self.placed = regions

    def repaint(self) -> None:
        """Paint once the waiting keys are dealt with, so that a held key builds no backlog."""
        if not self._stale:
            self._stale = True
            self.call_later(self._paint)

    def _paint(self) -> None:
        self._stale, self.painted = False, True
        for name in self.placed:
            self.panes[name].redraw()

    def say(self, message: str) -> None:
        if message != self.notice.text:
            self.notice.text = message
            self.place()
            self.repaint()

    def on_key(self, event: events.Key) -> None:
        for action in self.actions:
            if event.key in action.keys or (event.is_printable and event.character in action.keys):
                event.stop()
                event.prevent_default()
                return self.perform(action)
        if self.mode and any(event.key in action.keys for action in ACTIONS):
            self.say(self.mode.refusal)

    def perform(self, action: Action) -> None:
        if not self.transport.seeking:
            self.say("")
        try:
            action.run(self)
        except InputError as error:
            self.say(str(error))
        self.repaint()

    def on_tree_pane_node_clicked(self, message: TreePane.NodeClicked) -> None:
        if self.mode and message.side.selected is None:
            self.say(self.mode.refusal)
        elif self.mode or message.ask_why:
            teaching.why(self, message.side, message.node)
        else:
            moving.to_node(self, message.side, message.node)

    def on_timeline_pane_clicked(self, message: TimelinePane.Clicked) -> None:
        moving.to_position(self, message.side, message.position)

    def hints(self) -> list[tuple[str, str]]:
        return (
            self.mode.hints() if self.mode else hints_for(self.scene.plans, self.transport.playing)
        )

    def status(self) -> str:
        parts = ["check by check"] * (self.player.size == CHECK)
        parts += [f"breakpoints: {len(self.player.breakpoints)}"] * bool(self.player.breakpoints)
        parts += [f"playing {SPEEDS[self.look.speed]:,}/s"] * self.transport.playing
        return " · ".join(parts)
