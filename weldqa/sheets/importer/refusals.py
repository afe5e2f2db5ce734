"""Refused rows: whether the rest can be imported without them, and the sheet in which they come back."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

from weldqa.errors import Place, Problem
from weldqa.sheets.export import ExportSheet, as_xlsx, text_cell
from weldqa.sheets.importer.options import ImportResult
from weldqa.sheets.mapping.headers import targets_of
from weldqa.sheets.mapping.recognition import OF_REFUSALS
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.text.spellings import ACCEPTED
from weldqa.values.verdicts import NOTHING, says_rejected


def indispensable(tables: Sequence[MappedTable], places: Collection[Place]) -> list[Problem]:
    """A problem for each refused row without which the audit could pass a weld that is rejected or held."""
    cause = tr("must be mended and cannot be left out, since it may reject or hold a weld")
    labels = {place.file for place in places}
    return [
        Problem(cause, place)
        for table in tables
        if table.grid.label in labels
        for number, cells in table.body
        if (place := Place(table.grid.label, number)) in places
        and (table.dialect.never_left_out or _may_reject(table, cells))
    ]


def _may_reject(table: MappedTable, cells: list[str]) -> bool:
    """Whether the row says that a weld is rejected, or has a result that cannot be read."""
    verdicts = [
        index for index, column in table.columns.items() if column.in_sheets.lower().endswith(("result", "rejected"))
    ]
    given = {fold(cells[index]) for index in verdicts if index < len(cells)}
    return bool(given - ACCEPTED - NOTHING - {""}) or any(map(says_rejected, cells))


def refused_workbook(report: ImportResult) -> bytes:
    """A workbook of the refused rows as typed, with their reasons, to correct and import. Empty if none is."""
    reasons: dict[Place, list[str]] = defaultdict(list)
    for problem in report.refused:
        reasons[problem.place].append(f"{problem.column}: {problem.cause}" if problem.column else problem.cause)
    sheets = []
    names: Counter[str] = Counter()
    for sighting in report.sightings:
        table = sighting.table
        if not table or sighting.problems:
            continue
        rows = [(Place(table.grid.label, number), cells) for number, cells in table.body]
        if refused := [(place, cells) for place, cells in rows if place in reasons]:
            name = table.kind.sheet
            names[name] += 1
            sheets.append(_sheet(name if names[name] == 1 else f"{name} ({names[name]})", table, refused, reasons))
    return as_xlsx(*sheets) if sheets else b""


def _sheet(
    name: str, table: MappedTable, rows: list[tuple[Place, list[str]]], reasons: dict[Place, list[str]]
) -> ExportSheet:
    width = max(len(table.heading.headers), *(len(cells) for _, cells in rows))
    kept = [index for index in range(width) if index not in table.apart]
    headers = [*table.heading.headers, *[""] * width]
    if len(table.heading.rows) > 1:  # one row of headers takes the place of several
        for index, column in table.columns.items():
            headers[index] = f"{column.in_sheets} ({table.units[index]})" if index in table.units else column.in_sheets
    constants = {targets_of(table.kind)[name].in_sheets: text for name, text in table.constants.items()}
    lines = (
        [
            *(cells[i] if i < len(cells) else "" for i in kept),
            *constants.values(),
            str(place),
            "; ".join(reasons[place]),
        ]
        for place, cells in rows
    )
    cells = [[text_cell(text[:30_000]) for text in line] for line in lines]
    return ExportSheet(name, [*(headers[index] for index in kept), *constants, *OF_REFUSALS], cells)
