"""Opens a review with each change that needs one, and takes it back if the change is undone."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date
from typing import Any

from django.utils import timezone

from inspections.models import CompanyReview, RecordReview, Weld
from inspections.models.welds import AboutWeld, NamesWelds
from inspections.rules.log_rows import label_of
from inspections.rules.reviews import CHANGED, DATED_AHEAD
from inspections.rules.weld_numbers import family_of, named_in
from inspections.services.evidence import VOID, Replacement, items_of
from inspections.services.review_words import name_of, what_changed, what_is_ahead
from weldqa.projects.models import Project, ProjectRecord
from weldqa.records import future_days, ledger
from weldqa.records.access import Actor
from weldqa.records.batches import batches
from weldqa.records.changes import Change, FollowUp
from weldqa.records.models import Entry, Record
from weldqa.records.registry import Values, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural

Review = RecordReview | CompanyReview
OPENED, TAKEN_BACK = tr("A coordinator must review this"), tr("The record was changed again")


def reviews_due(typed: Sequence[Change], replacements: Sequence[Replacement], actor: Actor) -> list[FollowUp]:
    """The reviews to open and to take back. `typed` are the `net_changes`, and `replacements` those that need one."""
    to_review = {replacement.record: replacement for replacement in replacements}
    waiting, today = _open_reviews(typed), future_days.latest_day()

    follow_ups: list[FollowUp] = []
    for change in typed:
        record = change.record
        if change.before and (record in to_review or record in waiting):
            earlier = [review for review in waiting[record] if review.rule == CHANGED]
            replacement = to_review.get(record)
            if replacement and _only_mends_a_date(replacement, waiting[record]):
                replacement = None
            follow_ups += _of_change(record, replacement, earlier, actor)
            follow_ups += _no_longer_ahead(record, waiting[record])
        if not record.void and (days := future_days.added_after(today, kind_of(record), record, change.before)):
            follow_ups.append(_dated_ahead(record, days, actor))
    return follow_ups


def net_changes(changes: Sequence[Change]) -> Sequence[Change]:
    """One for each record that someone changed, from its first state to its last."""
    if all(change.before is None for change in changes):
        return changes
    net: dict[tuple[type[Record], int], Change] = {}
    for change in changes:
        if not change.only_follows:
            key = type(change.record), change.record.pk
            first = net.get(key, change)
            net[key] = change if first is change else Change(change.record, first.before, change.place)
    return list(net.values())


def _open_reviews(changes: Sequence[Change]) -> dict[Record, list[Review]]:
    edited = {(kind_of(change.record).slug, change.record.pk): change.record for change in changes if change.before}
    found: dict[Record, list[Review]] = defaultdict(list)
    for batch in batches({pk for _, pk in edited}):
        for review in open_reviews(subject_id__in=batch):
            if record := edited.get((review.subject_kind, review.subject_id)):
                found[record].append(review)
    return found


def open_reviews(**which: Any) -> list[Review]:
    of_projects = RecordReview.objects.live().filter(reviewed=None, **which).select_related("project")
    return [*of_projects, *CompanyReview.objects.live().filter(reviewed=None, **which)]


def _only_mends_a_date(replacement: Replacement, reviews: Sequence[Review]) -> bool:
    """A day that had not come was never evidence, whatever findings it led to."""
    ahead = {name for review in reviews if review.rule == DATED_AHEAD for name in review.field_names}
    return not replacement.is_watched and ahead.issuperset(replacement.names)


def _of_change(
    record: Record, replacement: Replacement | None, earlier: Sequence[Review], actor: Actor
) -> Iterator[FollowUp]:
    """A review tells the whole change since the last one that was closed, so a further change replaces it."""
    names = list(dict.fromkeys(name for review in earlier for name in review.field_names))
    if earlier:
        original = _as_it_was(record, min(review.since or 0 for review in earlier))
    elif replacement:
        original = replacement.before
    else:
        return
    names += [name for name in (replacement.names if replacement else ()) if name not in names]
    names = [name for name in names if name != VOID and items_of(original, name) != items_of(record, name)]
    what = what_changed(original, record, names)
    if not replacement and all(review.what == what for review in earlier):
        return

    yield from (FollowUp(review, {"void": True}, TAKEN_BACK) for review in earlier)
    if not (names or record.void):
        return
    values = _noted(record, CHANGED, what, actor) | {"since": original.version, "field_names": tuple(names)}
    is_watched = bool(replacement and replacement.is_watched)
    if not record.home_project_id and (is_watched or any(isinstance(review, CompanyReview) for review in earlier)):
        yield _of_company(record, values)
        return
    for project_id, labels in _welds_touched(record, replacement, earlier).items():
        yield _of_project(Project.objects.get(pk=project_id), labels, values)


def _as_it_was(record: Record, version: int) -> Record:
    entry = Entry.objects.filter(model=kind_of(record).label, record_id=record.pk, version=version).latest("number")
    original = ledger.restored(type(record), record.pk, json.loads(entry.values))
    original.version = version
    return original


def _welds_touched(record: Record, replacement: Replacement | None, earlier: Sequence[Review]) -> dict[int, set[str]]:
    """By project, the labels of the welds that the review will stand on."""
    labels: dict[int, set[str]] = defaultdict(set)
    for review in earlier:
        if isinstance(review, RecordReview):
            labels[review.project_id].update(review.welds)
    if replacement is None:
        return labels
    if replacement.is_watched and record.home_project_id:
        named = _welds_named(record) if isinstance(record, Weld) else _welds_named(replacement.before)
        labels[record.home_project_id].update(named, _welds_named(record))
    for project_id, weld_ids in replacement.cleared.items():
        labels.setdefault(project_id, set())
        for batch in batches(weld_ids):
            labels[project_id].update(weld.label for weld in Weld.objects.live().filter(pk__in=batch))
    return labels


def _welds_named(record: Record) -> Collection[str]:
    if isinstance(record, Weld):
        return [record.label]
    if isinstance(record, AboutWeld):
        return [label_of(record.weld, record.drawing)]
    return record.welds if isinstance(record, NamesWelds) else []


def _no_longer_ahead(record: Record, reviews: Sequence[Review]) -> Iterator[FollowUp]:
    days = {day for name in kind_of(record).past_days for day in future_days.days_in(record, name)}
    for review in reviews:
        if review.rule == DATED_AHEAD and (record.void or review.dated not in days):
            yield FollowUp(review, {"void": True}, TAKEN_BACK)


def _dated_ahead(record: Record, days: dict[str, date], actor: Actor) -> FollowUp:
    what = what_is_ahead(record, days, timezone.localdate())
    values = _noted(record, DATED_AHEAD, what, actor) | {"dated": max(days.values()), "field_names": tuple(days)}
    if not isinstance(record, ProjectRecord):
        return _of_company(record, values)
    return _of_project(record.project, _welds_named(record), values)


def _noted(record: Record, rule: str, what: str, actor: Actor) -> Values:
    return {
        "rule": rule,
        "what": what,
        "subject": name_of(record)[:500],
        "subject_kind": kind_of(record).slug,
        "subject_id": record.pk,
        "revision": record.version,
        "noted": timezone.localdate(),
        "noted_by": actor.name,
    }


def _of_company(record: Record, values: Values) -> FollowUp:
    cited_kind, cited_name = kind_of(record).cited_as(record)
    return FollowUp(CompanyReview(), values | {"cited_kind": cited_kind, "cited_name": cited_name}, OPENED)


def _of_project(project: Project, labels: Collection[str], values: Values) -> FollowUp:
    """It names only welds that are in the log, or it would stand on nothing."""
    names = [(fold(number), fold(drawing)) for number, drawing in map(named_in, labels)]
    families = {family_of(number, project.suffixes) for number, _ in names}
    welds = Weld.objects.live().filter(project=project, family__among=families).order_by()
    wanted = set(names)
    found = [weld.label for weld in welds if not wanted.isdisjoint([(weld.key, fold(weld.drawing)), (weld.key, "")])]
    return FollowUp(RecordReview(project=project), values | {"welds": tuple(sorted(found, key=natural))}, OPENED)
