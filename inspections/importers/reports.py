"""A laboratory's report: its results under a title block, often with a row for each film."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from inspections.importers import log_signs
from inspections.importers.log_signs import METHODS as METHODS
from inspections.importers.result_cells import result_in, take_verdicts_as_results, with_repair_number
from inspections.importers.weld_terms import methods_in
from inspections.models import Examination, Nonconformance
from inspections.rules.facts import ACCEPT, HARDNESS, REJECT
from weldqa.records import fields
from weldqa.records.registry import Column, Kind
from weldqa.sheets.mapping.dialects import Dialect, dialect
from weldqa.sheets.mapping.evidence import verdicts
from weldqa.sheets.mapping.glossary import words_of
from weldqa.sheets.mapping.questions import Question
from weldqa.sheets.mapping.rows import Body, SheetRow
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed
from weldqa.text.spellings import NO, REJECTED
from weldqa.values.verdicts import NOTHING, SHORT_ACCEPTED, verdict_of

TICKS = {"Accepted": ACCEPT, "Rejected": REJECT}
FILM, REPAIR_NUMBER = "Film", "Repair number"
MERIT = {REJECT: 1, "": 2, ACCEPT: 3}  # a result that cannot be read comes before them all
NO_INDICATION = NOTHING | SHORT_ACCEPTED | {"", "none", "nil", "keine", "no defects", "ohne"}


@dialect
class ReportDialect(Dialect):
    """Reads a laboratory's report, whose number, method, day and examiner often stand once, above its results."""

    model = Examination
    further = {header: Column(header, header, fields.Name(header)) for header in (*TICKS, FILM, REPAIR_NUMBER)}
    spellings = {
        "Date": "ndt date, test date",
        "Length examined": "ndt length",
        "Accepted": "accept, acc",
        "Rejected": "reject, rej",
    }
    in_title = ("report", "method", "date", "inspector", "drawing")
    signs = log_signs.REPORT
    title_words = f"ndt {log_signs.OF_METHODS} hardness"
    prenumbered = True

    @property
    def repeated(self) -> Sequence[str]:  # type: ignore[override]
        """The columns that a row may leave to the row above, as a weld's further films do."""
        by_film = self.table.index_of(FILM) is not None
        return ("drawing", "report", "weld", "date", "method", "inspector") if by_film else ("drawing",)

    def from_title(self, rows: Sequence[Sequence[str]]) -> dict[str, str]:
        given = super().from_title(rows)
        name = self.table.grid.name
        is_title = rows is self.table.heading.above
        if is_title and methods_in(name) and name[-1].isdigit() and len(name.split()) < 3:
            given.setdefault("report", name)
        # Beside a label stands its value, and an ultrasonic hardness tester does not make it UT.
        filled_rows = [[cell for cell in row if cell] for row in rows]
        captions = [row[0] for row in filled_rows if row and _is_caption(row)]
        sources = [given.get("method", ""), " ".join([*captions, given.get("report", "")])]
        if is_title:
            sources += [" ".join(self.table.heading.headers[index] for index in self.table.columns), name]
        methods = next(filter(None, map(methods_in, sources)), [])
        if HARDNESS in methods:
            methods = [HARDNESS]
        given = {name: text for name, text in given.items() if name != "method"}
        if len(methods) == 1:
            given["method"] = methods[0]
        # A weld log may have a date and an inspector in its title too.
        return given if "method" in given or self.table.index_of("result") is not None else {}

    def prepare(self) -> None:
        if (index := self.table.index_of("method")) is not None and verdicts(self.table.sample(index)):
            self.table.read_as(index, "")
        # Of Finding and Evaluation, the one that holds verdicts is the result.
        result = self.table.index_of("result")
        is_doubted = result is not None and not all(map(verdict_of, self.table.sample(result).distinct))
        others = (other for other in self.table.unknown if "result" in self.table.words(other))
        if is_doubted and (better := next((other for other in others if verdicts(self.table.sample(other))), None)):
            self.table.read_as(result or 0, "")
            self.table.read_as(better, "result")

    def weigh(self) -> float:
        """Count against a sheet with no sign of being a report, or with several methods side by side like a log."""
        methods = {method for header in self.table.heading.headers for method in methods_in(header)}
        has_outcome = any(self.table.index_of(name) is not None for name in ("result", "hardness", *TICKS))
        is_titled = bool(self.table.title_words & words_of(self.title_words))
        is_guessed = self.table.index_of("method") is None and not is_titled and not has_outcome
        is_a_log = len(methods) > 1 and self.table.index_of("method") is None
        return -len(self.table.columns) if is_guessed or is_a_log else 0

    def review(self) -> None:
        take_verdicts_as_results(self.table)

    def questions(self) -> Iterator[Question]:
        table = self.table
        if all(table.index_of(name) is None for name in ("result", *TICKS)):
            for index in table.unknown:
                if index not in table.kept_as_typed and verdicts(table.sample(index)):
                    yield table.question(index, tr("seems to hold results, and is not read"), "result", stops=True)

    def gathered(self, body: Body) -> Body:
        """Join each weld's films into one examination.

        Any film rejects it, and one that is to be shot again leaves it open.
        """
        table = self.table
        film = self.table.index_of(FILM)
        if film is None:
            return body
        names = ("weld", "drawing", "method", "report", "date", REPAIR_NUMBER)
        same = [index for index, column in table.columns.items() if column.name in names]
        groups: dict[tuple[object, ...], Body] = {}
        for number, cells in body:
            padded = [*cells, *[""] * (len(table.heading.headers) - len(cells))]
            examination = (table.title_of(number), *(fold(padded[index]) for index in same))
            groups.setdefault(examination, []).append((number, padded))
        if len(groups) < len(body):
            table.remark(
                tr("its {films:,} rows of films are {count:,} examinations", films=len(body), count=len(groups))
            )
        return [self._as_one(films, film) for films in groups.values()]

    def _as_one(self, films: Body, film: int) -> tuple[int, list[str]]:
        """Return the row of the worst film, with the imperfections of all."""
        index = self.table.index_of("imperfection")
        shot_again = {fold(cells[film]) for _, cells in films if self._result_of(cells) == ACCEPT}
        counted = [row for row in films if self._result_of(row[1]) or fold(row[1][film]) not in shot_again]
        has_results = [row for row in counted if self._says_anything(row[1])] or counted
        number, worst = min(has_results, key=lambda row: MERIT.get(self._result_of(row[1]), 0))
        if index is not None and len(films) > 1:
            found = [f"{cells[index]} ({cells[film]})" for _, cells in films if fold(cells[index]) not in NO_INDICATION]
            worst = [*worst[:index], listed(found)[:1000], *worst[index + 1 :]]
        return number, [*worst[:film], "" if len(films) > 1 else worst[film], *worst[film + 1 :]]

    def _says_anything(self, cells: list[str]) -> bool:
        return any(
            cells[index].strip() for index, column in self.table.columns.items() if column.name in ("result", *TICKS)
        )

    def _result_of(self, cells: list[str]) -> str:
        return self._result({column.name: cells[index] for index, column in self.table.columns.items()})

    def _result(self, cells: dict[str, str]) -> str:
        """Accept, reject or nothing; or the text itself, to be refused."""
        if TICKS.keys().isdisjoint(cells):
            return result_in(cells.get("result", "").strip(), self.table.header_of("result"))
        marks = {result: fold(cells.get(header, "")) for header, result in TICKS.items()}
        ticked = [result for result, mark in marks.items() if mark and mark not in NO | NOTHING]
        if REJECT in ticked or marks[ACCEPT] in REJECTED or (marks[ACCEPT] in NO and not self._has_rejected_column):
            return REJECT
        stated = result_in(cells.get("result", "").strip(), self.table.header_of("result"))
        return stated or (ACCEPT if ticked and not cells.get("result", "").strip() else "")

    @cached_property
    def _has_rejected_column(self) -> bool:
        return any(self.table.index_of(name) is not None for name in ("Rejected", "result"))

    def read(self, row: SheetRow) -> Iterator[tuple[Kind[Any], SheetRow]]:
        cells = row.cells
        if not self.table.is_exported:
            if cells.keys() & {"result", *TICKS}:
                cells["result"] = self._result(cells)
            cells["weld"] = with_repair_number(cells["weld"], cells.pop(REPAIR_NUMBER, ""))
            if fold(cells.get("imperfection", "")) in NO_INDICATION and self.table.is_an_offices:
                cells.pop("imperfection", None)
        for name in TICKS:
            cells.pop(name, None)
        if film := cells.pop(FILM, "").strip():
            row.extra[self.table.header_of(FILM)] = film
        methods = methods_in(cells["method"]) if self.table.is_an_offices else []
        for method in methods[1:]:
            yield self.table.kind, SheetRow(row.place, cells | {"method": method}, row.extra, row.project)
        cells["method"] = methods[0] if methods else cells["method"]
        yield self.table.kind, row


def _is_caption(cells: Sequence[str]) -> bool:
    return ":" not in cells[0]


@dialect
class NonconformanceDialect(Dialect):
    model = Nonconformance
    never_left_out = True
