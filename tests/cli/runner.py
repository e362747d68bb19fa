import subprocess
import sys

COMMAND = [sys.executable, "-m", "visualcsp"]


def cli(*args, **options):
    return subprocess.run(
        [*COMMAND, *map(str, args)],
        capture_output=True,
        encoding="utf-8",
        stdin=subprocess.DEVNULL,
        **options,
    )
