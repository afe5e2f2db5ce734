"""One attempt to write an import's tables, kind by kind. It collects its problems, and goes on."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import Any

from django.core.files.base import ContentFile

from weldqa.errors import InputError, Place, Problem
from weldqa.language import tr
from weldqa.progress import Progress
from weldqa.projects.lookup import find_project
from weldqa.projects.models import Project
from weldqa.prose import fold, listed
from weldqa.quantities import INCH, MM
from weldqa.records import bulk, files
from weldqa.records.access import Person
from weldqa.records.attachments import attach_once
from weldqa.records.fields import Many, Name, Notation
from weldqa.records.models import Record
from weldqa.records.registry import EMPTY, KINDS, Kind, Values, kind_of
from weldqa.records.writing import Change, Changes
from weldqa.sheets.dialects import Row
from weldqa.sheets.gathering import Gathering
from weldqa.sheets.lots import lots_of
from weldqa.sheets.matching import Incoming, match
from weldqa.sheets.names import Names
from weldqa.sheets.options import MOST_LISTED, SAME, Options, Report
from weldqa.sheets.sources import Source
from weldqa.sheets.tables import PROJECT, Body, Table, has_units, item_of, sheet_kinds
from weldqa.spellings import REJECTED
from weldqa.textfiles import decode


class Storing:
    def __init__(
        self, user: Person, changes: Changes, gathered: Gathering, options: Options, report: Report, progress: Progress
    ) -> None:
        self.user, self.changes, self.gathered = user, changes, gathered
        self.options, self.report, self.progress = options, report, progress
        self.problems: list[Problem] = []
        self.projects: dict[str, Project] = {}
        self.used: set[str] = set()  # the labels of the sheets that changed anything
        self.left_out = {each.place for each in report.refused}
        self.names = Names(user, options, report.look_alikes)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems += error.problems

    def store(self) -> None:
        projects, changes = kind_of(Project), self.changes
        for each in self.gathered.stored:
            files.keep(ContentFile(each.read()))
        written, has_sheet = self._write_kind(projects), projects.sheet in self.report.counts
        if not self.problems:
            with self.collecting():
                self._settle_project(changes, written)
        if (
            self.report.project is None
            and (self.problems or self.gathered.problems)
            and (has_sheet or self.options.project)
        ):
            # The other sheets are still checked, against a stand-in that is never committed.
            self.report.project = Project()
            changes.write(self.report.project, {"number": tr("(this job)"), "units": MM}, permitted=True)
            changes.flush()
        for kind in sheet_kinds().values():
            if kind is not projects:
                self._write_kind(kind)
        for slug, name, source in () if self.problems else self.gathered.attachments:
            with self.collecting():
                self._attach(changes, KINDS.get(slug), name, source)
        self._take_note()
        for name, known in self.report.look_alikes.items():
            if (self.options.matches.get(name) or self.options.look_alikes) == SAME:
                self.report.notes.append(tr("{name} was taken for the known {known}.", name=name, known=known))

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

    def _settle_project(self, changes: Changes, in_sheet: Sequence[Incoming]) -> None:
        """The project of the rows that do not name their own."""
        named = [row.record for row in in_sheet if isinstance(row.record, Project)]
        wanted = self.options.project
        if wanted and named and fold(wanted) not in [project.key for project in named]:
            cause = tr(
                "this job is {named}, but the project {wanted} was asked for", named=listed(named), wanted=wanted
            )
            raise InputError(Problem(cause, in_sheet[0].place, PROJECT))
        if wanted and not Project.objects.live().filter(key=fold(wanted)).exists():
            changes.write(Project(), kind_of(Project).parse({"number": wanted}, Notation()))
            changes.flush()
            self.report.notes.append(tr("The project {wanted} was created, with its lengths in mm.", wanted=wanted))
        if wanted or len(named) == 1:
            self.report.project = find_project(self.user, wanted or named[0].number)

    def _write_kind(self, kind: Kind[Any]) -> list[Incoming]:
        """Gives the rows of the last lot."""
        own = [(source, each) for source, each in self.gathered.tables if kind in (each.kind, *each.dialect.kinds())]
        lots, written = lots_of([table for _, table in own]), list[Incoming]()
        for done, lot in enumerate(lots):
            self.progress(tr("Storing {plural}", plural=kind.plural), done, len(lots))
            rows: list[Incoming] = []
            for (source, table), body in zip(own, lot, strict=True):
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
            if len(lots) > 1:
                self._take_note()
                self.changes.settle()
        return written

    def _take_note(self) -> None:
        updates = (_worded(each) for each in self.changes.stored if each.before)
        self.report.updates += islice(updates, MOST_LISTED - len(self.report.updates))
        self.used |= {each.place.file for each in self.changes.stored}

    def _rows(self, table: Table, kind: Kind[Any], body: Body) -> Iterator[Row]:
        for row in table.rows(body):
            if row.overflows and row.place not in self.left_out:
                self.problems.append(Problem(tr("has more cells than there are headers"), row.place))
            elif row.place not in self.left_out:
                with self.collecting():
                    yield from [each for own, each in table.dialect.read(row) if own is kind]

    def _parse(self, table: Table, kind: Kind[Any], body: Body) -> list[Incoming]:
        rows, known = list(self._rows(table, kind, body)), dict[str, Any]()
        if kind.in_project and not (self.report.project or all(row.project for row in rows)):
            cause = tr("no project is named; choose one (--project), or add a project sheet")
            raise InputError(Problem(cause, Place(table.grid.label)))
        notations = {units: replace(table.notation, units=units) for units in (MM, INCH)}
        company_units = "" if kind.in_project else self._company_units(table, rows)
        parsed = []
        for row in rows:
            with self.collecting():
                project = self._project_of(row) if kind.in_project else None
                notation = notations[project.units if project else company_units]
                values = kind.parse(row.cells, notation, row.place, known)
                if lacking := [name for name in kind.key if values.get(name) in EMPTY]:
                    raise InputError(*(Problem(tr("is needed"), row.place, kind.columns[n].in_sheets) for n in lacking))
                defaults = kind.parse(row.defaults, notation, row.place) if row.defaults else {}
                how = row.is_implied, row.stand_in, row.only_updates
                incoming = Incoming(row.place, project, values | {"extra": row.extra}, defaults, *how)
                self.names.settle(kind, incoming, is_exported=table.is_exported)
                parsed.append(incoming)
        if kind is not table.kind or not (
            _has_quantities(table) or any(r.cells.get("units", "").strip() for r in rows)
        ):
            for each in parsed:  # such a sheet says nothing about the units of what is stored
                each.defaults |= {"units": each.values.pop("units")} if "units" in each.values else {}
        return parsed

    def _company_units(self, table: Table, rows: Sequence[Row]) -> str:
        if self.report.project:
            return self.report.project.units
        if not _has_quantities(table) or all(row.cells.get("units", "").strip() for row in rows):
            return MM
        in_use = set(Project.objects.live().values_list("units", flat=True)) or {MM}
        if len(in_use) > 1:
            cause = tr("could be in mm or inches; choose its project (--project), or add a Units column")
            raise InputError(Problem(cause, Place(table.grid.label)))
        self.report.notes.append(
            tr("{sheet} names no project, and was read in {units}.", sheet=table.grid.label, units=listed(in_use))
        )
        return in_use.pop()

    def _project_of(self, row: Row) -> Project:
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
                        cells = cited.cells_from_file(name, text, project, partial(self._read_beside, file))
                        found.append(Incoming(Place(name), project, cited.parse(cells, Notation(), Place(name))))
                        self.gathered.passed_over.pop(file.name, None)
                    elif not cited.records().live().filter(project=project, key=key).exists():
                        cause = tr("there is no file {name} beside this sheet", name=name)
                        raise InputError(Problem(cause, row.place, column.in_sheets))
            self._write_rows(cited, found)

    def _read_beside(self, source: Source, name: str) -> bytes:
        file = source.beside(name)
        if file is None:
            raise InputError(Problem(tr("there is no file {name} beside it", name=name), Place(source.name)))
        self.gathered.passed_over.pop(file.name, None)
        self.gathered.unrecognised.pop(file.name, None)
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
        match(kind, rows)
        written, blank = [], cache(kind.blank)
        for row in (each for each in rows if not each.is_spare and (each.record or not each.only_updates)):
            with self.collecting():
                if row.problem:
                    raise InputError(row.problem)
                values = _onto(kind, row.record, row)
                row.record = row.record or bulk.like(blank(row.project))
                self.report.counts[kind.sheet][self.changes.write(row.record, values, row.place)] += 1
                self.report.notes += filter(None, [row.note])
                written.append(row)
        with self.collecting():
            self.changes.flush()
        return written


def _has_quantities(table: Table) -> bool:
    return any(map(has_units, table.columns.values()))


def _onto(kind: Kind[Any], record: Record | None, row: Incoming) -> Values:
    """A stored record keeps the columns that this sheet lacks, known or not, and the case of its names."""
    values = row.values | {name: each for name, each in row.defaults.items() if row.values.get(name) in EMPTY}
    for name, column in kind.columns.items() if record else ():
        if name in values and record and (stored := column.value(record)) != values[name]:
            is_name = isinstance(item_of(column), Name) or name in kind.identifying
            same = is_name and len({fold(column.field.write(each)) for each in (stored, values[name])}) == 1
            is_gap = stored in EMPTY or (row.stand_in and re.fullmatch(row.stand_in, str(stored)))
            if same or (row.values.get(name) in EMPTY and name in row.defaults and not is_gap):
                values[name] = stored
            elif row.is_implied and name == "result" and stored in REJECTED:
                cause = tr("would overwrite the rejection {record}; change that record itself", record=record)
                raise InputError(Problem(cause, row.place))
    extra = (record.extra if record else {}) | values.get("extra", {})
    return values | {"extra": {name: cell for name, cell in extra.items() if cell}}


def _worded(change: Change) -> str:
    assert change.before
    kind = kind_of(change.record)
    old, new = (kind.shown(each) | each.extra for each in (change.before, change.record))
    differing = (name for name in old | new if old.get(name, "") != new.get(name, ""))
    headers = {name: column.in_sheets for name, column in kind.columns.items()}
    empty = tr("empty")
    words = (f"{headers.get(n, n)} {old.get(n, '')[:60] or empty} → {new.get(n, '')[:60] or empty}" for n in differing)
    return f"{kind.noun} {change.record}: {'; '.join(words)}"
