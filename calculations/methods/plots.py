"""Line and bar charts as SVG."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calculations.methods.sheet import Figure, shown
from calculations.methods.svg import BLUE, FAINT, WASH, Canvas

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 500, 270, 70, 484, 36, 226
GRID = "#e3e7eb"
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Axis:
    label: str
    ticks: list[float]
    log: bool = False

    @staticmethod
    def over(label: str, values: Iterable[float], *, log: bool = False) -> "Axis":
        """Make an axis with round ticks that take in all the values."""
        usable = [value for value in values if math.isfinite(value) and (value > 0 or not log)] or [1.0]
        low = min(usable)
        high = max(usable)
        if log:
            first = math.floor(math.log10(low))
            last = math.floor(math.log10(high)) + 1
            stride = math.ceil((last - first) / 8)
            return Axis(label, [10.0**power for power in range(first, last + stride, stride)], log=True)
        span = high - low if high - low > 1e-9 * abs(high) else abs(high) or 1
        power = 10 ** math.floor(math.log10(span / 5))
        step = next(multiple * power for multiple in (1, 2, 5, 10) if span / (multiple * power) <= 6)
        first = math.floor(low / step + 1e-9)
        return Axis(label, [step * index for index in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)])

    def share(self, value: float) -> float:
        """How far along the axis a value lies; one beyond an end is put at that end."""
        scale = math.log10 if self.log else float
        low = self.ticks[0]
        high = self.ticks[-1]
        return (scale(min(max(value, low), high)) - scale(low)) / (scale(high) - scale(low))

    def word(self, tick: float) -> str:
        """The label of a tick: a plain number, or a power of ten if it is very large or small."""
        if not tick or 0.01 <= abs(tick) < (1e4 if self.log else 1e6):
            return shown(tick, 6)
        digits, _, exponent = f"{tick:.2e}".partition("e")
        power = f"10{str(int(exponent)).translate(SUPERSCRIPTS)}"
        return power if self.log else f"{float(digits):g}×{power}"


class Plot:
    def __init__(self, title: str, x: Axis, y: Axis) -> None:
        self.title = title
        self.x = x
        self.y = y
        self.canvas = Canvas(WIDTH, HEIGHT)
        self._legend = float(LEFT)
        for tick in x.ticks:
            self.canvas.line([self._at(tick, y.ticks[0]), self._at(tick, y.ticks[-1])], GRID)
            self.canvas.text((self._at(tick, y.ticks[0])[0], BOTTOM + 15), x.word(tick), FAINT, size=10)
        for tick in y.ticks:
            self.canvas.line([self._at(x.ticks[0], tick), self._at(x.ticks[-1], tick)], GRID)
            self.canvas.text((LEFT - 6, self._at(x.ticks[0], tick)[1] + 4), y.word(tick), FAINT, "end", 10)
        self.canvas.text((8, 13), f"{title}: {y.label}", anchor="start", size=12)
        self.canvas.text(((LEFT + RIGHT) / 2, HEIGHT - 10), x.label)

    def line(
        self, xs: Iterable[float], ys: Iterable[float], name: str = "", colour: str = BLUE, extra: str = ""
    ) -> None:
        points = [self._at(x, y) for x, y in zip(xs, ys, strict=True)]
        self.canvas.line(points, colour, 1.5, extra)
        if len(points) == 1:
            self.canvas.ring(points[0], 3, colour, colour)
        if name:
            self.canvas.line([(self._legend, TOP - 10), (self._legend + 16, TOP - 10)], colour, 1.5, extra)
            self.canvas.text((self._legend + 20, TOP - 7), name, anchor="start", size=10)
            self._legend += 34 + 5.6 * len(name)

    def band(self, xs: Sequence[float], lows: Iterable[float], highs: Iterable[float]) -> None:
        below, above = ([self._at(x, y) for x, y in zip(xs, ys, strict=True)] for ys in (lows, highs))
        self.canvas.shape([*below, *reversed(above)], BLUE, BLUE, 0.8)

    def bars(self, edges: Sequence[float], heights: Iterable[float]) -> None:
        floor = self.y.ticks[0]
        for left, right, height in zip(edges, edges[1:], heights, strict=False):
            if height > floor:
                corners = ((left, floor), (left, height), (right, height), (right, floor))
                self.canvas.shape([self._at(*corner) for corner in corners], WASH, BLUE, 0.7)

    def figure(self) -> Figure:
        return Figure(self.title, self.canvas.svg())

    def _at(self, x: float, y: float) -> tuple[float, float]:
        return LEFT + (RIGHT - LEFT) * self.x.share(x), BOTTOM - (BOTTOM - TOP) * self.y.share(y)


def ranked_bars(title: str, bars: Sequence[tuple[str, float]], unit: str) -> Figure:
    """A level bar for each name, with its value at its end."""
    left = 160
    row = 20
    longest = max((value for _, value in bars), default=0) or 1
    canvas = Canvas(WIDTH, TOP + row * len(bars))
    canvas.text((8, 15), title, anchor="start", size=12)
    for index, (name, value) in enumerate(bars):
        top = TOP - 8 + row * index
        end = left + (RIGHT - 50 - left) * value / longest
        canvas.text((left - 6, top + 11), name if len(name) < 27 else f"{name[:25]}…", anchor="end")
        canvas.shape([(left, top), (end, top), (end, top + 14), (left, top + 14)], WASH, BLUE, 0.8)
        canvas.text((end + 5, top + 11), f"{value:.3g}{unit}", anchor="start")
    return Figure(title, canvas.svg())
