"""Welds projected on to paper, and each pattern's small picture."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from calculations.methods.geometry import Array, Group
from calculations.methods.svg import INK, Canvas
from calculations.methods.weld_group.patterns import PATTERNS

PLAN = np.array([[1.0, 0.0], [0.0, -1.0], [0.0, 0.0]])
OBLIQUE = np.array([[1.0, 0.0], [0.0, -1.0], [-0.5, 0.35]])  # z comes towards the viewer
SHARES = np.linspace(0, 1, 49)
SAMPLE = {"width": 30, "depth": 40, "diameter": 34, "spacing": 24, "web": 6, "flange": 6, "radius": 8}


@dataclass(frozen=True)
class View:
    axes: Array
    middle: Array
    scale: float
    centre: tuple[float, float]

    @staticmethod
    def fitting(points: Array, axes: Array, room: tuple[float, float], centre: tuple[float, float]) -> "View":
        flat = points @ axes
        scale = (room / np.maximum(np.ptp(flat, axis=0), 1e-9)).min()
        return View(axes, (flat.min(axis=0) + flat.max(axis=0)) / 2, float(scale), centre)

    def __call__(self, points: Array) -> Array:
        on_paper: Array = (points @ self.axes - self.middle) * self.scale + self.centre
        return on_paper


@cache
def picture(name: str) -> str:
    welds = PATTERNS[name].welds(**{dimension: SAMPLE[dimension] for dimension in PATTERNS[name].dimensions})
    canvas = Canvas(56, 56)
    view = View.fitting(Group(welds).outline, OBLIQUE, (42, 42), (28, 28))
    seen: list[Array] = []
    lines = [view(weld.points(SHARES)).round(3) for weld in welds]
    for line in lines:
        twins = sum(np.array_equal(line, other) for other in lines) - 1
        side = 2.2 * twins * (1 if any(np.array_equal(line, other) for other in seen) else -1)
        canvas.line(line + side * square_to(line), INK, 2.2)
        seen.append(line)
    return canvas.svg()


def square_to(line: Array) -> Array:
    along = np.gradient(line, axis=0)
    square: Array = along[:, ::-1] * (1, -1) / np.maximum(np.linalg.norm(along, axis=1, keepdims=True), 1e-9)
    return square
