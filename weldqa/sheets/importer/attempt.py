"""One attempt to write an import's tables, kind by kind. It collects its problems, and goes on."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

from django.core.files.base import ContentFile

from weldqa.errors import InputError, Place, Problem
from weldqa.progress import Progress
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.records.access import Person
from weldqa.records.attachments import attach_once
from weldqa.records.changes import Changes
from weldqa.records.fields import CitedName, Many, Notation
from weldqa.records.registry import EMPTY, KINDS, Kind, Values, kind_of
from weldqa.sheets.importer.copies import Copy
from weldqa.sheets.importer.intake import Intake
from weldqa.sheets.importer.lots import collector_paused, lots_of
from weldqa.sheets.importer.matches import Incoming
from weldqa.sheets.importer.names import Names
from weldqa.sheets.importer.options import ImportResult, Options
from weldqa.sheets.importer.project_choice import ProjectChoice
from weldqa.sheets.importer.proposals import Proposer
from weldqa.sheets.importer.removals import Removals
from weldqa.sheets.importer.rows_by_kind import RowsByKind
from weldqa.sheets.mapping.columns import has_units
from weldqa.sheets.mapping.headers import PROJECT
from weldqa.sheets.mapping.rows import Body, SheetRow
from weldqa.sheets.mapping.sheet_names import sheet_kinds
from weldqa.sheets.mapping.tables import MappedTable
from weldqa.sheets.readers.sources import Source
from weldqa.text.encodings import decode
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed
from weldqa.values.quantities import INCH, MM

PROJECT_FLAG = "--project NUMBER"


class ImportAttempt:
    def __init__(
        self,
        user: Person,
        changes: Changes,
        gathered: Intake,
        options: Options,
        report: ImportResult,
        progress: Progress,
    ) -> None:
        self.user, self.changes, self.gathered = user, changes, gathered
        self.options, self.report, self.progress = options, report, progress
        self.problems: list[Problem] = []
        self.projects: dict[str, Project] = {}
        self.used: set[str] = set()  # the labels of the sheets that changed anything
        self.left_out = {problem.place for problem in report.refused}
        self.names = Names(user, options, report.look_alikes)
        self.copies: dict[str, Copy] = {}
        self.proposer = Proposer(changes, self.copies, options, report)
        self._readers: dict[int, RowsByKind] = {}  # by the id of their table

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems += error.problems

    def store(self) -> None:
        projects, changes = kind_of(Project), self.changes
        self._open_copies(of_projects=True)
        written = self._write_kind(projects)
        has_sheet = projects.sheet in self.report.counts
        choosing = ProjectChoice(self.user, changes, self.gathered, self.options, self.report)
        if not self.problems:
            with self.collecting():
                choosing.settle(written)
        is_wanted = has_sheet or bool(self.options.project)
        has_problems = bool(self.problems or self.gathered.problems)
        if self.report.project is None and (choosing.is_asked or (is_wanted and has_problems)):
            choosing.stand_in()
        self._open_copies(of_projects=False)
        choosing.take_conventions()
        choosing.look_before()
        with bulk.room_for_indexes():
            for kind in sheet_kinds().values():
                if kind is not projects:
                    self._write_kind(kind)
        if not self.problems:
            self._attach_files()
        if not self.problems:
            with self.collecting():
                removals = Removals(changes, self.proposer.claimed, self.options, self.report)
                removals.review(self.copies.values(), self._refused_keys())
            choosing.look_after()
        self._take_note()
        self.report.notes += self.names.notes()
        self.report.notes += self.proposer.former_names.notes()
        self.report.matches = self.names.answers

    def finish(self) -> None:
        """Remember the answers and drop older copies. Call it once the import is sure to be stored."""
        self.names.remember()
        for copy in self.copies.values():
            copy.forget_older()

    def _open_copies(self, *, of_projects: bool) -> None:
        for _, table in self.gathered.tables:
            if (table.kind.model is Project) == of_projects:
                table.project = self.report.project
                self.copies[table.grid.label] = Copy(table, is_kept=not self.options.dry_run)

    def _refused_keys(self) -> set[tuple[str, str]]:
        """The name and the drawing in each row that is left out. Such a row is still in its sheet."""
        if not self.left_out:
            return set()
        keys = set()
        for _, table in self.gathered.tables:
            name_index, drawing_index = table.index_of(table.kind.key[0]), table.index_of("drawing")
            for number, cells in table.body:
                if Place(table.grid.label, number) in self.left_out:
                    keys.add((_folded_cell(cells, name_index), _folded_cell(cells, drawing_index)))
        return keys

    def _attach_files(self) -> None:
        for slug, name, source in self.gathered.attachments:
            with self.collecting():
                self._attach(self.changes, KINDS.get(slug), name, source)

    def _attach(self, changes: Changes, kind: Kind[Any] | None, name: str, source: Source) -> None:
        home = self.report.project.pk if kind and kind.in_project and self.report.project else ""
        record = kind and kind.records().visible_to(self.user).live().filter(identity=f"{home}\n{name}").first()
        if record:
            attach_once(changes, record, ContentFile(source.read(), source.name))
            changes.flush()
        else:
            self.report.notes.append(
                tr("{source} was not attached: its record is not among the sheets.", source=source.name)
            )

    def _write_kind(self, kind: Kind[Any]) -> list[Incoming]:
        """Write this kind's rows from every table that has any. Returns them, unless they took several lots."""
        tables = [
            (source, table) for source, table in self.gathered.tables if kind in (table.kind, *table.dialect.kinds())
        ]
        lots = lots_of([table for _, table in tables])
        for done, lot in enumerate(lots):
            doing = tr("Checking {plural}") if self.options.dry_run else tr("Storing {plural}")
            self.progress(tr(doing, plural=kind.plural), done, len(lots) if len(lots) > 1 else 0)
            with collector_paused():
                if len(lots) == 1:
                    return self._write_lot(kind, tables, lot)
                self._write_lot(kind, tables, lot)
                self._take_note()
                self.changes.settle()
        return []

    def _write_lot(
        self, kind: Kind[Any], tables: Sequence[tuple[Source, MappedTable]], lot: Sequence[Body]
    ) -> list[Incoming]:
        rows: list[Incoming] = []
        for (source, table), body in zip(tables, lot, strict=True):
            with self.collecting():
                parsed = self._parse(table, kind, body)
                self._write_cited_files(source, kind, parsed)
                rows += parsed
            if kind is table.kind:
                self.report.counts[kind.sheet].update()
        self._share_owner_values(kind, rows)
        written = self._write_rows(kind, rows) if rows else []
        for row in written:
            if (original := self.gathered.certificates.get(row.place.file)) and row.record and row.record.pk:
                attach_once(self.changes, row.record, ContentFile(original.read(), original.name))
        return written

    def _take_note(self) -> None:
        self.used |= {change.place.file for change in self.changes.stored}

    def _parse(self, table: MappedTable, kind: Kind[Any], body: Body) -> list[Incoming]:
        if id(table) not in self._readers:
            self._readers[id(table)] = RowsByKind(table, self.left_out, self.proposer.former_names.present_cells)
        rows = list(self._readers[id(table)].rows(kind, body, self.problems))
        known: dict[str, Any] = {}
        if kind.in_project and not (self.report.project or all(row.project for row in rows)):
            cause = tr("no project is named; choose one, or add a project sheet")
            raise InputError(Problem(cause, Place(table.grid.label), flag=PROJECT_FLAG))
        notations = {units: replace(table.notation, units=units) for units in (MM, INCH)}
        company_units = "" if kind.in_project else self._company_units(table, rows)
        parsed = []
        for row in rows:
            try:
                project = self._project_of(row) if kind.in_project else None
                incoming = _incoming(kind, row, project, notations[project.units if project else company_units], known)
                self.names.settle(kind, incoming, is_exported=table.is_exported)
                parsed.append(incoming)
            except InputError as error:
                self.problems += error.problems
        states_units = kind is table.kind and (
            _has_quantities(table) or any(row.cells.get("units", "").strip() for row in rows)
        )
        if not states_units:  # a stored record then keeps its units
            for incoming in parsed:
                if "units" in incoming.values:
                    incoming.defaults["units"] = incoming.values.pop("units")
        return parsed

    def _company_units(self, table: MappedTable, rows: Sequence[SheetRow]) -> str:
        if self.report.project:
            return self.report.project.units
        if not _has_quantities(table) or all(row.cells.get("units", "").strip() for row in rows):
            return MM
        in_use = set(Project.objects.live().values_list("units", flat=True)) or {MM}
        if len(in_use) > 1:
            cause = tr("could be in mm or inches; choose its project, or add a Units column")
            raise InputError(Problem(cause, Place(table.grid.label), flag=PROJECT_FLAG))
        self.report.notes.append(
            tr("{sheet} names no project, and was read in {units}.", sheet=table.grid.label, units=listed(in_use))
        )
        return in_use.pop()

    def _project_of(self, row: SheetRow) -> Project:
        job = self.report.project
        if job and (not row.project or fold(row.project) == job.key):
            return job
        try:
            if job and not self.problems:
                raise InputError(
                    tr("this row is for {project}, but the import is for {job}", project=row.project, job=job)
                )
            if row.project not in self.projects:
                self.projects[row.project] = job or find_project(self.user, row.project)
        except InputError as error:
            raise InputError(Problem(str(error), row.place, PROJECT)) from None
        return self.projects[row.project]

    def _write_cited_files(self, source: Source, kind: Kind[Any], rows: Sequence[Incoming]) -> None:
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
                        present = self._present_name(cited, name, row)
                        cells = cited.cells_from_file(present, text, project, partial(self._read_beside, file))
                        found.append(Incoming(Place(name), project, cited.parse(cells, Notation(), Place(name))))
                        self.gathered.passed_over.pop(file.name, None)
                    elif not cited.records().live().filter(project=project, key=key).exists():
                        cause = tr("there is no file {name} beside this sheet", name=name)
                        raise InputError(Problem(cause, row.place, column.in_sheets))
            self._write_rows(cited, found)

    def _present_name(self, kind: Kind[Any], name: str, row: Incoming) -> str:
        """The present name of the record that was read from this file, which keeps its name through a rename."""
        bearer = self.proposer.former_names.bearer_of(kind.slug, CitedName(name), row)
        if bearer and not kind.records().live().filter(project=row.project, key=fold(name)).exists():
            return bearer.present.text
        return name

    def _read_beside(self, source: Source, name: str) -> bytes:
        file = source.beside(name)
        if file is None:
            raise InputError(Problem(tr("there is no file {name} beside it", name=name), Place(source.name)))
        self.gathered.passed_over.pop(file.name, None)
        self.gathered.unrecognised.pop(file.name, None)
        self.gathered.questions.pop(file.name, None)
        return file.read()

    def _share_owner_values(self, kind: Kind[Any], rows: Sequence[Incoming]) -> None:
        """Rows of one welder must agree on the name, and rows of one inspector pool their eye tests."""
        for column in kind.columns.values():
            if column.editable:
                continue
            shared: dict[str, tuple[Any, Place]] = {}
            given = [row for row in rows if row.values.get(column.name) not in EMPTY]
            for row in given:
                owner, value = fold(row.values[column.relation]), row.values[column.name]
                first, place = shared.setdefault(owner, (value, row.place))
                if isinstance(value, tuple):
                    shared[owner] = (tuple(sorted({*first, *value})), place)
                elif fold(value) != fold(first):
                    cause = tr(
                        "{name} is {first} in row {row}, and {value} here",
                        name=row.values[column.relation],
                        first=first,
                        row=place.row,
                        value=value,
                    )
                    self.problems.append(Problem(cause, row.place, column.in_sheets))
            for row in given:
                row.values[column.name] = shared[fold(row.values[column.relation])][0]

    def _write_rows(self, kind: Kind[Any], rows: Sequence[Incoming]) -> list[Incoming]:
        written = self.proposer.write(kind, rows)
        self.problems += self.proposer.problems
        self.proposer.problems.clear()
        return written


def _incoming(kind: Kind[Any], row: SheetRow, project: Project | None, notation: Notation, known: Values) -> Incoming:
    values = kind.parse(row.cells, notation, row.place, known)
    if lacking := [name for name in kind.key if values.get(name) in EMPTY]:
        raise InputError(*(Problem(tr("is needed"), row.place, kind.columns[name].in_sheets) for name in lacking))
    values["extra"] = row.extra
    defaults = kind.parse(row.defaults, notation, row.place, known) if row.defaults else {}
    incoming = Incoming(row.place, project, values, defaults, row.is_implied, row.stand_in, row.only_updates)
    if row.when_new:
        incoming.when_new = kind.parse(row.when_new, notation, row.place, known)
        incoming.when_new.pop("units", None)
    return incoming


def _has_quantities(table: MappedTable) -> bool:
    return any(map(has_units, table.columns.values()))


def _folded_cell(cells: Sequence[str], index: int | None) -> str:
    if index is None or index >= len(cells):
        return ""
    return fold(cells[index])
