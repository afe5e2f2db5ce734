"""Named outlines: Blodgett's 13, which take in Shigley's 9, and welds all round rolled and hollow sections.

Each lies on its axes of symmetry, and otherwise has the origin on its back. A line that appears
twice is welded on both faces of a thin plate.
"""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculations.methods.geometry import Arc, Line, Weld
from weldqa.text.language import tr

Corner = tuple[float, float]


@dataclass(frozen=True)
class Pattern:
    title: str
    welds: Callable[..., list[Weld]]

    @property
    def dimensions(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.welds).parameters)


PATTERNS: dict[str, Pattern] = {}


def pattern(title: str) -> Callable[[Callable[..., list[Weld]]], Callable[..., list[Weld]]]:
    def register(welds: Callable[..., list[Weld]]) -> Callable[..., list[Weld]]:
        PATTERNS[welds.__name__.replace("_", "-")] = Pattern(title, welds)
        return welds

    return register


def _path(*corners: Corner) -> list[Weld]:
    return [Line(np.array([*start, 0.0]), np.array([*end, 0.0])) for start, end in pairwise(corners) if start != end]


def _across(width: float, y: float) -> list[Weld]:
    return _path((-width / 2, y), (width / 2, y))


def _upright(depth: float, x: float) -> list[Weld]:
    return _path((x, -depth / 2), (x, depth / 2))


def _all_round(*right_side: Corner) -> list[Weld]:
    """An outline that is symmetrical about y."""
    return _path(*right_side, *((-x, y) for x, y in reversed(right_side)), right_side[0])


def _fits(name: str, size: float, room: float, what: str) -> None:
    if size >= room:
        raise ValueError(tr("{name} must be less than {what}", name=name, what=what))


@pattern(tr("Line"))
def line(depth: float) -> list[Weld]:
    return _upright(depth, 0)


@pattern(tr("Two upright"))
def two_upright(width: float, depth: float) -> list[Weld]:
    return _upright(depth, -width / 2) + _upright(depth, width / 2)


@pattern(tr("Two level"))
def two_level(width: float, depth: float) -> list[Weld]:
    return _across(width, depth / 2) + _across(width, -depth / 2)


@pattern("L")
def l_shape(width: float, depth: float) -> list[Weld]:
    return _path((width, 0), (0, 0), (0, -depth))


@pattern("C")
def c_shape(width: float, depth: float) -> list[Weld]:
    return _path((width, depth / 2), (0, depth / 2), (0, -depth / 2), (width, -depth / 2))


@pattern(tr("Top and sides"))
def top_and_sides(width: float, depth: float) -> list[Weld]:
    return _path((-width / 2, -depth), (-width / 2, 0), (width / 2, 0), (width / 2, -depth))


@pattern(tr("Box"))
def box(width: float, depth: float) -> list[Weld]:
    return _all_round((width / 2, depth / 2), (width / 2, -depth / 2))


@pattern("T")
def t_shape(width: float, depth: float) -> list[Weld]:
    return _across(width, 0) + _path((0, 0), (0, -depth)) * 2


@pattern(tr("T, both faces"))
def t_both_faces(width: float, depth: float) -> list[Weld]:
    return _across(width, 0) + t_shape(width, depth)


@pattern("I")
def i_shape(width: float, depth: float) -> list[Weld]:
    return two_level(width, depth) + line(depth) * 2


@pattern(tr("I, both faces"))
def i_both_faces(width: float, depth: float) -> list[Weld]:
    return two_level(width, depth) + i_shape(width, depth)


@pattern(tr("Circle or tube"))
def circle(diameter: float) -> list[Weld]:
    return [Arc(np.zeros(3), diameter / 2)]


@pattern(tr("Hub"))
def two_circles(diameter: float, spacing: float) -> list[Weld]:
    return [Arc(np.array([0, 0, z]), diameter / 2) for z in (-spacing / 2, spacing / 2)]


@pattern(tr("I section"))
def i_section(width: float, depth: float, web: float, flange: float) -> list[Weld]:
    _fits("web", web, width, tr("the width"))
    _fits("flange", flange, depth / 2, tr("half the depth"))
    top = [(width / 2, depth / 2), (width / 2, depth / 2 - flange), (web / 2, depth / 2 - flange)]
    return _all_round(*top, *((x, -y) for x, y in reversed(top)))


@pattern(tr("T section"))
def t_section(width: float, depth: float, web: float, flange: float) -> list[Weld]:
    _fits("web", web, width, tr("the width"))
    _fits("flange", flange, depth, tr("the depth"))
    return _all_round((width / 2, 0), (width / 2, -flange), (web / 2, -flange), (web / 2, -depth))


@pattern(tr("Channel"))
def channel_section(width: float, depth: float, web: float, flange: float) -> list[Weld]:
    _fits("web", web, width, tr("the width"))
    _fits("flange", flange, depth / 2, tr("half the depth"))
    top = [(0, depth / 2), (width, depth / 2), (width, depth / 2 - flange), (web, depth / 2 - flange)]
    return _path(*top, *((x, -y) for x, y in reversed(top)), top[0])


@pattern(tr("Hollow section"))
def hollow_section(width: float, depth: float, radius: float) -> list[Weld]:
    _fits("radius", radius, min(width, depth) / 2, tr("half the shorter side"))
    x = width / 2 - radius
    y = depth / 2 - radius
    centres = [(x, y), (-x, y), (-x, -y), (x, -y)]
    corners = [Arc(np.array([*at, 0.0]), radius, turn * math.pi / 2, math.pi / 2) for turn, at in enumerate(centres)]
    return [*two_level(2 * x, depth), *two_upright(width, 2 * y), *corners]


DIMENSIONS = tuple(dict.fromkeys(name for outline in PATTERNS.values() for name in outline.dimensions))
