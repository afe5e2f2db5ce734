"""The files of an import, read into tables."""

from collections.abc import Iterator, Sequence

from weldqa.errors import InputError, Place, Problem
from weldqa.language import tr
from weldqa.materials.steels.en_10168 import is_certificate, read_certificate
from weldqa.progress import Progress
from weldqa.prose import fold, listed
from weldqa.sheets.archives import unpack
from weldqa.sheets.dialects import READERS
from weldqa.sheets.grids import Grid
from weldqa.sheets.options import Options
from weldqa.sheets.reading import is_sheet, read_grids
from weldqa.sheets.recognising import Sighting, recognise
from weldqa.sheets.sources import Source
from weldqa.sheets.tables import Table, kind_named, require_kind, sheet_kinds
from weldqa.textfiles import decode


class Gathering:
    def __init__(self, sources: Sequence[Source], options: Options, progress: Progress) -> None:
        self.options, self.kind = options, require_kind(options.kind) if options.kind else None
        self.tables: list[tuple[Source, Table]] = []
        self.sightings: list[Sighting] = []
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        # By file name. Neither counts if a calculation turns out to name the file.
        self.passed_over: dict[str, str] = {}
        self.unrecognised: dict[str, Problem] = {}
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
            raise InputError(cause.format(kinds=listed(sheet_kinds())))
        headers = {fold(each) for sighting in self.sightings for each in sighting.heading.headers}
        read = {
            fold(each) for _, table in self.tables for c in table.columns.values() for each in (c.in_sheets, c.name)
        }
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
        if source.name.endswith("/"):
            self.notes.append(
                tr("The subfolder {source} was not read. Name it too, if it holds sheets.", source=source.name)
            )
        elif source.suffix == ".json" and is_certificate(source.read()):
            self._take(source, [self._certificate(source)], is_sheet=False)
        elif source.suffix in READERS:
            self._take(source, READERS[source.suffix](source.name, source.read()), is_sheet=False)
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
        kind = (self.kind or (kind_named(stem) if len(grids) == 1 else None)) if is_sheet else None
        renamed = {fold(header): name for header, name in self.options.renamed.items()}
        sightings = [recognise(grid, kind, self.options.mappings, renamed) for grid in grids]
        self.sightings += sightings
        if not any(each.table or each.problems or each.is_chosen for each in sightings):
            cause = tr(
                "neither its name nor its headers show what it holds; choose its kind (--kind) and columns (--map)"
            )
            self.unrecognised[source.name] = Problem(cause, Place(source.name))
            return
        for each in sightings:
            self.problems += each.problems
            if each.table and not each.problems:
                each.table.date_order = self.options.date_order
                self.tables.append((source, each.table))
            elif not each.problems:
                why = tr("it was chosen to be passed over") if each.is_chosen else tr("its kind is not known")
                self.notes.append(tr("{sheet} was not read: {why}.", sheet=each.grid.label, why=why))
