"""Times rainflow counting against pyLife's fastest detector on Gaussian noise: in one process, and as whole processes.

pip install -e ".[benchmarks]"; python -m benchmarks.cycle_count
"""

import tempfile
import timeit
from pathlib import Path

import numpy as np
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from benchmarks.processes import measure
from calculations.methods.fatigue.cycle_count import CHUNK, count

POINTS, ROUNDS = 10_000_000, 11
DEFINITION = 'method = "sn-damage"\nunits = "mm"\ncode = "en1993-1-9"\ndetail = 160\nhistory = "history.npy"'
PYLIFE_SCRIPT = """
import sys, numpy as np
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder
loops = FourPointDetector(recorder=LoopValueRecorder()).process(np.load(sys.argv[1])).recorder
print((np.abs(np.asarray(loops.values_to) - np.asarray(loops.values_from)) ** 3).sum())
"""


def write_noise(path: Path, blocks: int) -> None:
    """Write Gaussian noise in small pieces, since a child process starts with its parent's peak of memory."""
    generator = np.random.default_rng(1)
    with path.open("wb") as file:
        header = {"descr": "<f8", "fortran_order": False, "shape": (blocks * POINTS,)}
        np.lib.format.write_array_header_1_0(file, header)
        for _ in range(blocks * 100):
            file.write(generator.normal(0, 10, POINTS // 100).tobytes())


def report(work: str, rounds: list[list[float]]) -> None:
    ours, theirs = np.array(rounds).T
    medians = np.median([ours, theirs, ours / theirs], axis=1)
    print("{:16}weldqa {:.3f} s, pyLife {:.3f} s, ratio {:.2f}".format(work, *medians))


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch, "home")
        history = Path(scratch, "history.npy")
        definition = Path(scratch, "life.toml")
        definition.write_text(DEFINITION)
        calc = ("-m", "weldqa", "calc", definition, "--json")
        write_noise(history, 10)
        print("100 million     weldqa {:.1f} s, {:.0f} MB".format(*measure(home, *calc)))
        write_noise(history, 1)
        commands = (calc, ("-c", PYLIFE_SCRIPT, history))
        report("Whole process", [[measure(home, *command)[0] for command in commands] for _ in range(ROUNDS)])
        points = np.load(history)
    runs = (
        lambda: count((points[start : start + CHUNK] for start in range(0, POINTS, CHUNK)), POINTS),
        lambda: FourPointDetector(recorder=LoopValueRecorder()).process(points),
    )
    report("Counting", [[timeit.timeit(run, number=1) for run in runs] for _ in range(ROUNDS)])


if __name__ == "__main__":
    main()
