"""--ascii: every symbol of ours, as plain characters."""

from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

# One cell for one, so that nothing moves.
_CELLS = {
    "-": "─━–−▔▁▀▄═",
    "|": "│┃▎▊▌▐║▏▕",
    "+": "╭╮╰╯├┬┤┴┼┌┐└┘",
    ".": "╌·…",
    ":": "┊",
    "<": "◀←‹↩",
    ">": "▶→›",
    "^": "▲↑",
    "v": "▼↓▽✓",
    "#": "█",
    "X": "■",
    "x": "▪",
    "!": "×",
    "*": "◆•",
    "o": "●",
    "/": "÷",
    "Q": "♛",
    " ": "▂▃▅▆▇▉▋▍",
}
_TABLE = {ord(glyph): plain for plain, glyphs in _CELLS.items() for glyph in glyphs}
_TABLE |= dict.fromkeys(range(0x2801, 0x2900), "*")
_WORDS = {"←": "<-", "→": "->", "≤": "<=", "≥": ">=", "≠": "!="}


def spelt_out(text: str) -> str:
    """For running text, where a symbol may take two cells."""
    return text.translate({ord(symbol): word for symbol, word in _WORDS.items()})


class PlainFilter(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            Segment(text.translate(_TABLE), style, control) for text, style, control in segments
        ]
