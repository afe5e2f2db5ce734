"""Times the commands as whole processes, and the pages inside one, on jobs of these sizes with 1.4 results to a weld.

python -m benchmarks.scale [WELDS...]
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.job import write_job
from benchmarks.processes import environment_for, measure

READ_ONLY = """
import csv, pathlib, sys
for path in pathlib.Path(sys.argv[1]).glob("*.csv"):
    rows = list(csv.DictReader(path.open(encoding="utf-8")))
"""
READING, ADMIN = "csv.DictReader", "Django admin list"


def at_size(welds: int) -> dict[str, tuple[float, float]]:
    with tempfile.TemporaryDirectory() as scratch:
        job = Path(scratch, "job")
        home = Path(scratch, "home")
        write_job(job, welds, 1.4)
        measure(home, "-m", "weldqa", "verify")  # makes the data folder, which is not what is timed
        figures = {READING: sorted(measure(home, "-c", READ_ONLY, job) for _ in range(3))[1]}
        figures["import"] = measure(home, "-m", "weldqa", "import", job)
        figures["audit"] = measure(home, "-m", "weldqa", "audit", "FB-24", "--json")
        pages = subprocess.check_output([sys.executable, "-m", "benchmarks.pages"], env=environment_for(home))
        return figures | {name: (seconds, 0) for name, seconds in json.loads(pages).items()}


def main(*sizes: int) -> None:
    before: dict[str, tuple[float, float]] = {}
    for welds in sizes or (1000, 100_000):
        figures = at_size(welds)
        print(f"\n{f'{welds:,} welds':20}{'seconds':>10}{'to baseline':>13}{'to size before':>16}{'MB':>7}")
        for name, (seconds, memory) in figures.items():
            baseline = figures[READING if memory else ADMIN][0]
            growth = f"{seconds / before[name][0]:.1f}" if before else ""
            megabytes = f"{memory:.0f}" if memory else ""
            print(f"{name:20}{seconds:10.3f}{seconds / baseline:13.1f}{growth:>16}{megabytes:>7}", flush=True)
        before = figures


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
