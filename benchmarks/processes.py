"""Times a Python process as a whole."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil


def environment_for(home: Path) -> dict[str, str]:
    """It has SQLite, and keeps its bytecode as an installation does."""
    dropped = ("DATABASE_URL", "REDIS_URL", "PYTHONDONTWRITEBYTECODE")
    inherited = {name: value for name, value in os.environ.items() if name not in dropped}
    return inherited | {"WELDQA_HOME": str(home)}


def measure(home: Path, *arguments: object, **more: str) -> tuple[float, float]:
    """Seconds, and the peak in MB of the memory that it and its children hold together, sampled 20 times a second."""
    command = [sys.executable, *map(str, arguments)]
    start = time.perf_counter()
    peak = 0
    quiet = subprocess.DEVNULL
    child = psutil.Popen(command, env=environment_for(home) | more, stdout=quiet, stderr=quiet)
    status = None
    while status is None:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(process.memory_info().rss for process in (child, *child.children(recursive=True))))
        with suppress(psutil.TimeoutExpired):
            status = child.wait(0.05)
    if status not in ((0, 1) if "audit" in arguments else (0,)):
        sys.exit(f"Failed: {' '.join(command)}")
    return time.perf_counter() - start, peak / 2**20
