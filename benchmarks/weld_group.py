"""Times the weld-group solver against ezweld, in one process, on Blodgett's bracket.

pip install -e ".[benchmarks]"; python -m benchmarks.weld_group
"""

import timeit
from collections.abc import Callable

import ezweld
import numpy as np

from calculations.methods.geometry import Array, Group
from calculations.methods.run import calculate
from calculations.methods.weld_group.elastic import solve
from calculations.methods.weld_group.patterns import c_shape

FORCE, MOMENT, CASES = -18_000, -180_000, 10_000


def with_ezweld() -> float:
    group = ezweld.WeldGroup()
    for start, end in (((5, 5), (0, 5)), ((0, 5), (0, -5)), ((0, -5), (5, -5))):
        group.add_line(start, end, thickness=0.25)
    return float(group.solve(Vy=FORCE, Mz=MOMENT)["v_resultant"].max())


def with_weldqa(forces: Array, moments: Array) -> float:
    return float(solve(Group(c_shape(5, 10)), forces, moments).peaks.max())


def whole_sheet() -> float:
    keys = {"method": "weld-group", "units": "in", "code": "aisc-asd", "electrode": "E70", "pattern": "c-shape"}
    load = {"force": [0, FORCE], "moment": [0, 0, MOMENT]}
    return float(calculate(keys | {"width": 5, "depth": 10, "loads": [load]}).results["peak_force"])


def main() -> None:
    forces = np.array([[0.0, FORCE, 0]])
    moments = np.array([[0.0, 0, MOMENT]])
    scales = np.linspace(-0.5, 1, CASES)[:, None]
    many = forces * scales, moments * scales
    runs: dict[str, Callable[[], float]] = {
        "ezweld, one case": with_ezweld,
        "weldqa, one case": lambda: with_weldqa(forces, moments),
        f"weldqa, {CASES:,} cases": lambda: with_weldqa(*many),
        "weldqa, whole sheet": whole_sheet,
    }
    # Rounds take turns, so that a drift in the machine's speed reaches all of them.
    rounds = [[timeit.timeit(run, number=20) / 20 for run in runs.values()] for _ in range(15)]
    seconds = np.median(rounds, axis=0)
    print(f"{'':22}{'ms':>8}{'of ezweld':>11}{'of one case':>13}{'peak force':>12}")
    for (name, run), median in zip(runs.items(), seconds, strict=True):
        print(f"{name:22}{median * 1000:8.3f}{median / seconds[0]:11.3f}{median / seconds[1]:13.1f}{run():12.0f}")


if __name__ == "__main__":
    main()
