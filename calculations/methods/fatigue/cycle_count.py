"""Rainflow counting by ASTM E1049, with the residue as half cycles."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

import numpy as np
import rainflow

from calculations.methods.geometry import Array
from calculations.methods.inputs import refuse
from weldqa.text.language import tr

CHUNK = 2**16  # points at a time, which fit in the processor's cache
BLOCK = 2**12
MOST_OPEN_REVERSALS = 5_000_000
MOST_LISTED = 1000


@dataclass
class Cycles:
    """Ranges in rising order. Each of `whole` counts once, and each of `ranges` as often as `counts` says."""

    ranges: Array
    counts: Array
    whole: Array = field(default_factory=lambda: np.empty(0))
    _sums: dict[float, Array] = field(default_factory=dict)

    @staticmethod
    def of(pairs: Iterable[Iterable[float]]) -> "Cycles":
        table = np.array(sorted(map(tuple, pairs)), dtype=float).reshape(-1, 2)
        table = table[(table > (1e-100, 0)).all(axis=1)]
        return Cycles(table[:, 0], table[:, 1])

    @property
    def largest(self) -> float:
        return float(max([*self.ranges[-1:], *self.whole[-1:]], default=0))

    @property
    def count(self) -> float:
        return float(self.counts.sum()) + len(self.whole)

    def power_sum(self, power: float, low: float = 0, high: float = np.inf) -> float:
        """Σ n (range / largest)^power, for low ≤ range < high. Sums by block make a second asking cheap."""
        largest = self.largest or 1
        start, end = self.ranges.searchsorted([low, high])
        total = self.counts[start:end] @ (self.ranges[start:end] / largest) ** power
        start, end = self.whole.searchsorted([low, high])
        first = -(-start // BLOCK)
        last = end // BLOCK
        if not power or first >= last:
            return float(total + (((self.whole[start:end] / largest) ** power).sum() if power else end - start))
        if power not in self._sums:
            blocks = self.whole[: len(self.whole) // BLOCK * BLOCK].reshape(-1, BLOCK)
            self._sums[power] = np.array([((block / largest) ** power).sum() for block in blocks])
        ends = np.concatenate([self.whole[start : first * BLOCK], self.whole[last * BLOCK : end]])
        return float(total + self._sums[power][first:last].sum() + ((ends / largest) ** power).sum())

    def listed(self) -> list[list[float]] | None:
        """Each distinct range with its count, or None if there are over a thousand."""
        sample = self.whole[:: len(self.whole) // BLOCK + 1]
        if (sample[1:] > sample[:-1] * (1 + 1e-11)).sum() > MOST_LISTED:
            return None
        found: list[list[float]] = []
        low = 0.0
        while nexts := [
            ranges[at] for ranges in (self.ranges, self.whole) if (at := ranges.searchsorted(low)) < len(ranges)
        ]:
            if len(found) == MOST_LISTED:
                return None
            value = float(min(nexts))
            low = value * (1 + 1e-11)  # 0.3 − 0.1 and 0.2 are one range
            found.append([value, self.power_sum(0, value, low)])
        return found


def count(chunks: Iterable[Array], length: int) -> Cycles:
    """Count the cycles of a history that comes in chunks. `length` is that of all the chunks together.

    Closed loops are taken out in whole-array passes, and `rainflow` counts the few reversals that are left.
    """
    whole = np.empty(length // 2)
    used = 0
    left = [np.empty(0)]
    open_count = 0
    for points in chain(chunks, _joined(left)):
        remains, used = _take_loops(_reversals(points), whole, used)
        left.append(remains)
        open_count += len(remains)
        if open_count > 2 * MOST_OPEN_REVERSALS:
            refuse("history", tr("leaves over {most:,} reversals open; count it in parts", most=MOST_OPEN_REVERSALS))
    whole = whole[:used]
    whole.sort()
    rest = Cycles.of((span, times) for span, _, times, _, _ in rainflow.extract_cycles(left[-1].tolist()))
    return Cycles(rest.ranges, rest.counts, whole)


def _joined(left: list[Array]) -> Iterator[Array]:
    """Yield what the chunks have left, as one array. It is a generator so that this is done after the last chunk."""
    yield np.concatenate(left)


def _reversals(points: Array) -> Array:
    """The peaks and valleys, and both ends, which never count as the inside of a loop."""
    moves = points[1:] != points[:-1]
    if not moves.all():
        points = np.concatenate([points[:1], points[1:].compress(moves)])
    rises = points[1:] > points[:-1]
    turns = np.ones(len(points), dtype=bool)
    np.not_equal(rises[1:], rises[:-1], out=turns[1:-1])
    return points.compress(turns)


def _take_loops(points: Array, whole: Array, used: int) -> tuple[Array, int]:
    """Move the closed loops into `whole`, from `used` on, and return the points that are left and the new `used`.

    A range that is no larger than both its neighbours is a closed loop.
    """
    while len(points) > 3:
        spans = np.abs(points[1:] - points[:-1])
        inner = spans[1:-1]
        closed = (inner <= spans[:-2]) & (inner <= spans[2:])
        if (touching := closed[1:] & closed[:-1]).any():  # equal ranges share a point, so every other one waits
            closed[1::2] &= ~(touching[::2] | np.append(touching[1::2], False)[: len(closed) // 2])
        loops = inner.compress(closed)
        if len(loops) * 100 < len(points):
            break
        whole[used : used + len(loops)] = loops
        used += len(loops)
        kept = np.ones(len(points), dtype=bool)
        np.logical_not(closed, out=kept[1:-2])
        kept[2:-1] &= ~closed
        points = points.compress(kept)
    return points, used
