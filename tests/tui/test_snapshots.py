"""The look of the main screens. After a change: make test ARGS=--snapshot-update, then look."""

import pytest

from tests.tui.driver import Driver, scene
from visualcsp.tui.app import VisualCsp

SHOTS = {
    "jump": (scene("colouring", algorithm="gaschnig", order="d1", at="jump:2"), (120, 40), "dark"),
    "small": (scene("colouring", algorithm="fc-cbj", at="dead-end:2"), (80, 24), "light"),
    "compare": (scene("colouring", {"order": "d1"}, {"order": "d2"}, at="end"), (120, 40), "dark"),
}


@pytest.mark.parametrize("name", SHOTS)
def test_look(snap_compare, name, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    opening, size, theme = SHOTS[name]
    app = VisualCsp(opening, theme)
    assert snap_compare(app, terminal_size=size, run_before=lambda pilot: Driver(pilot).settle())
