"""Which stored record, if any, each row of a sheet is a newer copy of."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

from django.db.models import F

from weldqa.errors import InputError, Place, Problem
from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.records.fields import Name
from weldqa.records.models import Record
from weldqa.records.registry import EMPTY, Kind, Values
from weldqa.sheets.mapping.columns import item_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed
from weldqa.text.spellings import REJECTED


@dataclass(slots=True)
class Incoming:
    place: Place
    project: Project | None
    values: Values
    defaults: Values = field(default_factory=dict)  # which only fill a gap
    is_implied: bool = False
    stand_in: str = ""
    only_updates: bool = False
    record: Record | None = None  # the stored record, once it is found
    problem: Problem | None = None
    is_spare: bool = False  # implied, and another row says the same
    note: str = ""
    when_new: Values = field(default_factory=dict)
    rivals: Sequence[Record] = ()  # for a new one: stored records with its key that no row is a copy of
    key: str = ""  # as it was matched


def match(kind: Kind[Any], rows: Sequence[Incoming]) -> None:
    """Set each row's `record`, or its `problem` if that cannot be told."""
    groups: dict[tuple[int | None, str], list[Incoming]] = defaultdict(list)
    projects: dict[int | None, Project | None] = {}
    for row in rows:
        project_id, row.key = row.project.id if row.project else None, kind.key_of(row.values)
        groups[project_id, row.key].append(row)
        projects[project_id] = row.project
    stored: dict[tuple[int | None, str], list[Record]] = defaultdict(list)
    for record in sorted(_stored(kind, {key for _, key in groups}, projects), key=attrgetter("rank", "id")):
        stored[record.home_project_id if kind.in_project else None, record.key].append(record)
    for key, group in groups.items():
        if len(group) > 1 or key in stored:
            _match_group(kind, group, stored.get(key, []))


def _stored(kind: Kind[Any], keys: set[str], projects: dict[int | None, Project | None]) -> list[Record]:
    records = kind.records().live().order_by().filter(key__among=keys)
    if kind.in_project:  # "+ 0" keeps the database off the project's index, by which it would read every row
        records = records.alias(its_project=F("project") + 0).filter(its_project__in=list(projects))
    if kind.relations or not kind.in_project:
        return list(records)
    loaded = bulk.load(records)
    for record in loaded:
        record._state.fields_cache = {"project": projects[record.project_id]}
    return loaded


def _match_group(kind: Kind[Any], rows: list[Incoming], records: list[Record]) -> None:
    names, telling = kind.identifying, kind.identifying[len(kind.key) :]
    free = {kind.key_of(kind.values_of(record, names), names): record for record in records}
    if len(rows) == len(free) == 1 and kind.key_of(rows[0].values, names) in free:  # as most rows of a later copy are
        (rows[0].record,) = free.values()
        return
    seen: dict[str, Place] = {}
    outright = [row for row in rows if not row.is_implied]
    for row in sorted(rows, key=lambda row: row.is_implied):
        if row.is_implied and any(_says_no_more(kind, row, other) for other in outright):
            row.is_spare = True
            continue
        identity = kind.key_of(row.values, names)
        first = seen.setdefault(identity, row.place)
        if first is row.place:
            row.record = free.pop(identity, None)
        elif row.is_implied:
            row.is_spare = True
        else:
            where = tr("row {row}", row=first.row) if first.file == row.place.file else str(first)
            name = kind.columns[kind.key[0]].field.to_text(row.values.get(kind.key[0]))
            cause = tr(
                "{name} appears twice: {where} has the same {columns}",
                name=name,
                where=where,
                columns=_headers(kind, names),
            )
            row.problem = _problem(kind, row, cause)

    for row in _unmatched(rows):
        candidates = [identity for identity, record in free.items() if kind.could_be(record, row.values)]
        if len(candidates) > 1:
            cause = tr(
                "{count} stored {plural} fit this row; give its {columns}",
                count=len(candidates),
                plural=kind.plural,
                columns=_headers(kind, telling),
            )
            row.problem = _problem(kind, row, cause)
        elif candidates:
            row.record = free.pop(candidates[0])
            # The row did not say which one it is; that is no reason to forget what is stored.
            row.values = {
                name: value for name, value in row.values.items() if name not in telling or value not in EMPTY
            }
    left_over = list(free.values())
    for row in _unmatched(rows):
        row.rivals = left_over


def _unmatched(rows: list[Incoming]) -> list[Incoming]:
    return [row for row in rows if not (row.record or row.problem or row.is_spare)]


def _says_no_more(kind: Kind[Any], row: Incoming, other: Incoming) -> bool:
    """Whether `other` agrees with all that identifies `row`. A log may give only the number of a report."""
    given = [name for name in kind.identifying if row.values.get(name) not in EMPTY]
    return kind.key_of(row.values, given) == kind.key_of(other.values, given)


def beside(kind: Kind[Any], row: Incoming, record: Record) -> str:
    """The note on a row that is stored as new, and could have been a correction of `record`."""
    return tr(
        "{place} is added beside the {noun} {records}, whose {columns} differs. If it corrects that "
        "one, make the old one void.",
        place=row.place,
        noun=kind.noun,
        records=record,
        columns=_headers(kind, kind.identifying[len(kind.key) :], "or"),
    )


def _headers(kind: Kind[Any], names: Sequence[str], conjunction: str = "and") -> str:
    return listed((kind.columns[name].in_sheets for name in names), conjunction)


def _problem(kind: Kind[Any], row: Incoming, cause: str) -> Problem:
    return Problem(cause, row.place, kind.columns[kind.key[0]].in_sheets)


def onto(kind: Kind[Any], record: Record | None, row: Incoming) -> Values:
    """The values to write for this row.

    A stored record keeps the columns that this sheet lacks, known or not, and the case of its names.
    """
    values = row.values.copy()
    for name, value in row.defaults.items():
        if values.get(name) in EMPTY:
            values[name] = value
    if record is None:
        values |= row.when_new
    else:
        values |= _kept_values(kind, record, row, values)
    extra = (record.extra if record else {}) | values.get("extra", {})
    values["extra"] = {name: cell for name, cell in extra.items() if cell} if extra else extra
    return values


def differing(kind: Kind[Any], record: Record, values: Values) -> list[str]:
    """The names of the columns in which the record has another value."""
    if not kind.relations and values.items() <= vars(record).items():
        return []
    return [
        name for name, value in values.items() if name in kind.columns and kind.columns[name].value(record) != value
    ]


def _kept_values(kind: Kind[Any], record: Record, row: Incoming, values: Values) -> Values:
    """The stored values that stand, although `values` differ from them."""
    kept = {}
    for name in differing(kind, record, values):
        column = kind.columns[name]
        stored, given = column.value(record), values[name]
        is_name = isinstance(item_of(column), Name) or name in kind.identifying
        is_same_name = is_name and fold(column.field.to_text(stored)) == fold(column.field.to_text(given))
        is_default = row.values.get(name) in EMPTY and name in row.defaults
        is_gap = stored in EMPTY or (row.stand_in and re.fullmatch(row.stand_in, str(stored)))
        if is_same_name or (is_default and not is_gap):
            kept[name] = stored
        elif row.is_implied and name == "result" and stored in REJECTED:
            cause = tr("would overwrite the rejection {record}; change that record itself", record=record)
            raise InputError(Problem(cause, row.place))
    return kept
