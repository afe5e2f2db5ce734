"""The elastic method: the force on the weld is F/L + θ × r, with θ from the full inertia tensor."""

from dataclasses import dataclass

import numpy as np

from calculations.methods.geometry import Arc, Array, Group, Line
from weldqa.errors import InputError, Problem
from weldqa.text.language import tr

NEGLIGIBLE = 1e-9
ARC_STARTS = np.linspace(0, 1, 25)
NEWTON_STEPS = 8
MOST_AT_ONCE = 200_000  # cases times points, which bounds the memory
CROSS = np.cross(np.eye(3)[:, None], np.eye(3)).transpose(0, 2, 1)  # [j, i, k]: component i of axis j × axis k


@dataclass(frozen=True)
class Solution:
    """The forces on a weld group. Each array has one row for each load case."""

    group: Group
    direct: Array  # F/L
    twist: Array  # θ
    peaks: Array  # the largest force per length
    places: Array  # where it acts

    def forces(self, case: int, points: Array) -> Array:
        """The force per length at these points."""
        forces: Array = self.direct[case] + np.cross(self.twist[case], points - self.group.centroid)
        return forces


def solve(group: Group, forces: Array, moments: Array) -> Solution:
    """Find the peak force of each load case. `forces` act at the centroid and `moments` about it, a row for each."""
    direct = forces / group.length
    twist = _twist(group, forces, moments)
    peaks = np.full(len(forces), -1.0)
    places = np.zeros_like(forces)
    # Along a line the force is linear, so its size peaks at an end.
    if ends := [end for weld in group.welds if isinstance(weld, Line) for end in (weld.start, weld.end)]:
        peaks, places = _worst_of(np.array(ends), group, direct, twist)
    arcs = [weld for weld in group.welds if isinstance(weld, Arc)]
    for arc in arcs:
        points = arc.points(_arc_peaks(arc, group, direct, twist))
        sizes = np.linalg.norm(direct[:, None] + np.cross(twist[:, None], points - group.centroid), axis=-1)
        best = np.arange(len(forces)), sizes.argmax(axis=1)
        higher = sizes[best] > peaks
        peaks[higher] = sizes[best][higher]
        places[higher] = points[best][higher]
    return Solution(group, direct, twist, peaks, places)


def _worst_of(points: Array, group: Group, direct: Array, twist: Array) -> tuple[Array, Array]:
    """For each case, the largest force among these points, and its place."""
    turning = (CROSS @ (points - group.centroid).T).reshape(3, -1)  # θ times this is θ × r at every point
    peaks = np.empty(len(direct))
    best = np.empty(len(direct), dtype=int)
    size = max(1, MOST_AT_ONCE // len(points))
    for start in range(0, len(direct), size):
        cases = slice(start, start + size)
        forces = (twist[cases] @ turning).reshape(-1, 3, len(points)) + direct[cases, :, None]
        squares = np.einsum("cip,cip->cp", forces, forces)
        peaks[cases] = np.sqrt(squares.max(axis=1))
        best[cases] = squares.argmax(axis=1)
    return peaks, points[best]


def _twist(group: Group, forces: Array, moments: Array) -> Array:
    stiffness, axes = np.linalg.eigh(group.inertia)
    about_axes = moments @ axes
    slack = stiffness <= NEGLIGIBLE * stiffness.max()
    if slack.any():
        scale = np.linalg.norm(moments, axis=1) + np.linalg.norm(forces, axis=1) * group.length
        uncarried = np.abs(about_axes[:, slack]).sum(axis=1) > NEGLIGIBLE * scale
        if uncarried.any():
            cause = tr("the welds lie on one straight line, which cannot carry a moment about its own axis")
            raise InputError(Problem(cause, column=f"loads[{uncarried.argmax() + 1}]"))
    twist: Array = (about_axes / np.where(slack, np.inf, stiffness)) @ axes.T
    return twist


def _arc_peaks(arc: Arc, group: Group, direct: Array, twist: Array) -> Array:
    """Shares of the arc's length among which the peak lies, for each load case.

    The force is a + b cos φ + c sin φ, so its square has two maxima at most. Newton's method from
    points 15° apart or less finds both to the precision of a float.
    """
    a = direct + np.cross(twist, arc.centre - group.centroid)
    b, c = (np.cross(twist, arc.radius * axis) for axis in np.eye(3)[:2])
    ab, ac, bc, bb, cc = ((u * v).sum(axis=1, keepdims=True) for u, v in ((a, b), (a, c), (b, c), (b, b), (c, c)))
    starts = np.broadcast_to(ARC_STARTS, (len(direct), len(ARC_STARTS)))
    shares: Array = starts.copy()
    for _ in range(NEWTON_STEPS):
        angle = arc.start + shares * arc.sweep
        cos = np.cos(angle)
        sin = np.sin(angle)
        cos2 = np.cos(2 * angle)
        sin2 = np.sin(2 * angle)
        slope = ac * cos - ab * sin + bc * cos2 + (cc - bb) / 2 * sin2
        curve = -ac * sin - ab * cos - 2 * bc * sin2 + (cc - bb) * cos2
        step = np.divide(-slope, curve * arc.sweep, out=np.zeros_like(slope), where=curve < 0)
        shares = np.clip(shares + np.clip(step, -ARC_STARTS[1], ARC_STARTS[1]), 0, 1)
    return np.concatenate([starts, shares], axis=1)
