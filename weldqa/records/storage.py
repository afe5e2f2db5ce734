"""Stores checked changes of one kind, each with its ledger entry. Only `records.changes` calls this."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import TextField
from django.db.models.functions import Cast
from django.utils import timezone

from weldqa.errors import NOWHERE, Place, Problem
from weldqa.records import bulk, ledger
from weldqa.records.access import SYSTEM, Actor
from weldqa.records.batches import batches
from weldqa.records.models import Entry, Head, Record
from weldqa.records.registry import Kind, cited_kinds
from weldqa.text.language import english, tr

# As plain strings, which a database's driver takes as they are.
CREATED, CHANGED, VOIDED = Entry.Action.CREATED.value, Entry.Action.CHANGED.value, Entry.Action.VOIDED.value
FOLLOWED, FOUND_ALTERED = Entry.Action.FOLLOWED.value, Entry.Action.FOUND_ALTERED.value


@dataclass(slots=True)
class Change:
    record: Record
    before: Record | None
    place: Place
    only_follows: bool = False  # nothing was typed: it shows the present name of a record that it cites
    reason: str = ""  # its own, in place of the transaction's


def store(
    head: Head, actor: Actor, reason: str, kind: Kind[Any], changes: Sequence[Change], *, only_follow: bool = False
) -> None:
    """With `only_follow`, nothing was typed: the records show the present name of one that they cite."""
    now, entries = timezone.now(), []

    def enter(record: Record, action: str, actor: Actor, reason: str, place: Place) -> None:
        source, values = english(str(place)), ledger.snapshot(record)
        entry = ledger.NewEntry(
            now, actor.name, actor.user_id, action, kind.label, record.pk, record.version, reason, source, values
        )
        entries.append(entry)

    # A value changed by SQL must not pass into the history under the name of the next editor.
    for before in _altered(kind, [change.before for change in changes if change.before]):
        before.version += 1
        enter(before, FOUND_ALTERED, SYSTEM, "", NOWHERE)

    for change in changes:
        change.record.version = _next_version(change, only_follow)
    _update(kind, [change for change in changes if change.before])
    bulk.insert([change.record for change in changes if not change.before])

    for change in changes:
        action = FOLLOWED if only_follow else _action(change)
        enter(change.record, action, actor, change.reason or reason, change.place)
    ledger.append(head, entries)


def _next_version(change: Change, only_follow: bool) -> int:
    """A form that was opened before a rename must not save the former name, so following counts as a revision.

    An issued or void record cannot be saved from a form, and keeps its revision.
    """
    if change.before is None:
        return 1
    if only_follow and (change.record.issued or change.record.void):
        return change.before.version
    return change.before.version + 1


def _action(change: Change) -> str:
    if change.before is None:
        return CREATED
    return VOIDED if change.record.void and not change.before.void else CHANGED


def _update(kind: Kind[Any], changes: Sequence[Change]) -> None:
    """Only the columns that differ."""

    def differs(name: str) -> bool:
        return any(getattr(change.record, name) != getattr(change.before, name) for change in changes)

    if changes:
        fields = kind.model._meta.concrete_fields
        names = [field.name for field in fields if field.is_relation or differs(field.attname)]
        records = [change.record for change in changes]
        if len(changes) > 1:
            _free_identities(kind, changes)
        bulk.update(records, {*names, *_derived(kind)})


def _free_identities(kind: Kind[Any], changes: Sequence[Change]) -> None:
    """The database checks each row as it is updated, so two records could not otherwise swap names."""
    pks = [change.record.pk for change in changes if change.before and change.before.identity != change.record.identity]
    for batch in batches(pks):
        kind.model._default_manager.filter(pk__in=batch).update(identity=Cast("pk", TextField()))


def _derived(kind: Kind[Any]) -> frozenset[str]:
    """These are always written, since the stored ones may have been worked out from names that have changed."""
    return frozenset(kind.model.unledgered - {"id"})


def _altered(kind: Kind[Any], records: Sequence[Record]) -> Iterator[Record]:
    for batch in batches(records):
        entries = Entry.objects.filter(model=kind.label, record_id__in=[record.pk for record in batch])
        latest = dict(entries.values_list("record_id", "values"))
        yield from (record for record in batch if latest.get(record.pk) != ledger.snapshot(record))


def problem_in(kind: Kind[Any], name: str, cause: str, place: Place) -> Problem:
    return Problem(cause, place, kind.columns[name].header if name in kind.columns else "", name)


def duplicates_among(kind: Kind[Any], records: Sequence[Record]) -> Iterator[Record]:
    """Each live one whose identity is that of another stored record, or of an earlier one of these."""
    live = [record for record in records if not record.void]
    identities = [record.identity for record in live]
    stored = kind.records().live().order_by().filter(identity__among=identities)
    bearers = list(stored.values_list("identity", "pk"))
    if not bearers and len(set(identities)) == len(identities):
        return
    changing = {record.pk for record in records}  # what is stored of these is about to be replaced
    taken = {identity: pk for identity, pk in bearers if pk not in changing}
    for record in sorted(live, key=lambda record: record.pk is None):  # a new one is the double, not the stored one
        marker = record.pk or id(record)
        if taken.setdefault(record.identity, marker) != marker:
            yield record


def faults_among(kind: Kind[Any], changes: Sequence[Change]) -> list[Problem]:
    records = [change.record for change in changes]
    places = {id(change.record): change.place for change in changes}
    problems = []
    for record in duplicates_among(kind, records):
        cause = tr("{noun} {record} is already on record", noun=kind.noun, record=record)
        if record.pk and kind.slug in cited_kinds():
            cause += tr("; to swap two names, give one of them a free name first")
        problems.append(problem_in(kind, kind.key[0], cause, places[id(record)]))
    for record, name, cause in kind.faults_among(records):
        problems.append(problem_in(kind, name, cause, places[id(record)]))
    return problems
