from collections.abc import Iterator, Sequence
from typing import Any

from inspections.models import Examination, Nonconformance
from inspections.rules.facts import ACCEPT, REJECT
from weldqa.prose import fold
from weldqa.records import fields
from weldqa.records.registry import Column, Kind
from weldqa.sheets.dialects import Dialect, Row, dialect
from weldqa.sheets.glossary import words_of
from weldqa.sheets.headers import targets_of
from weldqa.sheets.tables import NOTHING, Table
from weldqa.spellings import ACCEPTED, NO, REJECTED

METHODS = ("VT", "RT", "UT", "MT", "PT")
TICKS = {"Accepted": ACCEPT, "Rejected": REJECT}


@dialect
class Reports(Dialect):
    """A report's number, method, day and examiner often stand once, above its results."""

    model = Examination
    further = {header: Column(header, header, fields.Name(header)) for header in TICKS}
    spellings = {
        "Date": "ndt date, test date",
        "Length examined": "ndt length",
        "Accepted": "accept, acc",
        "Rejected": "reject, rej",
    }
    in_title = ("report", "method", "date", "inspector", "drawing")
    prenumbered = True

    def from_title(self, rows: Sequence[Sequence[str]]) -> dict[str, str]:
        given, name = super().from_title(rows), self.table.grid.name
        if rows is self.table.heading.above and _methods_in(name) and name[-1].isdigit():
            given.setdefault("report", name)
        captions = (cell for row in rows for cell in row if ":" not in cell)
        methods = _methods_in(given.get("method", "")) or _methods_in(" ".join([*captions, given.get("report", "")]))
        given |= {"method": methods[0]} if len(methods) == 1 else {}
        # A weld log may have a date and an inspector in its title too.
        return given if "method" in given or self.table.index_of("result") is not None else {}

    def review(self) -> None:
        take_verdicts_as_results(self.table)

    def read(self, row: Row) -> Iterator[tuple[Kind[Any], Row]]:
        marks = {result: fold(row.cells.pop(header, "")) for header, result in TICKS.items()}
        ticked = [result for result, mark in marks.items() if mark and mark not in NO | NOTHING]
        if REJECT in ticked or (marks[ACCEPT] in REJECTED):
            row.cells["result"] = REJECT
        elif ticked and not row.cells.get("result", "").strip():
            row.cells["result"] = ACCEPT
        yield self.table.kind, row


def take_verdicts_as_results(table: Table) -> None:
    """One word may head either a report's number or its verdict."""
    for index, column in table.columns.items():
        if column.name.endswith("report") and set(map(fold, table.values_in(index))) & (ACCEPTED | REJECTED):
            table.columns[index] = targets_of(table.kind)[column.name.replace("report", "result")]


def _methods_in(text: str) -> list[str]:
    return [each for each in METHODS if each.lower() in words_of(text)]


@dialect
class Nonconformances(Dialect):
    model, never_left_out = Nonconformance, True
