import re
import shutil
import subprocess
import sys
import urllib.error
import urllib.request
from contextlib import contextmanager

import pyte
import pytest
from playwright.sync_api import sync_playwright

from tests.cli.runner import COMMAND
from tests.helpers import DATA
from tests.tui.driver import on_screen, running
from visualcsp.formats.loading import Origin

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@contextmanager
def serving(*args, **options):
    command = [*COMMAND, "serve", "--port", "0", *args]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
        finally:
            server.terminate()


def status(url, **headers):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        return opener.open(urllib.request.Request(url, headers=headers)).status
    except urllib.error.HTTPError as error:
        return error.code


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
def test_stepping_in_a_real_browser(tmp_path):
    args = "colouring", "--algorithm", "gaschnig", "--visitors", "1"
    with serving(*args, cwd=tmp_path) as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page, fetched, screen = browser.new_page(), [], pyte.Screen(200, 60)
        stream = pyte.ByteStream(screen)  # the page draws on a canvas, so read what it is sent

        def receive(frame):
            if isinstance(frame, bytes):
                stream.feed(frame)

        def wait_for(text):
            for _ in range(600):
                if text in "\n".join(screen.display):
                    return
                page.wait_for_timeout(50)
            pytest.fail(f"{text} never appeared")

        page.on("request", lambda request: fetched.append(request.url))
        page.on("websocket", lambda socket: socket.on("framereceived", receive))
        page.goto(url)
        wait_for("START")
        page.keyboard.press("ArrowRight")
        wait_for("x1=red is accepted")
        page.keyboard.press("j")
        wait_for("jump to the culprit, x3")
        page.keyboard.press("x")
        wait_for("Export this step")
        with page.expect_download() as download:
            page.keyboard.press("Enter")
        assert download.value.path().read_text().startswith("<svg")
        assert status(url) == 503
        assert len(fetched) > 2 and all(address.startswith(url) for address in fetched)
        assert not list(tmp_path.iterdir())


def test_only_its_own_page_may_connect_and_a_busy_port_is_explained():
    with serving() as url:
        assert status(url) == 200
        assert status(url + "/ws", Origin="http://127.0.0.1:1") == 403
        assert status(url, Host="elsewhere.invalid") == 403
        second = subprocess.run(
            [*COMMAND, "serve", "--port", url.rpartition(":")[2]], capture_output=True, text=True
        )
        assert second.returncode == 2 and "Try another --port" in second.stderr


@on_screen
async def test_a_visitor_reaches_no_file_but_those_that_were_named():
    named, other = (str(DATA / "formats" / name) for name in ("meeting.toml", "three.cnf"))
    async with running(offered=[Origin(named)]) as ui:
        assert "Browse" not in await ui.press("p", "home", "down", "enter")
        ui.app.screen.query_one("Input").value = other
        assert "A visitor can open only" in await ui.press("enter")
        assert "Café meeting" in await ui.press("escape", "p", "home", "enter")
        assert "cannot write files" in await ui.press("L")
        assert "Browse" not in await ui.press("p")


@pytest.mark.skipif(sys.platform != "linux", reason="memory is capped only on Linux")
def test_a_visitors_memory_is_capped():
    code = "from visualcsp.serve.visitor import cap_memory; cap_memory(200); bytearray(300 << 20)"
    assert (
        "MemoryError"
        in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    )


def test_a_missing_extra_says_how_to_install_it():
    code = "import sys; sys.modules['textual_serve'] = None\n"
    code += "from visualcsp.cli.main import main; main(['serve'])"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 2 and 'pip install ".[serve]"' in result.stderr
