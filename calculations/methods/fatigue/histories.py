"""A history from a list, a table or a .npy file, read in chunks."""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import IO

import numpy as np

from calculations.methods.fatigue.cycle_count import CHUNK, Cycles, count
from calculations.methods.geometry import Array
from calculations.methods.inputs import LARGEST, names_a_file, refuse
from calculations.methods.resources import Resources
from calculations.methods.tables import HEADER_WITHIN, REMARKS, NumberTable, Row, header_of
from weldqa.errors import InputError, Place, Problem
from weldqa.sheets.readers.faults import FAULTS
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, nearest
from weldqa.values.quantities import DoubtfulCommaError

MOST_POINTS = 200_000_000
PLOTTED = 400  # columns of the history's plot
TIME_HEADERS = ("t", "time", "time_s", "timestamp", "zeit", "index", "sample")
GAP = re.compile(r"nan|-?inf|n/?a|null|#[A-Z/0]+[!?]?", re.IGNORECASE)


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
    values, unit = (
        _column(NumberTable.of(given, "history", resources), column, resources)
        if isinstance(given, str)
        else (given, "")
    )
    points = np.asarray(values, dtype=float)
    return _counted(
        (points[start : start + CHUNK] for start in range(0, len(points), CHUNK)), len(points), unit, resources
    )


def _counted(chunks: Iterator[Array], length: int, unit: str, resources: Resources) -> History:
    if length < 2:
        refuse("history", tr("needs at least two points"))
    stretch = math.ceil(length / PLOTTED)
    lows, highs = np.full(math.ceil(length / stretch), np.inf), np.full(math.ceil(length / stretch), -np.inf)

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
    index, start = int(column or 1) - 1, file.tell()
    if (held := (file.seek(0, 2) - start) // (dtype.itemsize * width)) < length:
        raise refusal(tr("is cut short, after {held:,} of its {length:,} points", held=held, length=length))
    file.seek(start + index * length * dtype.itemsize * by_column)
    stride = 1 if by_column else width
    rows = max(1, CHUNK // stride)

    def chunks() -> Iterator[Array]:
        for done in range(0, length, rows):
            values = np.frombuffer(file.read(min(rows, length - done) * stride * dtype.itemsize), dtype)
            yield np.ascontiguousarray(values[index % stride :: stride], dtype=float)

    return length, chunks()


def _column(table: NumberTable, column: str | int | None, resources: Resources) -> tuple["array[float]", str]:
    top = list(islice(table.rows, HEADER_WITHIN))
    kinds = [[_is_number(table, cell) for cell in cells] for _, cells in top]
    usual = next((each for each in reversed(kinds) if any(each)), [])

    def is_data(at: int) -> bool:
        """A header may hold numbers too, but it has words where the rows below have none."""
        cells = zip(top[at][1], kinds[at], usual, strict=False)
        return any(kinds[at]) and not any(cell.strip() and below and not here for cell, here, below in cells)

    first = next(filter(is_data, range(len(top))), None)
    if first is None:
        raise table.refuse(tr("holds no numbers"))
    above = [cells for _, cells in top[:first] if "".join(cells).strip()]
    index, headers = _choose(table, column, above, top[first])
    label, values, blank = headers[index] if headers else str(index + 1), array("d"), 0
    width = len(top[first][1])
    for number, cells in chain(top[first:], table.rows):
        if not number % 100_000:
            resources.progress(tr("Reading {name}, row {row:,}", name=table.name, row=number))
        if len(cells) != width or not cells[index] or blank:
            if not "".join(cells).strip():
                blank = blank or number
                continue
            if blank:
                raise table.refuse(tr("is empty, and a gap could hide a peak"), blank)
            if len(cells) <= index or len("\0".join(cells).rstrip("\0").split("\0")) > max(width, len(headers)):
                raise table.refuse(
                    tr("has {count} cells, where the first row of numbers has {width}", count=len(cells), width=width),
                    number,
                )
        values.append(_value(table, cells[index], number, label))
    return values, header_of(label)[1]


def _value(table: NumberTable, cell: str, row: int, label: str) -> float:
    try:
        value = float(cell)
    except ValueError:
        return table.number(cell, row, label)
    return (
        value
        if abs(value) < LARGEST and not table.decimal_comma and "_" not in cell
        else table.number(cell, row, label)
    )


def _is_number(table: NumberTable, cell: str) -> bool:
    """Counting `nan` and errors, so that a record which starts with one is refused and not taken for a header."""
    text = cell.strip()
    try:
        return text in FAULTS or bool(GAP.fullmatch(text)) or not table.quantity(text)[1]
    except ValueError as error:
        return isinstance(error, DoubtfulCommaError)


def _choose(table: NumberTable, column: str | int | None, above: list[list[str]], first: Row) -> tuple[int, list[str]]:
    """The column's place, and the headers."""
    wanted = header_of(str(column))[0]
    for cells in reversed(above) if column is not None else ():
        exact = [index for index, cell in enumerate(cells) if fold(cell) == fold(str(column))]
        if found := exact or [index for index, cell in enumerate(cells) if header_of(cell)[0] == fold(str(column))]:
            if len(found) > 1:
                raise table.refuse(tr("has two columns headed {column}", column=column))
            return found[0], cells
    width = len("\0".join(first[1]).rstrip("\0").split("\0"))
    headers = above[-1] if above else []
    if headers and width > len(headers):
        raise table.refuse(
            tr("has more cells than there are headers; a decimal comma needs another separator"), first[0]
        )
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1, headers
    others = [
        index
        for index in range(max(width, len(headers)))
        if not (headers and header_of(headers[index])[0] in (*TIME_HEADERS, *REMARKS, ""))
    ]
    if column is None and len(others) == 1:
        return others[0], headers
    names = listed(filter(None, headers), "or") or tr("a number from 1 to {width}", width=width)
    hint = nearest(str(column), headers) or tr("; use {names}", names=names)
    raise table.refuse(
        tr("has no column {column}{hint}", column=column, hint=hint)
        if column
        else tr("give column: {names}", names=names)
    )
