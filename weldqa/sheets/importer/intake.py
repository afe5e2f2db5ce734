"""The files of an import, read into tables."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from weldqa.errors import InputError, Place, Problem
from weldqa.materials.steels.en_10168 import is_certificate, read_certificate
from weldqa.progress import Progress
from weldqa.records.registry import Kind
from weldqa.sheets.importer.options import Options
from weldqa.sheets.mapping.dialects import READERS
from weldqa.sheets.mapping.known import KnownNames
from weldqa.sheets.mapping.layouts import headings_in, likeliest
from weldqa.sheets.mapping.questions import SHEET, Question
from weldqa.sheets.mapping.recognition import Sighting, kind_flag, recognise
from weldqa.sheets.mapping.sheet_names import kind_named, require_kind, sheet_kinds
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.readers.archives import unpack
from weldqa.sheets.readers.files import is_sheet, read_grids
from weldqa.sheets.readers.grids import Grid, column_letters
from weldqa.sheets.readers.other_formats import DOCUMENTS, HOLD_RECORDS, refusal_of
from weldqa.sheets.readers.sources import Source, composed
from weldqa.text.encodings import decode
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed

COVER = re.compile(r"(?i)\b(cover|front|contents|legend|deckblatt|portada|carátula|garde|титул\w*)\b")


class Intake:
    def __init__(self, sources: Sequence[Source], options: Options, progress: Progress) -> None:
        self.options = options
        self.kind = require_kind(options.kind) if options.kind else None
        self.tables: list[tuple[Source, MappedTable]] = []
        self.sightings: list[Sighting] = []
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self.questions: dict[str, list[Question]] = defaultdict(list)  # by file, about what was not read
        # By file name. Neither counts if a calculation turns out to name the file.
        self.passed_over: dict[str, str] = {}
        self.unrecognised: dict[str, Problem] = {}
        self.may_pass_over: set[str] = set()
        self.certificates: dict[str, Source] = {}  # attached to the records that are read from them
        self.stored: list[Source] = []  # these two come from a data book's ZIP
        self.attachments: list[tuple[str, str, Source]] = []
        for source in self._unpacked(sources):
            progress(tr("Reading {source}", source=source.name))
            try:
                self._read(source)
            except InputError as error:
                self.problems += error.problems
        if not (self.sightings or self.problems):
            cause = tr("No sheet, PCF or EN 10168 certificate was found. The sheets are {kinds}.")
            raise InputError(*map(refusal_of, self.passed_over), cause.format(kinds=listed(sheet_kinds())))
        self._compare_tables()
        self._check_answers()

    def _compare_tables(self) -> None:
        """What one sheet shows helps with the others: its names, and the order of its dates."""
        tables = [table for _, table in self.tables]
        known = KnownNames(tables)
        for table in tables:
            table.is_strict, table.struck_answer = self.options.is_typed, self.options.struck
            table.corrected = frozenset(row for label, row in self.options.corrected if label == table.grid.label)
            if table.kind.in_project and table.dialect.signs and not (table.is_exported or table.is_answered):
                table.know(known)
            table.sort_rows_again()
        orders = {table.own_date_order for table in tables} - {""}
        if len(orders) == 1:
            (order,) = orders
            for table in tables:
                table.order_elsewhere = order

    def _check_answers(self) -> None:
        options = self.options
        sheets = {
            fold(composed(name)) for sighting in self.sightings for name in (sighting.grid.name, sighting.grid.label)
        }
        for name in options.sheets:
            if fold(composed(name)) not in sheets:
                self.problems.append(Problem(tr("No sheet is called {name}.", name=name)))
        headers = {
            fold(header or column_letters(index))
            for sighting in self.sightings
            for index, header in enumerate(sighting.heading.headers)
        }
        read: set[str] = set()
        for sighting in self.sightings:
            if sighting.table:
                for column in sighting.table.columns.values():
                    read |= {fold(column.in_sheets), fold(column.name)}
        for header, name in options.renamed.items():
            if fold(header) not in headers or (name and fold(name) not in read):
                cause = tr(
                    "No sheet has a header {header} that can be read as {name}.",
                    header=header,
                    name=name or tr("typed"),
                )
                self.problems.append(Problem(cause))

    def _unpacked(self, sources: Sequence[Source]) -> Iterator[Source]:
        for source in sources:
            if source.suffix == ".zip":
                unpacked = unpack(source)
                self.stored += unpacked.stored
                self.attachments += unpacked.attachments
                yield from unpacked.sources
            else:
                yield source

    def _read(self, source: Source) -> None:
        if source.suffix == ".json" and is_certificate(source.read()):
            self._take(source, [self._certificate(source)], is_sheet=False)
        elif source.suffix in READERS:
            self._take(source, READERS[source.suffix](source.name, source.read()), is_sheet=False)
        elif source.suffix in HOLD_RECORDS or (source.chosen and source.suffix in DOCUMENTS):
            raise InputError(refusal_of(source.name))
        elif is_sheet(source.name) or (source.chosen and source.suffix not in (".toml", ".json", ".pdf")):
            self._take(source, read_grids(source.name, source.read()), is_sheet=True)
        else:
            self.passed_over[source.name] = tr(
                "{source} was not read: it is no sheet, and no sheet names it.", source=source.name
            )

    def _certificate(self, source: Source) -> Grid:
        text, encoding = decode(source.read(), source.name)
        reading = read_certificate(text, source.name)
        headers = list(dict.fromkeys(header for row in reading.rows for header in row))
        rows = [[row.get(header, "") for header in headers] for row in reading.rows]
        self.certificates[source.name] = source
        self.notes += reading.notes
        if encoding:
            self.notes.append(
                tr("{file} is not UTF-8 and was read as {encoding}.", file=source.name, encoding=encoding)
            )
        return Grid(source.name, "heats", [headers, *rows])

    def _take(self, source: Source, grids: list[Grid], *, is_sheet: bool) -> None:
        stem = source.name.rpartition("/")[2].rpartition(".")[0]
        kind = self.kind if is_sheet else None
        if is_sheet and not kind and len(grids) == 1:
            kind = kind_named(stem)
        renamed = {fold(header): name for header, name in self.options.renamed.items()}
        sightings = [self._recognise(grid, kind, renamed) for grid in grids]
        self.sightings += sightings
        if not any(
            sighting.table or sighting.problems or sighting.is_chosen or sighting.is_tally for sighting in sightings
        ):
            cause = tr("neither its name nor its headers show what it holds; say what it holds, or pass it over")
            self.unrecognised[source.name] = Problem(
                cause, Place(source.name), flag=kind_flag(grids[0]) if grids else ""
            )
            if source.chosen or not grids:
                return
            self.may_pass_over.add(source.name)
        for sighting in sightings:
            self.problems += sighting.problems
            if sighting.table and not sighting.problems:
                sighting.table.date_order = self.options.date_order
                self.tables.append((source, sighting.table))
            elif not sighting.problems:
                self._pass_over(source, sighting)
            else:
                first = sighting.problems[0]
                self.questions[source.name].append(
                    Question(
                        SHEET,
                        first.cause,
                        first.place,
                        sighting.heading.fingerprint,
                        header=first.column,
                        stops=True,
                        flag=first.flag,
                    )
                )

    def _recognise(self, grid: Grid, kind: Kind[Any] | None, renamed: Mapping[str, str]) -> Sighting:
        chosen = {fold(composed(name)): sheet for name, sheet in self.options.sheets.items()}
        sheet = chosen.get(fold(composed(grid.label)), chosen.get(fold(composed(grid.name))))
        if sheet == "":
            return Sighting(grid, likeliest(list(headings_in(grid))), is_chosen=True)
        return recognise(grid, require_kind(sheet) if sheet else kind, self.options.mappings, renamed)

    def _pass_over(self, source: Source, sighting: Sighting) -> None:
        """A table that nothing recognises is asked about. A cover or a tally is only noted."""
        grid, heading = sighting.grid, sighting.heading
        is_table = sum(map(bool, heading.headers)) > 2 and len(grid.rows) > heading.end
        if is_table and not (sighting.is_chosen or sighting.is_tally or COVER.search(grid.name)):
            text = tr("was not read, since its kind is not known; if it holds records, say which")
            question = Question(SHEET, text, Place(grid.label), heading.fingerprint, flag=kind_flag(grid))
            self.questions[source.name].append(question)
            return
        why = tr("its kind is not known")
        if sighting.is_chosen:
            why = tr("it was chosen to be passed over")
        elif sighting.is_tally:
            why = tr("it is a tally, and holds no records")
        self.notes.append(tr("{sheet} was not read: {why}.", sheet=grid.label, why=why))

    def stopping(self) -> list[Problem]:
        """The problems that stop the import. An unknown file that merely lay beside readable ones is spared."""
        spared = self.may_pass_over if self.tables else set()
        return [*self.problems, *(problem for name, problem in self.unrecognised.items() if name not in spared)]
