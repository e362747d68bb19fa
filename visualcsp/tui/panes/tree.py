"""The search tree's pane. Before search it shows the propagation; in local search, a plot."""

from textual import events
from textual.message import Message

from visualcsp.drawing.canvas import Canvas, Line
from visualcsp.model.text import counted
from visualcsp.tui.panes.pane import SidePane
from visualcsp.tui.panes.plot import draw_conflicts
from visualcsp.tui.panes.propagation import draw_propagation
from visualcsp.tui.panes.tree_painter import TreePainter
from visualcsp.tui.side import Side

LEGEND: list[Line] = [
    [("(a)", "path"), (" assigned", "dim")],
    [("a", "dim"), ("×", "bad"), (" rejected", "dim")],
    [("[a]", "bad"), (" dead-end below", "dim")],
    [("▲", "good"), (" solution", "dim")],
    [("┊", "jump"), (" jump", "dim")],
]
_ONLY_HERE: Line = [("a", "underline shade title"), (" only this side", "dim")]


class TreePane(SidePane):
    class NodeClicked(Message):
        def __init__(self, side: Side, node: int, ask_why: bool) -> None:
            super().__init__()
            self.side, self.node, self.ask_why = side, node, ask_why

    def __init__(self, side: Side) -> None:
        super().__init__(side)
        self.painter = TreePainter(side)

    def draw(self, canvas: Canvas) -> None:
        side = self.side
        self.painter.spots.clear()
        title, notes = "Search tree", []
        if side.plan.algorithm.local:
            title = "Conflicts over time"
            draw_conflicts(canvas, side)
        elif side.state.phase in ("preprocess", "propagate"):
            title = "Before search"
            draw_propagation(canvas, side)
        else:
            self.painter.paint(canvas)
            size = f"{counted(side.state.assignments, 'node')} without the rejected"
            notes = [size] * side.look.hide_rejected + ["folded"] * side.look.fold
            if self.painter.low:
                self.column_titles = [(canvas.width - 16, "‹ more to left")]
            legend = [_ONLY_HERE] * bool(side.overlay) + LEGEND
            spans = [(*item, ("   ", "")) for item in legend]
            self.captions = [
                [span for item in spans[:count] for span in item][:-1]
                for count in range(len(legend), 0, -1)
            ]
        self.heading = " · ".join([side.label or title, *notes])

    def scroll_by(self, columns: int, levels: int) -> bool:
        """Whether there was anywhere to scroll to."""
        before = self.canvas.chars
        self.painter.scroll_by(columns, levels)
        self.redraw()
        return self.canvas.chars != before

    def on_click(self, event: events.Click) -> None:
        for (left, right, y), node in self.painter.spots.items():
            if y == event.y - 1 and left <= event.x - 1 < right:
                self.post_message(self.NodeClicked(self.side, node, event.button == 3))

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.scroll_by(*((3, 0) if event.shift or self.painter.all_levels else (0, 1)))

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.scroll_by(*((-3, 0) if event.shift or self.painter.all_levels else (0, -1)))
