"""Running a program in a real pseudo-terminal of 120x40, and timing what it draws."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
from time import perf_counter

VISUALCSP = [os.path.join(os.path.dirname(sys.executable), "visualcsp")]
BARE = [sys.executable, os.path.join(os.path.dirname(__file__), "bare_app.py")]
RIGHT, END, ESCAPE = b"\x1b[C", b"\x1b[F", b"\x1b"


def click(x, y):
    return f"\x1b[<0;{x + 1};{y + 1}M\x1b[<0;{x + 1};{y + 1}m".encode()


class Terminal:
    def __init__(self, command):
        self.fd, child = pty.openpty()
        fcntl.ioctl(child, termios.TIOCSWINSZ, struct.pack("HHHH", 40, 120, 0, 0))
        settings = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LANG": "C.UTF-8"}
        self.started = perf_counter()
        self.process = subprocess.Popen(
            command, stdin=child, stdout=child, stderr=child, env=os.environ | settings
        )
        os.close(child)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.fd)

    def send(self, keys):
        os.write(self.fd, keys)
        return perf_counter()

    def wait_for(self, text, seconds=300):
        """When `text` was drawn."""
        seen, deadline = b"", perf_counter() + seconds
        while text.encode() not in seen:
            if not select.select([self.fd], [], [], max(deadline - perf_counter(), 0))[0]:
                raise TimeoutError(f"{text} never appeared")
            seen = seen[-200:] + os.read(self.fd, 1 << 16)
        return perf_counter()

    def settle(self, quiet=0.06, first=2):
        """When the last byte came, before a silence; None if none did."""
        last = None
        while select.select([self.fd], [], [], quiet if last else first)[0]:
            os.read(self.fd, 1 << 16)
            last = perf_counter()
        return last

    def latencies(self, keys):
        """For each, the milliseconds from sending it to the end of the repaint."""
        self.settle(0.5, 0.5)
        times = []
        for key in keys:
            sent = self.send(key)
            if drawn := self.settle():
                times.append(1e3 * (drawn - sent))
        assert len(times) > 0.9 * len(keys), "most keys should repaint"
        return times
