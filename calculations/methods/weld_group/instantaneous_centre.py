"""The instantaneous-centre method of the AISC Manual, Part 8, for plane groups loaded in their plane."""

import math
from dataclasses import dataclass

import numpy as np

from calculations.methods.geometry import Array, Group, Line
from calculations.methods.inputs import refuse
from weldqa.text.language import tr

ELEMENTS = 1200
NEGLIGIBLE = 1e-9
BALANCED = 1e-7  # how far the welds' resultant may stray from the load's direction


@dataclass(frozen=True)
class Strength:
    """The strength of the group under a load of one direction and eccentricity."""

    multiple: float  # of the load, that the group carries at a basic strength of one per length
    motion: Array | None  # the shift at the centroid and the turn; None under the concentric rule

    @property
    def centre(self) -> Array | None:
        """The instantaneous centre, measured from the centroid. None if the group does not turn."""
        if self.motion is None or abs(self.motion[2]) <= NEGLIGIBLE * np.abs(self.motion).max():
            return None
        return np.array([-self.motion[1], self.motion[0]]) / float(self.motion[2])


class Elements:
    """Short pieces of weld. Each weld's two ends are among them with no length, since the first break is at one."""

    def __init__(self, group: Group) -> None:
        if np.ptp(group.outline[:, 2]) > NEGLIGIBLE * group.length:
            refuse("analysis", tr("the instantaneous-centre method is for welds that lie in one x-y plane"))
        places = []
        tangents = []
        lengths = []
        for weld in group.welds:
            count = max(4, math.ceil(ELEMENTS * weld.length / group.length))
            shares = np.concatenate([[0], (np.arange(count) + 0.5) / count, [1]])
            places.append(weld.points(shares) - group.centroid)
            tangents.append(weld.tangents(shares))
            lengths.append(np.concatenate([[0], np.full(count, weld.length / count), [0]]))
        self.group = group
        self.lengths = np.concatenate(lengths)
        self.places = np.concatenate(places)[:, :2]
        self.tangents = np.concatenate(tangents)[:, :2]
        self.radius = math.sqrt(group.inertia[2, 2] / group.length)  # makes turns and shifts comparable

    def strength(self, force: Array, moment: Array, case: int) -> Strength:
        load = np.array([force[0], force[1], moment[2] / self.radius])
        size = float(np.linalg.norm(load))
        if math.hypot(force[2], *(moment[:2] / self.radius)) > NEGLIGIBLE * size:
            refuse(
                f"loads[{case + 1}]", tr("the instantaneous-centre method takes loads in the plane of the welds only")
            )
        if not size:
            return Strength(math.inf, None)
        if abs(load[2]) <= NEGLIGIBLE * size and (concentric := self._concentric(load[:2] / size)):
            return Strength(concentric / size, None)
        motion = self._balance(load / size, case)
        return Strength(float(self._resultant(motion) @ load) / size**2, motion / (1, 1, self.radius))

    def stresses(self, motion: Array, places: Array, tangents: Array) -> Array:
        """The stresses at fracture, as multiples of the basic strength. `places` are measured from the centroid."""
        return _stresses(*_slips(motion, places, tangents), self._fracture_scale(motion))

    def _fracture_scale(self, motion: Array) -> float:
        return _first_fracture(*_slips(motion, self.places, self.tangents))

    def _resultant(self, scaled: Array) -> Array:
        motion = scaled / (1, 1, self.radius)
        shifts, angles = _slips(motion, self.places, self.tangents)
        sizes = np.maximum(np.hypot(*shifts.T), 1e-300)
        x, y = shifts.T * (_stresses(shifts, angles, _first_fracture(shifts, angles)) * self.lengths / sizes)
        return np.array([x.sum(), y.sum(), (self.places[:, 0] @ y - self.places[:, 1] @ x) / self.radius])

    def _balance(self, direction: Array, case: int) -> Array:
        """The motion under which the welds' resultant lies along the load. The elastic motion is the load's own."""
        from scipy.optimize import least_squares

        square = np.linalg.svd(direction[None])[2][1:]

        def stray(offset: Array) -> Array:
            resultant = self._resultant(direction + offset @ square)
            sideways: Array = square @ resultant / np.linalg.norm(resultant)
            return sideways

        for start in ((0, 0), (0.3, 0.1), (-0.3, -0.1), (0.1, -0.3), (-0.1, 0.3)):
            found = least_squares(stray, start, method="lm", xtol=1e-12, ftol=1e-12, max_nfev=400)
            if np.abs(found.fun).max() < BALANCED:
                motion: Array = direction + found.x @ square
                return motion
        return refuse(
            f"loads[{case + 1}]", tr("the search for the instantaneous centre did not converge; use the elastic method")
        )

    def _concentric(self, direction: Array) -> float | None:
        """The strength by J2.4. None unless the welds are parallel lines, or all lie along or across the load."""
        if not all(isinstance(weld, Line) for weld in self.group.welds):
            return None
        sines = np.abs(_cross(self.tangents, direction))
        if np.abs(_cross(self.tangents, self.tangents[0])).max() < 1e-6:
            return float(self.group.length * (1 + 0.5 * sines[0] ** 1.5))
        along = self.lengths[sines < 1e-6].sum()
        across = self.lengths[sines > 1 - 1e-12].sum()
        return (
            float(max(along + across, 0.85 * along + 1.5 * across))
            if math.isclose(along + across, self.group.length)
            else None
        )


def _cross(first: Array, second: Array) -> Array:
    product: Array = first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
    return product


def _slips(motion: Array, places: Array, tangents: Array) -> tuple[Array, Array]:
    """Each element's shift, and its angle to the weld's axis in degrees."""
    shifts = motion[:2] + motion[2] * places[:, ::-1] * (-1, 1)
    return shifts, np.degrees(np.arctan2(np.abs(_cross(shifts, tangents)), np.abs((shifts * tangents).sum(axis=1))))


def _first_fracture(shifts: Array, angles: Array) -> float:
    """What the motion is multiplied by when the first element breaks. Deformations are in legs."""
    return 1 / float((np.hypot(*shifts.T) / np.minimum(1.087 * (angles + 6) ** -0.65, 0.17)).max())


def _stresses(shifts: Array, angles: Array, scale: float) -> Array:
    p = np.hypot(*shifts.T) * scale / (0.209 * (angles + 2) ** -0.32)
    stresses: Array = (1 + 0.5 * np.sin(np.radians(angles)) ** 1.5) * np.maximum(p * (1.9 - 0.9 * p), 0) ** 0.3
    return stresses
