"""What a record and a change to it must satisfy, by whatever route they come. `records.changes` applies these."""

from typing import Any

from weldqa.errors import InputError, Place, Problem
from weldqa.records import future_days
from weldqa.records.fields import Notation, Text
from weldqa.records.models import Faults, Record
from weldqa.records.paper import blanks_of
from weldqa.records.registry import EMPTY, Kind, Values, kind_of
from weldqa.records.storage import problem_in
from weldqa.text.language import tr

REASON = Text(tr("Reason"), max_length=1000)


def read_reason(text: str) -> str:
    try:
        return str(REASON.read(text, Notation()))
    except ValueError as error:
        raise InputError(Problem(str(error), column=tr("Reason"), field="reason")) from None


def check_record(kind: Kind[Any], record: Record, before: Record | None, place: Place) -> None:
    """Refuse a new or changed record that lacks a value or contradicts itself."""
    faults = [(column.name, tr("is needed")) for column in kind.required if column.value(record) in EMPTY]
    if not faults and not record.void:
        if kind.past_days and future_days.are_refused():
            faults += _future_days(kind, record, before)
        faults += record.faults()
    if faults:
        raise InputError(*(problem_in(kind, name, cause, place) for name, cause in faults))


def check_change(kind: Kind[Any], record: Record, changed: Values, place: Place, reason: str) -> None:
    """Refuse what may not be done to a stored record, before it is given the values."""
    if record.void and not changed.keys() <= set(kind.open_when_void):
        raise InputError(Problem(tr("{record} is void, and cannot be changed", record=record), place))
    causes = dict.fromkeys(changed.keys() & set(kind.fixed), tr("cannot be changed, since other records cite it"))
    naming = changed.keys() & {*kind.key, *kind.qualifiers, "units"}
    if naming and any(parts_of(record).values()):
        causes |= dict.fromkeys(naming, tr("cannot be changed, since its runs or tests are recorded under it"))
    if record.issued:
        frozen = [name for name in changed if name not in ("void", "extra", *kind.open_when_issued)]
        blanks = blanks_of(record) if frozen else set()
        frozen = [name for name in frozen if name not in blanks]
        cause = tr(
            "{record} is issued and does not change; enter a new revision, "
            "or make this one void if it was entered wrongly",
            record=record,
        )
        causes |= dict.fromkeys(frozen, cause)
    if causes:
        raise InputError(*(problem_in(kind, name, cause, place) for name, cause in causes.items()))
    replaces = record.issued or any(_replaces(getattr(record, name), new) for name, new in changed.items())
    if replaces and not reason:
        raise InputError(Problem(tr("say why this is being changed"), place, tr("Reason"), "reason"))


def parts_of(record: Record) -> dict[type[Record], list[Any]]:
    """The record's live parts, such as its runs or tests, by model and in the order of entry."""
    return {
        kind.model: list(kind.records().live().filter(**{kind.part_of: record}).order_by("pk")) if record.pk else []
        for kind in kind_of(record).parts
    }


def _future_days(kind: Kind[Any], record: Record, before: Record | None) -> Faults:
    for name, day in future_days.added_after(future_days.latest_day(), kind, record, before).items():
        yield name, tr("{day} has not come yet; enter it once the work is done", day=day)


def _replaces(old: Any, new: Any) -> bool:
    """Whether the new value loses any of the old one. Filling a gap or adding to a list does not."""
    return old not in EMPTY and not (isinstance(old, tuple) and set(old) <= set(new))
