"""The one way to write: check the role, validate, store and append to the ledger, in one transaction."""

import copy
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, TypeVar

from django.utils import timezone

from weldqa.errors import NOWHERE, ConflictError, InputError, NotAllowedError, Place, Problem
from weldqa.records import bulk, ledger
from weldqa.records.access import SYSTEM, Actor, Person, Role
from weldqa.records.batches import batches
from weldqa.records.fields import Notation, Text
from weldqa.records.models import Entry, Head, Record
from weldqa.records.paper import blanks_of
from weldqa.records.registry import EMPTY, Kind, Values, dependants, kind_of, units_of
from weldqa.text.language import english, tr
from weldqa.text.prose import fold, listed, nearest

R = TypeVar("R", bound=Record)

REASON = Text(tr("Reason"), max_length=1000)


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"


@dataclass(slots=True)
class Change:
    record: Record
    before: Record | None
    place: Place


Listener = Callable[[Sequence[Change]], None]
_listeners: list[Listener] = []


def on_change(listener: Listener) -> Listener:
    """Have `listener` told of every transaction's changes before it commits; of a large one's, in several lots."""
    _listeners.append(listener)
    return listener


class Changes:
    """Collects changes and stores them in bulk. Get one from `writing`."""

    def __init__(self, actor: Actor, reason: str, head: Head) -> None:
        self.actor, self.reason, self.head = actor, reason, head
        self.stored: list[Change] = []
        self._staged: dict[Kind[Any], dict[int, Change]] = defaultdict(dict)
        self._just_issued: set[Record] = set()
        self._named: dict[Kind[Any], dict[str, Record]] = {}

    def give_reason(self, reason: str) -> None:
        """For what is written from now on."""
        try:
            reason = REASON.read(reason, Notation())
        except ValueError as error:
            raise InputError(Problem(str(error), column=tr("Reason"), field="reason")) from None
        if reason != self.reason:
            self.flush()
            self.reason = reason

    def write(self, record: Record, values: Values, place: Place = NOWHERE, *, permitted: bool = False) -> Outcome:
        """Give a new or stored record these values. `permitted` is for callers that checked the role."""
        kind, is_new = kind_of(record), not record.version
        own, related_changed = self._resolve(kind, record, values, place)
        changed = {name: value for name, value in own.items() if is_new or getattr(record, name) != value}
        if not (changed or is_new):
            return Outcome.UPDATED if related_changed else Outcome.UNCHANGED
        if not permitted:
            require_writer(self.actor, record, place)
        if not is_new:
            self._check_change(kind, record, changed, place)
        if kind.part_of and (whole := own.get(kind.part_of) or getattr(record, kind.part_of, None)):
            self._check_whole(whole, place)

        before = None if is_new else copy.copy(record)
        for name, value in changed.items():
            setattr(record, name, value)
        faults = [(column.name, tr("is needed")) for column in kind.required if column.value(record) in EMPTY]
        if faults := faults or ([] if record.void else list(record.faults())):
            raise InputError(*(_problem(kind, name, cause, place) for name, cause in faults))
        kind.derive(record)
        self._staged[kind].setdefault(id(record), Change(record, before, place))
        return Outcome.CREATED if is_new else Outcome.UPDATED

    def _resolve(self, kind: Kind[Any], record: Record, values: Values, place: Place) -> tuple[Values, bool]:
        """The record's own values, with each related record that they name found, made or updated."""
        own, related_changed = dict(values), False
        for relation, related in kind.relations.items():
            others = [c for c in kind.columns.values() if c.relation == relation != c.name and c.name in own]
            theirs = {column.field.name: own.pop(column.name) for column in others}
            if not isinstance(name := own.get(relation), str):
                continue
            own[relation] = target = self.named(related).get(fold(name))
            if not name:
                continue
            if target is None and relation != kind.owner:
                hint = nearest(name, map(str, related.records().visible_to(self.actor).live()))
                cause = tr("there is no {noun} {name}{hint}", noun=related.noun, name=name, hint=hint)
                raise InputError(_problem(kind, relation, cause, place))
            if target is None:
                own[relation] = target = related.model()
                theirs[related.key[0]] = name
            # An empty cell here says nothing: the value may stand on another row of the same owner.
            if theirs := {field: value for field, value in theirs.items() if value not in EMPTY}:
                permitted = kind.may_write(self.actor, record.home_project_id)
                related_changed |= self.write(target, theirs, place, permitted=permitted) != Outcome.UNCHANGED
                self.named(related)[target.key] = target
        return own, related_changed

    def named(self, kind: Kind[Any]) -> dict[str, Record]:
        """The company's records of this kind by the name that others give them, with those that are staged."""
        if kind not in self._named:
            self._named[kind] = {fold(str(each)) if kind.parts else each.key: each for each in kind.records().live()}
        return self._named[kind]

    def _check_change(self, kind: Kind[Any], record: Record, changed: Values, place: Place) -> None:
        if record.void:
            raise InputError(Problem(tr("{record} is void, and cannot be changed", record=record), place))
        causes = dict.fromkeys(changed.keys() & set(kind.fixed), tr("cannot be changed, since other records cite it"))
        if (naming := changed.keys() & {*kind.key, *kind.qualifiers, "units"}) and any(parts_of(record).values()):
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
            raise InputError(*(_problem(kind, name, cause, place) for name, cause in causes.items()))
        replaces = record.issued or any(_replaces(getattr(record, name), new) for name, new in changed.items())
        if replaces and not self.reason:
            raise InputError(Problem(tr("say why this is being changed"), place, tr("Reason"), "reason"))

    def _check_whole(self, whole: Record, place: Place) -> None:
        """An import brings an issued record and its parts in one go."""
        if whole.issued and not whole.void and whole not in self._just_issued:
            cause = tr("{record} is issued, and its runs and tests do not change", record=whole)
            raise InputError(Problem(cause, place))

    def flush(self) -> None:
        """Store what is staged, with records that are pointed to before those that point."""
        staged, self._staged = self._staged, defaultdict(dict)
        for kind in sorted(staged, key=lambda kind: kind.depth):
            changes = list(staged[kind].values())
            if problems := _faults_among(kind, changes):
                self._named.clear()
                raise InputError(*problems)
            self._store(kind, changes)
            self.stored += changes
            if kind.parts:
                self._just_issued |= {each.record for each in changes if not (each.before and each.before.issued)}

    def settle(self) -> None:
        """Store what is staged, tell the listeners, and forget it all."""
        self.flush()
        stored, self.stored = self.stored, []
        for listener in _listeners if stored else ():
            listener(stored)

    def _store(self, kind: Kind[Any], changes: Sequence[Change]) -> None:
        blank, entries = Entry(at=timezone.now(), model=kind.label), []

        def enter(record: Record, action: str, actor: Actor, reason: str, place: Place) -> None:
            who = {"actor": actor.name, "user_id": actor.user_id, "reason": reason, "source": english(str(place))}
            what = {"record_id": record.pk, "version": record.version}
            entries.append(bulk.like(blank, action=str(action), values=ledger.snapshot(record), **who, **what))

        # A value changed by SQL must not pass into the history under the name of the next editor.
        for before in _altered(kind, [change.before for change in changes if change.before]):
            before.version += 1
            enter(before, Entry.Action.FOUND_ALTERED, SYSTEM, "", NOWHERE)
        for change in changes:
            change.record.version = change.before.version + 1 if change.before else 1

        manager = kind.model._default_manager
        names = [field.name for field in kind.model._meta.concrete_fields if not field.primary_key]
        manager.bulk_update([change.record for change in changes if change.before], names, batch_size=100)
        bulk.insert([change.record for change in changes if not change.before])
        for change in changes:
            action = Entry.Action.VOIDED if change.record.void else Entry.Action.CHANGED
            enter(
                change.record, action if change.before else Entry.Action.CREATED, self.actor, self.reason, change.place
            )
        ledger.append(self.head, entries)


@contextmanager
def writing(user: Person, reason: str = "") -> Iterator[Changes]:
    """Everything written inside is stored together, or not at all."""
    with ledger.locked() as head:
        changes = Changes(user.actor, "", head)
        changes.give_reason(reason)
        yield changes
        changes.settle()


def save(user: Person, record: R, cells: Mapping[str, str], *, reason: str = "", version: int | None = None) -> R:
    """Store one record from typed text. `version` is the revision that the user was looking at."""
    require_writer(user.actor, record)
    with writing(user, reason) as changes:
        record = current(record, version)
        changes.write(record, typed_values(record, cells))
    return record


def typed_values(record: Record, cells: Mapping[str, str]) -> Values:
    kind = kind_of(record)
    values = kind.parse(cells, Notation(units_of(record)))
    cause = tr("is set by its own action, such as issuing, or by importing a record from paper")
    if barred := [name for name in kind.by_action if name in values and values[name] != getattr(record, name)]:
        raise InputError(*(_problem(kind, name, cause, NOWHERE) for name in barred))
    for name in (name for name in kind.no_future_dates if name in values):
        if any(day > timezone.localdate() for day in {*values[name]} - {*getattr(record, name)}):
            raise InputError(_problem(kind, name, tr("is in the future"), NOWHERE))
    return values


def parts_of(record: Record) -> dict[type[Record], list[Any]]:
    """By model, in the order of entry."""
    return {
        kind.model: list(kind.records().live().filter(**{kind.part_of: record}).order_by("pk")) if record.pk else []
        for kind in kind_of(record).parts
    }


def make_void(user: Person, record: R, reason: str, *, version: int | None = None) -> R:
    """Take a record out of use. It stays readable, with its history."""
    require_writer(user.actor, record)
    with writing(user, reason) as changes:
        record = current(record, version)
        for kind, relation in dependants(kind_of(record)):
            if relation != kind.part_of and kind.records().live().filter(**{relation: record}).exists():
                raise InputError(
                    tr("{record} still has {plural}; make those void first", record=record, plural=kind.plural)
                )
        changes.write(record, {"void": True})
        changes.flush()
        for part in (part for parts in parts_of(record).values() for part in parts):
            changes.write(part, {"void": True}, permitted=True)
    return record


def require_writer(actor: Actor, record: Record, place: Place = NOWHERE) -> None:
    kind = kind_of(record)
    if not kind.user_editable:
        raise NotAllowedError(tr("Only weldqa itself writes {plural}.", plural=kind.plural))
    if not kind.may_write(actor, record.home_project_id):
        roles = listed(map(tr, sorted({Role.ADMINISTRATOR, *kind.writers})), "or")
        cause = tr("changing {plural} takes the role of {roles}", plural=kind.plural, roles=roles)
        raise NotAllowedError(Problem(cause, Place(place.file)))


def current(record: R, version: int | None) -> R:
    """The record as it stands under the lock, unless that is no longer the `version` that was read."""
    if record.pk is None:
        return copy.copy(record)
    stored = kind_of(record).records().get(pk=record.pk)
    if version not in (None, stored.version):
        raise ConflictError(
            tr("Someone else has changed {record} since you opened it. Look at it again.", record=stored)
        )
    return stored


def _replaces(old: Any, new: Any) -> bool:
    """Filling a gap or adding to a list needs no reason."""
    return old not in EMPTY and not (isinstance(old, tuple) and set(old) <= set(new))


def _problem(kind: Kind[Any], name: str, cause: str, place: Place) -> Problem:
    return Problem(cause, place, kind.columns[name].header if name in kind.columns else "", name)


def _faults_among(kind: Kind[Any], changes: Sequence[Change]) -> list[Problem]:
    live = [change for change in changes if not change.record.void]
    same = kind.records().live().order_by().filter(identity__among=[change.record.identity for change in live])
    taken: dict[str, int | None] = dict(same.values_list("identity", "pk"))
    problems = []
    for change in live:
        record = change.record
        if taken.setdefault(record.identity, record.pk or id(record)) != (record.pk or id(record)):
            cause = tr("{noun} {record} is already on record", noun=kind.noun, record=record)
            problems.append(_problem(kind, kind.key[0], cause, change.place))
    places = {id(change.record): change.place for change in changes}
    faults = kind.faults_among([change.record for change in changes])
    return problems + [_problem(kind, name, cause, places[id(record)]) for record, name, cause in faults]


def _altered(kind: Kind[Any], records: Sequence[Record]) -> Iterator[Record]:
    for batch in batches(records):
        entries = Entry.objects.filter(model=kind.label, record_id__in=[record.pk for record in batch])
        latest = dict(entries.values_list("record_id", "values"))
        yield from (record for record in batch if latest.get(record.pk) != ledger.snapshot(record))
