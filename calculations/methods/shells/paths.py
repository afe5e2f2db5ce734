"""The line, arc or circle that a joint follows through a mesh."""

from itertools import pairwise

import numpy as np

from calculations.methods.geometry import Array
from calculations.methods.inputs import refuse
from calculations.methods.shells.seam import unit
from weldqa.text.language import tr


class Path:
    def __init__(self, points: Array, shape: str, tolerance: float) -> None:
        self.points = points if shape == "lines" else _through(points, whole=shape == "circle")
        self.tolerance = tolerance
        self.lengths = np.linalg.norm(np.diff(self.points, axis=0), axis=1)
        if not self.lengths.all():
            refuse("path", tr("has the same point twice running"))
        self.closed = len(self.points) > 3 and bool(np.linalg.norm(self.points[0] - self.points[-1]) < tolerance)

    def locate(self, points: Array) -> tuple[Array, Array]:
        """Each point's distance from the path, and how far along the path it lies."""
        distances = np.full(len(points), np.inf)
        stations = np.zeros(len(points))
        for (start, end), length, before in zip(
            pairwise(self.points), self.lengths, self.lengths.cumsum() - self.lengths, strict=True
        ):
            shares = np.clip((points - start) @ (end - start) / length**2, 0, 1)
            away = np.linalg.norm(points - start - shares[:, None] * (end - start), axis=1)
            nearer = away < distances
            distances[nearer] = away[nearer]
            stations[nearer] = before + shares[nearer] * length
        return distances, stations

    def near(self, points: Array) -> np.ndarray:
        """Whether each point is on the path."""
        low = self.points.min(axis=0) - self.tolerance
        high = self.points.max(axis=0) + self.tolerance
        inside = ((points >= low) & (points <= high)).all(axis=1)
        inside[inside] = self.locate(points[inside])[0] <= self.tolerance
        return np.asarray(inside)


def _through(points: Array, *, whole: bool) -> Array:
    """The arc or the circle through three points, as short lines."""
    chord, other = (points[1:] - points[0]) if len(points) == 3 else np.zeros((2, 3))
    axis = np.cross(chord, other)
    if np.linalg.norm(axis) <= 1e-9 * (chord @ chord):
        refuse("path", tr("an arc or a circle takes three points that are not in line"))
    centre = points[0] + np.cross(chord @ chord * other - other @ other * chord, axis) / (2 * axis @ axis)
    x = points[0] - centre
    last = points[2] - centre
    y = np.cross(unit(axis), x)
    angles = np.linspace(0, 2 * np.pi if whole else np.arctan2(last @ y, last @ x) % (2 * np.pi), 721)[:, None]
    arc: Array = centre + np.cos(angles) * x + np.sin(angles) * y
    return arc
