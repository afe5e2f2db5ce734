"""Rows that an import refused and went on without. The audit says so until each is imported or settled."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from weldqa.errors import Problem
from weldqa.records.changes import Changes
from weldqa.sheets.importer.copies import Copy
from weldqa.sheets.mapping.recognition import OF_REFUSALS
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.models import ImportedSheet
from weldqa.sheets.readers.sources import composed

PLACE = re.compile(r"(.+), \w+ (\d+)")  # as the workbook of refused rows names one


def rows_by_sheet(refused: Iterable[Problem]) -> dict[str, tuple[int, ...]]:
    rows: dict[str, set[int]] = defaultdict(set)
    for problem in refused:
        if problem.place.row:
            rows[problem.place.file].add(problem.place.row)
    return {label: tuple(sorted(numbers)) for label, numbers in rows.items()}


def settle(changes: Changes, copies: Iterable[Copy], home: int | None) -> None:
    """Clear the left-out rows that this import deals with.

    A sheet's next copy clears all of its rows, and the workbook of refused rows clears those that it has.
    """
    replaced: set[str] = set()
    mended: set[tuple[str, int]] = set()
    for copy in copies:
        if copy.is_named:
            replaced.add(copy.table.grid.label)
            if copy.last:
                replaced.add(copy.last.label)
        mended.update(_mended_in(copy.table))
    for sheet in ImportedSheet.objects.live().filter(home=home).exclude(left_out=()):
        rows = () if sheet.label in replaced or composed(sheet.label) in replaced else sheet.left_out
        remaining = tuple(row for row in rows if (sheet.label, row) not in mended)
        changes.write(sheet, {"left_out": remaining}, permitted=True)


def _mended_in(table: MappedTable) -> Iterator[tuple[str, int]]:
    if OF_REFUSALS[0] in table.heading.headers:
        for text in table.values_in(table.heading.headers.index(OF_REFUSALS[0])):
            if found := PLACE.fullmatch(text):
                yield found[1], int(found[2])
