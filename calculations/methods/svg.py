"""The few marks that every drawing is made of."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

INK, FAINT, BLUE, RED = "#1c2530", "#66717e", "#1f5fae", "#b3261e"
PLATE, WELD, WASH = "#eef1f4", "#8c96a2", "#dce8f6"
DASHED = 'stroke-dasharray="4 3"'

Point = Sequence[float] | Any  # or a NumPy pair


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self._parts: list[str] = []

    def line(self, points: Iterable[Point], colour: str = INK, width: float = 1, extra: str = "") -> None:
        style = f'fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" stroke-linejoin="round"'
        self._parts.append(f'<polyline points="{_listed(points)}" {style} {extra}/>')

    def shape(self, points: Iterable[Point], fill: str, colour: str = INK, width: float = 1) -> None:
        style = f'fill="{fill}" stroke="{colour}" stroke-width="{width}" stroke-linejoin="round"'
        self._parts.append(f'<polygon points="{_listed(points)}" {style}/>')

    def box(self, x: float, y: float, width: float, height: float, fill: str = PLATE, radius: float = 0) -> None:
        size = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" rx="{radius:.1f}"'
        self._parts.append(f'<rect {size} fill="{fill}" stroke="{INK}"/>')

    def ring(self, centre: Point, radius: float, colour: str = INK, fill: str = "none", width: float = 1.5) -> None:
        place = f'cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:.1f}"'
        self._parts.append(f'<circle {place} fill="{fill}" stroke="{colour}" stroke-width="{width}"/>')

    def text(self, place: Point, text: str, colour: str = INK, anchor: str = "middle", size: float = 11) -> None:
        style = f'fill="{colour}" text-anchor="{anchor}" font-size="{size}"'
        self._parts.append(f'<text x="{place[0]:.1f}" y="{place[1]:.1f}" {style}>{escape(text)}</text>')

    def arrow(self, tail: Point, tip: Point, colour: str = INK, width: float = 1.2, head: float = 7) -> None:
        length = math.dist(tail, tip) or 1
        x = (tip[0] - tail[0]) / length * head
        y = (tip[1] - tail[1]) / length * head
        self.line([tail, tip], colour, width)
        barbs = [(tip[0] - x + side * y / 3, tip[1] - y - side * x / 3) for side in (1, -1)]
        self.shape([tip, *barbs], colour, colour, 0.5)

    def dimension(self, start: Point, end: Point, label: str, side: int = -1) -> None:
        """Draw a level or upright dimension. Its label is above or to the left, or opposite if `side` is 1."""
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        level = abs(start[0] - end[0]) >= abs(start[1] - end[1])
        self.line([start, end], FAINT, 0.7)
        for x, y in (start, end):
            self.line([(x, y - 4), (x, y + 4)] if level else [(x - 4, y), (x + 4, y)], FAINT, 0.7)
        if level:
            self.text((middle[0], middle[1] + (15 if side > 0 else -6)), label)
        else:
            self.text((middle[0] + 7 * side, middle[1] + 4), label, anchor="start" if side > 0 else "end")

    def svg(self) -> str:
        size = f'viewBox="0 0 {self.width} {self.height}" width="{self.width}" height="{self.height}"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif">{"".join(self._parts)}</svg>'


def arc(centre: Point, radius: float, start: float, end: float) -> list[tuple[float, float]]:
    """Points from one angle to another, in degrees from x towards y."""
    angles = (math.radians(start + (end - start) * step / 16) for step in range(17))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
