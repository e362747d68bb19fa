"""A widget that paints a canvas, and sends the terminal only the lines that changed."""

from itertools import groupby

from rich.segment import Segment
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from visualcsp.drawing.canvas import Canvas, Line, Span, line_width
from visualcsp.replay.focus import Focus
from visualcsp.tui.palette import style_of
from visualcsp.tui.side import Side


class Pane(Widget):
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self.canvas = Canvas(0, 0)
        self._light = False
        self._strips: dict[int, Strip] = {}

    def paint(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def redraw(self) -> None:
        old, was_light = self.canvas, self._light
        self._paint_afresh()
        new = self.canvas
        if (old.width, old.height, was_light) != (new.width, new.height, self._light):
            self._strips.clear()
            self.refresh()
            return
        for y in range(new.height):
            if new.chars[y] != old.chars[y] or new.roles[y] != old.roles[y]:
                self._strips.pop(y, None)
                self.refresh(Region(0, y, new.width, 1))

    def _paint_afresh(self) -> None:
        self.canvas, self._light = Canvas(*self.size), self.app.theme == "light"
        if self.canvas.width and self.canvas.height:
            self.paint(self.canvas)

    def render_line(self, y: int) -> Strip:
        if (self.canvas.width, self.canvas.height) != self.size:
            self._paint_afresh()
            self._strips.clear()
        if y >= self.canvas.height:
            return Strip.blank(self.canvas.width)
        if y not in self._strips:
            chars, segments, x = self.canvas.chars[y], [], 0
            for role, run in groupby(self.canvas.roles[y]):
                start, x = x, x + len(list(run))
                segments.append(Segment("".join(chars[start:x]), style_of(role, self._light)))
            self._strips[y] = Strip(segments, self.canvas.width)
        return self._strips[y]


class FramedPane(Pane):
    """A pane with a border. `draw` fills the inside, and may set the title and the captions."""

    heading = ""

    def __init__(self) -> None:
        super().__init__()
        self.captions: list[Line] = []  # for the lower border: the first that fits is shown
        self.column_titles: list[tuple[int, str]] = []  # for the upper one

    def draw(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def paint(self, canvas: Canvas) -> None:
        width, bottom = canvas.width, canvas.height - 1
        if width < 8 or bottom < 2:
            return
        inside = Canvas(width - 2, bottom - 1)
        self.captions, self.column_titles = [], []
        self.draw(inside)
        canvas.paste(inside, 1, 1)
        canvas.put(0, 0, f"╭{'─' * (width - 2)}╮", "frame")
        canvas.put(0, bottom, f"╰{'─' * (width - 2)}╯", "frame")
        for y in range(1, bottom):
            canvas.dot(0, y, "│", "frame")
            canvas.dot(width - 1, y, "│", "frame")
        used = canvas.line(2, 0, [(f" {self.heading} ", "bold title")], width - 4)
        ends = [x for x, _ in self.column_titles[1:]] + [width]
        for (x, title), end in zip(self.column_titles, ends, strict=False):
            x = max(x, used - 1)  # it may shift along its column, to clear the heading
            if x + min(len(title), 5) < end:
                used = canvas.line(x, 0, [(f" {title} ", "dim")], width - 1 - x)
        for caption in self.captions:
            if (size := line_width(caption)) <= width - 6:
                canvas.line(width - size - 4, bottom, [(" ", ""), *caption, (" ", "")])
                break


class SidePane(FramedPane):
    def __init__(self, side: Side) -> None:
        super().__init__()
        self.side = side


def window(focus: int, total: int, room: int) -> int:
    """The first of `room` items to show. It moves in strides, and depends only on `focus`."""
    stride, margin = max(room // 5, 1), room // 5
    first = -((room - 1 - margin - focus) // stride) * stride
    return max(min(first, total - room), 0)


def marker_of(x: int, focus: Focus) -> Span | None:
    """The sign that a variable wears in every pane."""
    if x == focus.stuck:
        return "■", "bad"
    if x == focus.target:
        return "◀", "jump"
    return ("▶", "path") if x == focus.current else None
