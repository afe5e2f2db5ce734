"""The one way to write: check the role, validate, store and append to the ledger, in one transaction."""

import copy
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from typing import Any, NamedTuple, TypeVar

from django.utils import timezone

from weldqa.errors import NOWHERE, ConflictError, InputError, NotAllowedError, Place, Problem
from weldqa.records import ledger
from weldqa.records.access import SYSTEM, Actor, Person, Role
from weldqa.records.fields import Notation
from weldqa.records.links import former, table, upkeep
from weldqa.records.links.renames import Follower, Rename, followers_of, rename_of, require_distinct
from weldqa.records.models import Head, Record
from weldqa.records.registry import EMPTY, Kind, Values, cited_kinds, dependants, kind_of, units_of
from weldqa.records.storage import Change as Change
from weldqa.records.storage import faults_among, problem_in, store
from weldqa.records.validation import REASON as REASON
from weldqa.records.validation import check_change, check_record, read_reason
from weldqa.records.validation import parts_of as parts_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, nearest

R = TypeVar("R", bound=Record)


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"


Listener = Callable[[Sequence[Change]], None]
_listeners: list[Listener] = []


def on_change(listener: Listener) -> Listener:
    """Have `listener` told of every transaction's changes before it commits; of a large one's, in several lots."""
    _listeners.append(listener)
    return listener


class FollowUp(NamedTuple):
    """What weldqa itself writes because of a change."""

    record: Record
    values: Values
    reason: str
    place: Place = NOWHERE


FollowUpMaker = Callable[[Sequence[Change], Actor], Iterable[FollowUp]]
_follow_up_makers: list[FollowUpMaker] = []


def follow_up(maker: FollowUpMaker) -> FollowUpMaker:
    """As `on_change`, for a listener that has records to write. They are stored before the others are told."""
    _follow_up_makers.append(maker)
    return maker


class Changes:
    """Collects changes and stores them in bulk. Get one from `writing`."""

    def __init__(self, actor: Actor, reason: str, head: Head) -> None:
        self.actor, self.reason, self.head = actor, reason, head
        self.stored: list[Change] = []
        self._staged: dict[Kind[Any], dict[int, Change]] = defaultdict(dict)
        self._just_issued: set[Record] = set()
        self._writable: set[tuple[Kind[Any], int | None]] = set()  # each kind and project whose role was checked
        self._named: dict[Kind[Any], dict[str, Record]] = {}
        self._followers: dict[tuple[Kind[Any], int], Record] = {}  # as they are after following a rename

    def give_reason(self, reason: str) -> None:
        """Set the reason for what is written from now on."""
        reason = read_reason(reason)
        if reason != self.reason:
            self.flush()
            self.reason = reason

    def write(
        self, record: Record, values: Values, place: Place = NOWHERE, *, permitted: bool = False, reason: str = ""
    ) -> Outcome:
        """Give a new or stored record these values. `permitted` is for callers that checked the role.

        A `reason` is for this record alone. Unlike `give_reason`, it lets many be stored together.
        """
        reason = reason and read_reason(reason)
        kind, is_new = kind_of(record), not record.version
        own_values, related_changed = (
            self._resolve(kind, record, values, place, reason) if kind.relations else (values, False)
        )
        if not is_new:
            self._catch_up(kind, record)
        changed = own_values if is_new else _differing(record, own_values)
        if not (changed or is_new):
            return Outcome.UPDATED if related_changed else Outcome.UNCHANGED
        if not permitted and (kind, record.home_project_id) not in self._writable:
            require_writer(self.actor, record, place)
            self._writable.add((kind, record.home_project_id))
        if not is_new:
            check_change(kind, record, changed, place, reason or self.reason)
        if kind.part_of and (whole := own_values.get(kind.part_of) or getattr(record, kind.part_of, None)):
            self._check_whole(whole, place)

        before = None if is_new else copy.copy(record)
        for name, value in changed.items():
            setattr(record, name, value)
        if record.as_typed:
            record.as_typed = {name: typed for name, typed in record.as_typed.items() if name not in changed} or None
        check_record(kind, record, before, place)
        kind.derive(record)
        self._staged[kind].setdefault(id(record), Change(record, before, place, False, reason))
        return Outcome.CREATED if is_new else Outcome.UPDATED

    def _catch_up(self, kind: Kind[Any], record: Record) -> None:
        """Give the record its present names, in case it was loaded before a rename in this transaction."""
        followed = self._followers.get((kind, record.pk)) if self._followers else None
        if followed and followed is not record:
            for name in {*(followed.as_typed or ()), *(record.as_typed or ()), "as_typed", "version"}:
                setattr(record, name, getattr(followed, name))
            kind.derive(record)
            self._followers[kind, record.pk] = record

    def _resolve(
        self, kind: Kind[Any], record: Record, values: Values, place: Place, reason: str
    ) -> tuple[Values, bool]:
        """The record's own values, with each related record that they name found, made or updated."""
        own_values, related_changed = dict(values), False
        for relation, related in kind.relations.items():
            their_values = {
                column.field.name: own_values.pop(column.name)
                for column in kind.columns.values()
                if column.relation == relation and column.name != relation and column.name in own_values
            }
            name = own_values.get(relation)
            if not isinstance(name, str):
                continue
            own_values[relation] = target = self.named(related).get(fold(name))
            if not name:
                continue
            if target is None and relation != kind.owner:
                hint = nearest(name, map(str, related.records().visible_to(self.actor).live()))
                cause = tr("there is no {noun} {name}{hint}", noun=related.noun, name=name, hint=hint)
                raise InputError(problem_in(kind, relation, cause, place))
            if target is None:
                own_values[relation] = target = related.model()
                their_values[related.key[0]] = name
            # An empty cell here says nothing: the value may stand on another row of the same owner.
            their_values = {field: value for field, value in their_values.items() if value not in EMPTY}
            if their_values:
                permitted = kind.may_write(self.actor, record.home_project_id)
                outcome = self.write(target, their_values, place, permitted=permitted, reason=reason)
                related_changed |= outcome != Outcome.UNCHANGED
                self.named(related)[target.key] = target
        return own_values, related_changed

    def named(self, kind: Kind[Any]) -> dict[str, Record]:
        """The company's records of this kind by the name that others give them, with those that are staged."""
        if kind not in self._named:
            self._named[kind] = {
                fold(str(record)) if kind.parts else record.key: record for record in kind.records().live()
            }
        return self._named[kind]

    def _check_whole(self, whole: Record, place: Place) -> None:
        """Refuse to change a part of an issued record, unless this transaction brought the record too."""
        if whole.issued and not whole.void and whole not in self._just_issued:
            cause = tr("{record} is issued, and its runs and tests do not change", record=whole)
            raise InputError(Problem(cause, place))

    def flush(self) -> None:
        """Store what is staged, with records that are pointed to before those that point, and link it."""
        while self._staged:  # a rename may stage others, as a weld's does its repairs'
            staged, self._staged = self._staged, defaultdict(dict)
            by_kind = {kind: list(staged[kind].values()) for kind in sorted(staged, key=lambda kind: kind.depth)}
            for kind, changes in by_kind.items():
                if problems := faults_among(kind, changes):
                    self._named.clear()
                    raise InputError(*problems)
                self._store(kind, changes)
                if kind.parts:
                    was_not_issued = (change for change in changes if not (change.before and change.before.issued))
                    self._just_issued |= {change.record for change in was_not_issued}
            self._link(by_kind)
            self._stage_consequences(by_kind)

    def _stage_consequences(self, by_kind: dict[Kind[Any], list[Change]]) -> None:
        """A change that needed no reason, such as filling a blank, may have a consequence that does."""
        for kind, changes in by_kind.items():
            for change in changes:
                if change.before is None:
                    continue
                for other, values in kind.changed_with(change.before, change.record):
                    if not (change.reason or self.reason):
                        self.reason = tr("Followed from a change to {record}", record=change.record)
                    self.write(other, values, change.place, permitted=True, reason=change.reason)

    def _link(self, by_kind: dict[Kind[Any], list[Change]]) -> None:
        stored = {kind: [(change.before, change.record) for change in changes] for kind, changes in by_kind.items()}
        cited_slugs = cited_kinds()
        cited = [kind for kind in by_kind if kind.slug in cited_slugs]
        renamed: list[tuple[Record, Rename]] = []
        for kind in cited:
            for change in by_kind[kind]:
                if change.before and (rename := rename_of(kind, change.before, change.record, change.place)):
                    renamed.append((change.before, replace(rename, reason=change.reason)))

        for kind in by_kind:
            upkeep.link_citations(kind, stored[kind])
        if renamed:  # before any name is resolved again, while the links still say who cited each record
            created = {(kind.slug, record.pk) for kind in cited for before, record in stored[kind] if before is None}
            newly_named = created | {(rename.kind.slug, rename.record.pk) for _, rename in renamed}
            self._follow([rename for _, rename in renamed], newly_named)
        for kind in cited:
            upkeep.link_arrivals(kind, stored[kind])
        if renamed:
            self._rename_dependants(renamed, [change for changes in by_kind.values() for change in changes])

    def _rename_dependants(self, renamed: Sequence[tuple[Record, Rename]], changes: Sequence[Change]) -> None:
        """Stage the records whose names are made from these, unless the same changes have named them already."""
        named = {
            change.record for change in changes if not change.before or change.before.identity != change.record.identity
        }
        for before, rename in renamed:
            for other, values in rename.kind.renamed_with(before, rename.record):
                if other not in named:
                    self.write(other, values, rename.place, permitted=True, reason=rename.reason)

    def _follow(self, renames: Sequence[Rename], newly_named: set[tuple[str, int]]) -> None:
        """Give the present names to all that cite these records."""
        by_kind: dict[Kind[Any], list[Follower]] = defaultdict(list)
        for follower in followers_of(renames, newly_named):
            by_kind[follower.kind].append(follower)
        for kind, followers in by_kind.items():
            require_distinct(kind, followers)
            changes = [
                Change(follower.record, follower.before, NOWHERE, only_follows=True, reason=follower.rename.reason)
                for follower in followers
            ]
            self._store(kind, changes, only_follow=True)
            table.relink(kind, [follower.record for follower in followers])
            self._followers |= {(kind, follower.record.pk): follower.record for follower in followers}
        for rename in renames:
            upkeep.refile_dependants(rename.kind, [rename.record.pk])
        former.remember(renames)

    def settle(self) -> None:
        """Store what is staged, tell the listeners, and forget it all."""
        self.flush()
        stored, self.stored = self.stored, []
        if stored:
            # All are asked before any is written, so that each sees the same state.
            self._write_follow_ups([item for maker in _follow_up_makers for item in maker(stored, self.actor)])
            for listener in _listeners:
                listener(stored)

    def _write_follow_ups(self, follow_ups: Iterable[FollowUp]) -> None:
        changes = Changes(SYSTEM, "", self.head)
        for record, values, reason, place in follow_ups:
            changes.write(record, values, place, permitted=True, reason=reason)
        changes.settle()

    def _store(self, kind: Kind[Any], changes: Sequence[Change], *, only_follow: bool = False) -> None:
        store(self.head, self.actor, self.reason, kind, changes, only_follow=only_follow)
        self.stored += changes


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
        return write_typed(changes, current(record, version), cells)


def write_typed(changes: Changes, record: R, cells: Mapping[str, str]) -> R:
    """Stage what a person or a program typed. A new record completes one that weldqa opened for it, if there is one."""
    values = typed_values(record, cells)
    if record.pk is None and (opened := kind_of(record).opened_for(record, values)):
        changes.give_reason(changes.reason or tr("Completed what weldqa had opened"))
        record = opened
    changes.write(record, values)
    return record


def typed_values(record: Record, cells: Mapping[str, str]) -> Values:
    """Parse what a person typed. Refuses future dates, and changes to fields that only an action may set."""
    kind = kind_of(record)
    values = kind.parse(cells, Notation(units_of(record)))
    cause = tr("is set by its own action, such as issuing, or by importing a record from paper")
    if barred := [name for name in kind.by_action if name in values and values[name] != getattr(record, name)]:
        raise InputError(*(problem_in(kind, name, cause, NOWHERE) for name in barred))
    for name in kind.no_future_dates:
        if name not in values:
            continue
        added_days = set(values[name]) - set(getattr(record, name))
        if any(day > timezone.localdate() for day in added_days):
            raise InputError(problem_in(kind, name, tr("is in the future"), NOWHERE))
    return values


def make_void(user: Person, record: R, reason: str, *, version: int | None = None) -> R:
    """Take a record out of use. It stays readable, with its history."""
    require_writer(user.actor, record)
    with writing(user, reason) as changes:
        record = current(record, version)
        for kind, relation in dependants(kind_of(record)):
            if relation in (kind.part_of, kind.ends_with):
                continue
            if kind.records().live().filter(**{relation: record}).exists():
                raise InputError(
                    tr("{record} still has {plural}; make those void first", record=record, plural=kind.plural)
                )
        changes.write(record, {"void": True})
        changes.flush()
        for parts in parts_of(record).values():
            for part in parts:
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


def _differing(record: Record, values: Values) -> Values:
    """The values that differ from the record's. For an issued record, a name as it was typed is no difference."""
    changed = {name: value for name, value in values.items() if getattr(record, name) != value}
    if record.as_typed and record.issued:
        return {name: value for name, value in changed.items() if record.typed(name) != value}
    return changed
