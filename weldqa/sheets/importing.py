"""An import: all of it or none, with every bad row listed at once."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction

from weldqa.errors import InputError, Place, Problem
from weldqa.materials.steels.en_10168 import is_certificate, read_certificate
from weldqa.progress import Progress, silently
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Project
from weldqa.prose import fold, listed
from weldqa.quantities import INCH, MM
from weldqa.records import files
from weldqa.records.access import Person
from weldqa.records.attachments import attach_once
from weldqa.records.fields import Many, Notation
from weldqa.records.registry import EMPTY, KINDS, Kind, Values, kind_of
from weldqa.records.writing import Changes, Outcome, writing
from weldqa.sheets.archives import unpack
from weldqa.sheets.matching import Incoming, match
from weldqa.sheets.reading import Grid, is_sheet, read_grids
from weldqa.sheets.sources import Source
from weldqa.sheets.tables import PROJECT, Row, Table, kind_named, recognise, require_kind, sheet_kinds
from weldqa.textfiles import decode

MOST_NOTES = 50


@dataclass(frozen=True)
class Options:
    project: str = ""
    kind: str = ""
    date_order: str = ""
    dry_run: bool = False
    reason: str = ""


@dataclass
class Report:
    dry_run: bool
    project: Project | None = None
    counts: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    notes: list[str] = field(default_factory=list)

    def summary(self) -> dict[str, Any]:
        counts = {outcome.value: {sheet: n[outcome] for sheet, n in self.counts.items()} for outcome in Outcome}
        more = [f"And {len(self.notes) - MOST_NOTES:,} more notes."] * (len(self.notes) > MOST_NOTES)
        project = self.project.number if self.project else None
        return {"project": project, "dry_run": self.dry_run, **counts, "notes": self.notes[:MOST_NOTES] + more}


def import_job(user: Person, sources: Sequence[Source], options: Options, progress: Progress = silently) -> Report:
    run = _Import(user, options, progress)
    run.read(sources)
    with transaction.atomic():
        with writing(user, options.reason or "Imported") as changes:
            run.write(changes)
            if run.problems:
                raise InputError(*run.sorted_problems())
            progress("Checking the welds that changed")
        transaction.set_rollback(options.dry_run)
    return run.report


class _Import:
    def __init__(self, user: Person, options: Options, progress: Progress) -> None:
        self.user, self.options, self.progress = user, options, progress
        self.report = Report(options.dry_run)
        self.problems: list[Problem] = []
        self.tables: dict[Kind[Any], list[tuple[Source, Table]]] = defaultdict(list)
        self.passed_over: dict[str, str] = {}  # notes, by file name
        self.unrecognised: dict[str, Problem] = {}  # unless a calculation turns out to name them
        self.projects: dict[str, Project] = {}
        self.originals: dict[str, Source] = {}  # files that are attached to the records read from them
        self.attachments: list[tuple[str, str, Source]] = []

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems += error.problems

    def sorted_problems(self) -> list[Problem]:
        files = list(dict.fromkeys(problem.place.file for problem in self.problems))
        return sorted(dict.fromkeys(self.problems), key=lambda p: (files.index(p.place.file), p.place.row or 0))

    def read(self, sources: Sequence[Source]) -> None:
        kind = require_kind(self.options.kind) if self.options.kind else None
        for source in (each for given in sources for each in self._unpacked(given)):
            self.progress(f"Reading {source.name}")
            if source.suffix == ".json" and is_certificate(source.read()):
                with self.collecting():
                    self._read_certificate(source)
            elif is_sheet(source.name) or (source.chosen and source.suffix not in (".toml", ".json", ".pdf")):
                with self.collecting():
                    self._read_sheets(source, kind)
            else:
                self.passed_over[source.name] = f"{source.name} was not read: it is no sheet, and no sheet names it."
        if not (self.tables or self.problems or self.unrecognised):
            raise InputError(
                f"No sheet or EN 10168 certificate was found. A job is CSV or XLSX files named {listed(sheet_kinds())}."
            )

    def _unpacked(self, source: Source) -> list[Source]:
        if source.suffix != ".zip":
            return [source]
        unpacked = unpack(source)
        for each in unpacked.stored:
            files.keep(ContentFile(each.read()))
        self.attachments += unpacked.attachments
        return unpacked.sources

    def _read_certificate(self, source: Source) -> None:
        text, encoding = decode(source.read(), source.name)
        reading = read_certificate(text, source.name)
        headers = list(dict.fromkeys(header for row in reading.rows for header in row))
        rows = [[row.get(header, "") for header in headers] for row in reading.rows]
        table = recognise(Grid(source.name, "heats", [headers, *rows], encoding))
        assert table
        self.tables[table.kind].append((source, table))
        self.originals[source.name] = source
        self.report.notes += [*reading.notes, *islice(table.notes(), bool(encoding))]

    def _read_sheets(self, source: Source, kind: Kind[Any] | None) -> None:
        grids = read_grids(source.name, source.read())
        named = kind or (kind_named(source.name.removesuffix(source.suffix)) if len(grids) == 1 else None)
        tables = [recognise(grid, named) for grid in grids]
        if not any(tables):
            cause = f"neither its name nor its headers show which it is of {listed(sheet_kinds())}"
            self.unrecognised[source.name] = Problem(cause, Place(source.name))
            return
        for grid, table in zip(grids, tables, strict=True):
            if table:
                self.tables[table.kind].append((source, table))
            self.report.notes += table.notes() if table else [f"{grid.label} was not read: its kind is not known."]

    def write(self, changes: Changes) -> None:
        projects = kind_of(Project)
        written = self._write_kind(changes, projects)
        if not self.tables[projects] or len(written) == sum(len(list(t.rows())) for _, t in self.tables[projects]):
            with self.collecting():
                self._settle_project(changes, written)
        if self.report.project is None and self.problems and (self.tables[projects] or self.options.project):
            # The other sheets are still checked, against a stand-in that is never committed.
            self.report.project = Project()
            changes.write(self.report.project, {"number": "(this job)", "units": MM}, permitted=True)
            changes.flush()
        for kind in sheet_kinds().values():
            if kind is not projects:
                self._write_kind(changes, kind)
        for slug, name, source in () if self.problems else self.attachments:
            with self.collecting():
                self._attach(changes, KINDS.get(slug), name, source)
        self.report.notes += self.passed_over.values()
        self.problems += self.unrecognised.values()

    def _attach(self, changes: Changes, kind: Kind[Any] | None, name: str, source: Source) -> None:
        home = self.report.project.pk if kind and kind.in_project and self.report.project else ""
        record = kind and kind.records().visible_to(self.user).live().filter(identity=f"{home}\n{name}").first()
        if record:
            attach_once(changes, record, ContentFile(source.read(), source.name))
            changes.flush()
        else:
            self.report.notes.append(f"{source.name} was not attached: its record is not among the sheets.")

    def _settle_project(self, changes: Changes, in_sheet: Sequence[Incoming]) -> None:
        """The project of the rows that do not name their own."""
        named = [row.record for row in in_sheet if isinstance(row.record, Project)]
        wanted = self.options.project
        if wanted and named and fold(wanted) not in [project.key for project in named]:
            cause = f"this job is {listed(named)}, but the project {wanted} was asked for"
            raise InputError(Problem(cause, in_sheet[0].place, PROJECT))
        if wanted and not Project.objects.live().filter(key=fold(wanted)).exists():
            changes.write(Project(), kind_of(Project).parse({"number": wanted}, Notation()))
            changes.flush()
            self.report.notes.append(f"The project {wanted} was created, with its lengths in mm.")
        if wanted or len(named) == 1:
            self.report.project = find_project(self.user, wanted or named[0].number)

    def _write_kind(self, changes: Changes, kind: Kind[Any]) -> list[Incoming]:
        rows: list[Incoming] = []
        for source, table in self.tables[kind]:
            with self.collecting():
                parsed = self._parse(table)
                self._write_cited_files(changes, source, kind, parsed)
                rows += parsed
            self.report.counts[kind.sheet].update()
        self._share_owner_values(kind, rows)
        written = self._write_rows(changes, kind, rows)
        for row in written:
            if (original := self.originals.get(row.place.file)) and row.record and row.record.pk:
                attach_once(changes, row.record, ContentFile(original.read(), original.name))
        return written

    def _parse(self, table: Table) -> list[Incoming]:
        kind, rows = table.kind, list(table.rows())
        if kind.in_project and not (self.report.project or all(row.project for row in rows)):
            cause = "no project is named; choose one (--project), or add a project sheet"
            raise InputError(Problem(cause, Place(table.grid.label)))
        plain = table.notation(self.options.date_order)
        notations = {units: replace(plain, units=units) for units in (MM, INCH)}
        company_units = "" if kind.in_project else self._company_units(table, rows)
        parsed = []
        for done, row in enumerate(rows):
            if not done % 500:
                self.progress(f"Reading {table.grid.label}", done, len(rows))
            with self.collecting():
                if row.overflows:
                    raise InputError(Problem("has more cells than there are headers", row.place))
                project = self._project_of(row) if kind.in_project else None
                values = kind.parse(row.cells, notations[project.units if project else company_units], row.place)
                if lacking := [name for name in kind.key if values[name] in EMPTY]:
                    raise InputError(*(Problem("is needed", row.place, kind.columns[n].header) for n in lacking))
                parsed.append(Incoming(row.place, project, values | {"extra": row.extra}))
        if not (_has_quantities(table) or any(row.cells.get("units", "").strip() for row in rows)):
            for each in parsed:  # such a sheet says nothing about the units of what is stored
                each.defaults = {"units": each.values.pop("units")} if "units" in each.values else {}
        return parsed

    def _company_units(self, table: Table, rows: Sequence[Row]) -> str:
        if self.report.project:
            return self.report.project.units
        if not _has_quantities(table) or all(row.cells.get("units", "").strip() for row in rows):
            return MM
        in_use = set(Project.objects.live().values_list("units", flat=True)) or {MM}
        if len(in_use) > 1:
            cause = "could be in mm or inches; choose its project (--project), or add a Units column"
            raise InputError(Problem(cause, Place(table.grid.label)))
        self.report.notes.append(f"{table.grid.label} names no project, and was read in {listed(in_use)}.")
        return in_use.pop()

    def _project_of(self, row: Row) -> Project:
        job = self.report.project
        if job and (not row.project or fold(row.project) == job.key):
            return job
        try:
            if job and not self.problems:
                raise InputError(f"this row is for {row.project}, but the import is for {job}")
            if row.project not in self.projects:
                self.projects[row.project] = job or find_project(self.user, row.project)
        except InputError as error:
            raise InputError(Problem(str(error), row.place, PROJECT)) from None
        return self.projects[row.project]

    def _write_cited_files(self, changes: Changes, source: Source, kind: Kind[Any], rows: Sequence[Incoming]) -> None:
        for column in kind.columns.values():
            cited = KINDS.get(getattr(column.field.item, "cites", "")) if isinstance(column.field, Many) else None
            if not (cited and cited.cited_as_file):
                continue
            wanted = {
                (row.project, fold(name)): (name, row) for row in rows for name in row.values.get(column.name, ())
            }
            found = []
            for (project, key), (name, row) in wanted.items():
                with self.collecting():
                    if file := source.beside(name):
                        text = decode(file.read(), name)[0]
                        cells = cited.cells_from_file(name, text, project, partial(self._read_beside, file))
                        found.append(Incoming(Place(name), project, cited.parse(cells, Notation(), Place(name))))
                        self.passed_over.pop(file.name, None)
                    elif not cited.records().live().filter(project=project, key=key).exists():
                        raise InputError(
                            Problem(f"there is no file {name} beside this sheet", row.place, column.header)
                        )
            self._write_rows(changes, cited, found)

    def _read_beside(self, source: Source, name: str) -> bytes:
        file = source.beside(name)
        if file is None:
            raise InputError(Problem(f"there is no file {name} beside it", Place(source.name)))
        self.passed_over.pop(file.name, None)
        self.unrecognised.pop(file.name, None)
        return file.read()

    def _share_owner_values(self, kind: Kind[Any], rows: Sequence[Incoming]) -> None:
        """Rows of one welder must agree on the name, and rows of one inspector pool their eye tests."""
        for column in (column for column in kind.columns.values() if not column.editable):
            shared: dict[str, tuple[Any, Place]] = {}
            given = [row for row in rows if row.values.get(column.name) not in EMPTY]
            for row in given:
                owner, value = fold(row.values[column.relation]), row.values[column.name]
                first, place = shared.setdefault(owner, (value, row.place))
                if isinstance(value, tuple):
                    shared[owner] = (tuple(sorted({*first, *value})), place)
                elif fold(value) != fold(first):
                    cause = f"{row.values[column.relation]} is {first} in row {place.row}, and {value} here"
                    self.problems.append(Problem(cause, row.place, column.header))
            for row in given:
                row.values[column.name] = shared[fold(row.values[column.relation])][0]

    def _write_rows(self, changes: Changes, kind: Kind[Any], rows: Sequence[Incoming]) -> list[Incoming]:
        match(kind, rows)
        written = []
        for done, row in enumerate(rows):
            if not done % 500:
                self.progress(f"Checking {kind.plural}", done, len(rows))
            with self.collecting():
                if row.problem:
                    raise InputError(row.problem)
                values = row.values if row.record else row.defaults | row.values
                row.record = row.record or kind.blank(row.project)
                outcome = changes.write(row.record, _with_extra_merged(row.record.extra, values), row.place)
                self.report.counts[kind.sheet][outcome] += 1
                self.report.notes += filter(None, [row.note])
                written.append(row)
        self.progress(f"Storing {kind.plural}")
        with self.collecting():
            changes.flush()
        return written


def _has_quantities(table: Table) -> bool:
    return any(column.field.unit(MM) != column.field.unit(INCH) for column in table.columns.values())


def _with_extra_merged(stored: dict[str, str], values: Values) -> Values:
    """Like any other column, an unknown one that this sheet lacks keeps its stored value."""
    return values | {"extra": {name: cell for name, cell in (stored | values.get("extra", {})).items() if cell}}
