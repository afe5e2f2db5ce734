"""Load cases as arrays, from a definition's own list and from a pasted or loaded table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from calculations.methods.geometry import Array
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet
from calculations.methods.tables import HEADER_WITHIN, NAMES, REMARKS, NumberTable, header_of
from calculations.methods.weld_group.inputs import MOST_LOADS, LoadInput, WeldGroupInputs, in_space
from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed
from weldqa.values.quantities import FORCE, LENGTH, MOMENT

COLUMNS = {f"{prefix}{axis}": kind for prefix, kind in (("F", FORCE), ("M", MOMENT), ("", LENGTH)) for axis in "xyz"}
NAME, REMARK = "Name", "Remark"
HEADERS = {fold(name): name for name in COLUMNS} | dict.fromkeys(NAMES, NAME) | dict.fromkeys(REMARKS, REMARK)
SUMS = ("total", "totals", "sum", "summe", "gesamt", "suma", "итого", "всего")
AT_CENTROID = [np.nan] * 3


@dataclass(frozen=True)
class Loads:
    """Load cases. Each array has one row for each."""

    names: Sequence[str]
    forces: Array
    couples: Array
    places: Array  # NaN for the centroid

    @staticmethod
    def of(given: Sequence[LoadInput], listed: Sequence[tuple[str, list[float]]] = (), factor: float = 1) -> "Loads":
        """Gather a definition's own loads and those `listed` in a table, each as its name and nine numbers."""
        rows = [(load.name, _numbers_of(load)) for load in given]
        rows += listed
        forces, couples, places = np.hsplit(np.array([numbers for _, numbers in rows], dtype=float), 3)
        return Loads([name for name, _ in rows], forces * factor, couples * factor, places)

    def arms(self, centroid: Array) -> Array:
        return np.nan_to_num(self.places - centroid)

    def moments(self, centroid: Array) -> Array:
        return self.couples + np.cross(self.arms(centroid), self.forces)


def _numbers_of(load: LoadInput) -> list[float]:
    """A load's force, moment and place, as nine numbers."""
    place = in_space(load.at) if load.at else AT_CENTROID
    return [*in_space(load.force or [0, 0]), *(load.moment or [0, 0, 0]), *place]


def loads_of(inputs: WeldGroupInputs, sheet: CalculationSheet, resources: Resources) -> Loads:
    table = NumberTable.of(inputs.load_table, "load_table", resources, with_totals=True) if inputs.load_table else None
    return Loads.of(inputs.loads, _rows(table, sheet) if table else (), inputs.load_factor)


def _rows(table: NumberTable, sheet: CalculationSheet) -> list[tuple[str, list[float]]]:
    headers = _headers(table)
    problems = []
    rows: list[tuple[str, list[float]]] = []
    for number, row in table.rows:
        if not "".join(row).strip():
            continue
        place = Place(table.name, number)
        if len(rows) == MOST_LOADS:
            raise table.refuse(tr("has more than {most:,} load cases", most=MOST_LOADS))
        if len(row) < len(headers) or "".join(row[len(headers) :]).strip():
            problems.append(
                Problem(tr("has {count} cells under {width} headers", count=len(row), width=len(headers)), place)
            )
            continue
        cells = {name: cell.strip() for name, cell in zip(headers, row, strict=False) if cell.strip()}
        values, unreadable = _values(table, sheet, headers, cells, place)
        problems += unreadable
        if not any(name[0] in "FM" for name in cells):
            problems.append(Problem(tr("has no force or moment"), place))
        if fold(cells.get(NAME, "")) in SUMS:  # it may just as well be the case that governs
            problems.append(
                Problem(tr("looks like a sum of the rows above; remove it, or give it another name"), place)
            )
        numbers = [values.get(name, 0.0) for name in COLUMNS]
        rows.append((cells.get(NAME, ""), numbers if values.keys() & set("xyz") else numbers[:6] + AT_CENTROID))
    if problems:
        raise InputError(*problems)
    if not rows:
        raise table.refuse(tr("has no load cases"))
    return rows


def _values(
    table: NumberTable, sheet: CalculationSheet, units: dict[str, str], cells: dict[str, str], place: Place
) -> tuple[dict[str, float], list[Problem]]:
    """Read a row's numbers in the sheet's units, with a problem for each that cannot be read."""
    values = {}
    problems = []
    for name, cell in cells.items():
        if name not in COLUMNS:
            continue
        try:
            value, unit = table.quantity(cell)
            values[name] = sheet.of(value, unit or units[name] or COLUMNS[name].unit(sheet.units), COLUMNS[name])
        except ValueError as error:
            problems.append(Problem(str(error), place, name))
    return values, problems


def _headers(table: NumberTable) -> dict[str, str]:
    """Each column's name, with its unit. An unknown one is refused, since it could be a load."""
    for number, cells in islice(table.rows, HEADER_WITHIN):
        found = [header_of(cell) for cell in "\0".join(cell.strip() for cell in cells).rstrip("\0").split("\0")]
        if not any(HEADERS.get(name) in COLUMNS for name, _ in found):
            continue
        for cell, (name, _) in zip(cells, found, strict=False):
            if name not in HEADERS:
                raise table.refuse(
                    tr("the header {cell!r} is not {headers}", cell=cell, headers=listed([NAME, *COLUMNS], "or")),
                    number,
                )
            if [HEADERS.get(header) for header, _ in found].count(HEADERS[name]) > 1:
                raise table.refuse(tr("appears twice"), number, cell)
        return {HEADERS[name]: unit for name, unit in found}
    raise table.refuse(tr("has no header with any of {columns}", columns=listed(COLUMNS, "or")))
