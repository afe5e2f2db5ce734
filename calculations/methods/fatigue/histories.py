"""A history from a list, a table or a .npy file, read in chunks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import IO

import numpy as np

from calculations.methods.fatigue.cycle_count import CHUNK, Cycles, count
from calculations.methods.fatigue.history_tables import read_column
from calculations.methods.geometry import Array
from calculations.methods.inputs import LARGEST, names_a_file, refuse
from calculations.methods.resources import Resources
from calculations.methods.tables import NumberTable
from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr

MOST_POINTS = 200_000_000
PLOTTED = 400  # columns of the history's plot


@dataclass(frozen=True)
class History:
    cycles: Cycles
    length: int
    unit: str  # in the column's header
    lows: Array  # the least and the greatest value in each stretch, for the plot
    highs: Array


def read_history(given: str | Sequence[float], column: str | int | None, resources: Resources) -> History:
    if isinstance(given, str) and names_a_file(given) and given.lower().endswith(".npy"):
        with resources.open(given) as file:
            length, chunks = _npy(file, given, column)
            return _counted(chunks, length, "", resources)
    values: Sequence[float]
    if isinstance(given, str):
        values, unit = read_column(NumberTable.of(given, "history", resources), column, resources)
    else:
        values, unit = given, ""
    points = np.asarray(values, dtype=float)
    return _counted(
        (points[start : start + CHUNK] for start in range(0, len(points), CHUNK)), len(points), unit, resources
    )


def _counted(chunks: Iterator[Array], length: int, unit: str, resources: Resources) -> History:
    if length < 2:
        refuse("history", tr("needs at least two points"))
    stretch = math.ceil(length / PLOTTED)
    lows = np.full(math.ceil(length / stretch), np.inf)
    highs = np.full(math.ceil(length / stretch), -np.inf)

    def watched() -> Iterator[Array]:
        done = 0
        for chunk in chunks:
            resources.progress(tr("Counting cycles"), done, length)
            starts = np.maximum(np.arange(-(done % stretch), len(chunk), stretch), 0)
            columns = slice(done // stretch, done // stretch + len(starts))
            lows[columns] = np.minimum(lows[columns], np.minimum.reduceat(chunk, starts))
            highs[columns] = np.maximum(highs[columns], np.maximum.reduceat(chunk, starts))
            if not max(-lows[columns].min(), highs[columns].max()) < LARGEST:
                at = int(np.argmin(np.abs(chunk) < LARGEST))
                refuse(
                    "history",
                    tr("point {index:,} is {value}, and a gap could hide a peak", index=done + at + 1, value=chunk[at]),
                )
            done += len(chunk)
            yield chunk

    return History(count(watched(), length), length, unit, lows, highs)


def _npy(file: IO[bytes], name: str, column: str | int | None) -> tuple[int, Iterator[Array]]:
    def refusal(cause: str) -> InputError:
        return InputError(Problem(cause, Place(name), "history"))

    try:
        read_header = (
            np.lib.format.read_array_header_1_0
            if np.lib.format.read_magic(file) == (1, 0)
            else np.lib.format.read_array_header_2_0
        )
        shape, by_column, dtype = read_header(file)
    except (ValueError, SyntaxError) as error:
        raise refusal(tr("is not a .npy file: {error}", error=error)) from None
    if dtype.kind not in "fiu" or len(shape) not in (1, 2) or 0 in shape:
        raise refusal(tr("must hold real numbers, in one column or several"))
    length, width = (shape[1], 1) if shape[0] == 1 and len(shape) == 2 else (*shape, 1)[:2]
    if length > MOST_POINTS:
        raise refusal(tr("has more than {most:,} points", most=MOST_POINTS))
    if (column is not None or width > 1) and str(column) not in map(str, range(1, min(width, 10_000) + 1)):
        raise refusal(tr("give column as a number from 1 to {width}", width=width))
    index = int(column or 1) - 1
    start = file.tell()
    if (held := (file.seek(0, 2) - start) // (dtype.itemsize * width)) < length:
        raise refusal(tr("is cut short, after {held:,} of its {length:,} points", held=held, length=length))
    if by_column:
        start += index * length * dtype.itemsize
    file.seek(start)
    stride = 1 if by_column else width
    rows = max(1, CHUNK // stride)

    def chunks() -> Iterator[Array]:
        for done in range(0, length, rows):
            values = np.frombuffer(file.read(min(rows, length - done) * stride * dtype.itemsize), dtype)
            yield np.ascontiguousarray(values[index % stride :: stride], dtype=float)

    return length, chunks()
