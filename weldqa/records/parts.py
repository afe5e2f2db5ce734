"""Saving a record together with its parts, as its form shows them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from weldqa.errors import InputError, Place, Problem
from weldqa.records.access import Person
from weldqa.records.changes import current, parts_of, require_writer, typed_values, writing
from weldqa.records.fields import Notation
from weldqa.records.models import Record
from weldqa.records.registry import Kind, units_of
from weldqa.text.language import tr
from weldqa.text.prose import capitalised

R = TypeVar("R", bound=Record)
Parts = Mapping[type[Record], Sequence[Any]]


class PartRow(NamedTuple):
    kind: Kind[Any]
    number: int
    cells: Mapping[str, str]
    pk: int | None = None
    version: int | None = None

    @property
    def is_blank(self) -> bool:
        """A row that only says which part it would be holds nothing."""
        return not any(text.strip() for name, text in self.cells.items() if name not in self.kind.identifying)

    @property
    def place(self) -> Place:
        return Place(capitalised(self.kind.plural), self.number + 1)


def save_with_parts(
    user: Person, record: R, cells: Mapping[str, str], rows: Sequence[PartRow], reason: str, version: int | None
) -> R:
    """Store a record and its parts in one transaction. A stored part whose row has been emptied is made void."""
    require_writer(user.actor, record)
    with writing(user, reason) as changes:
        record = current(record, version)
        changes.write(record, typed_values(record, cells))
        changes.flush()
        stored = {(model, part.pk): part for model, parts in parts_of(record).items() for part in parts}
        problems: list[Problem] = []
        for row in rows:
            if row.is_blank and not row.pk:
                continue
            try:
                part = current(stored[row.kind.model, row.pk], row.version) if row.pk else row.kind.model()
                values = (
                    {"void": True} if row.is_blank else row.kind.parse(row.cells, Notation(units_of(record)), row.place)
                )
                changes.write(part, values | {row.kind.part_of: record}, row.place)
            except KeyError:
                problems.append(Problem(tr("has been made void since you opened it"), row.place))
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*(Problem(problem.cause, problem.place, problem.column) for problem in problems))
    return record
