"""Run the benchmarks that are named, or all of them."""

import compileall
import os
import platform
import sys
from importlib import import_module

NAMES = ["solving", "starting", "scaling", "recording", "latency", "refusing"]

compileall.compile_dir("visualcsp", quiet=1)  # as an installation does, and as the baselines have
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"Choose from {', '.join(NAMES)}.")
    for figure in import_module(f"benchmarks.{name}").measure():
        print(figure, flush=True)
