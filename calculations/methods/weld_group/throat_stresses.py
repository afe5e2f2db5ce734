"""The force on a fillet, resolved on its throat: EN 1993-1-8's directional method and the IIW formula."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calculations.methods.geometry import ENDS, Arc, Array, Weld
from calculations.methods.weld_group.elastic import MOST_AT_ONCE, Solution

ARC_SHARES = np.linspace(0, 1, 721)
Measure = Callable[[Array, Array, Array], Array]


@dataclass(frozen=True)
class Worst:
    case: int
    place: Array
    along: float  # the force per length along the weld
    shear: float  # across the weld, in the throat's plane
    normal: float  # on the throat's plane
    value: float


def combined(along: Array, larger: Array, smaller: Array) -> Array:
    """The combined force on the throat.

    Nothing says which face the fillet is on, so the larger transverse part is taken as the shear.
    """
    size: Array = np.sqrt(smaller**2 + 3 * (larger**2 + along**2))
    return size


def normal(along: Array, larger: Array, smaller: Array) -> Array:
    return larger


def worst(solution: Solution, measure: Measure) -> Worst:
    """Find the case and the place at which `measure` is largest.

    Both measures are convex along a line, so they peak at an end. An arc is searched twice, the second time
    finely.
    """
    found = []
    for weld in solution.group.welds:
        shares = ARC_SHARES if isinstance(weld, Arc) else ENDS
        size = max(1, MOST_AT_ONCE // len(shares))
        blocks = (
            np.arange(start, min(start + size, len(solution.peaks))) for start in range(0, len(solution.peaks), size)
        )
        best, share = max(
            (_search(solution, weld, cases, shares, measure) for cases in blocks), key=lambda b: b[0].value
        )
        if isinstance(weld, Arc):
            near = np.clip(share + (2 * ARC_SHARES - 1) * ARC_SHARES[1], 0, 1)
            best, _ = _search(solution, weld, np.array([best.case]), near, measure)
        found.append(best)
    return max(found, key=lambda candidate: candidate.value)


def _search(solution: Solution, weld: Weld, cases: np.ndarray, shares: Array, measure: Measure) -> tuple[Worst, float]:
    points = weld.points(shares)
    tangents = weld.tangents(shares)
    forces = solution.direct[cases, None] + np.cross(solution.twist[cases, None], points - solution.group.centroid)
    along = np.abs((forces * tangents).sum(axis=-1))
    if abs(tangents[0, 2]) > 1e-9:  # out of the plane the legs could point any way, so the worst is taken
        larger = np.sqrt(np.maximum((forces**2).sum(axis=-1) - along**2, 0))
        smaller = np.zeros_like(along)
    else:
        upright = np.abs(forces[..., 2])
        level = np.abs(np.cross(tangents, forces)[..., 2])
        larger = (upright + level) / math.sqrt(2)
        smaller = np.abs(upright - level) / math.sqrt(2)
    values = measure(along, larger, smaller)
    at = np.unravel_index(values.argmax(), values.shape)
    parts = (float(array[at]) for array in (along, larger, smaller, values))
    return Worst(int(cases[at[0]]), points[at[1]], *parts), float(shares[at[1]])
