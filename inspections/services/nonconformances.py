"""Closing a non-conformance, which takes the evidence that the audit will ask for."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from django.utils import timezone

from inspections.audit.judgement import ProjectJudge
from inspections.audit.mentions import nonconformance_facts
from inspections.models import Concession, Nonconformance, Weld
from inspections.rules.dispositions import NO_FAULT, USE_AS_IS, gap_of_weld, gap_without_welds
from inspections.rules.weld_numbers import WeldIndex, family_of, named_in
from weldqa.errors import InputError, Problem
from weldqa.records.access import Person
from weldqa.records.changes import current, writing
from weldqa.records.models import Entry, Record
from weldqa.records.registry import Values, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, some_of


def close(user: Person, record: Nonconformance, values: Values) -> Nonconformance:
    """One with no day of raising gets the day of its entry, where work must be shown to have followed it."""
    with writing(user, tr("Closed {record}", record=record)) as changes:
        record = current(record, None)
        closing = values | {"closed": timezone.localdate()}
        if not record.raised and values["disposition"] not in (USE_AS_IS, NO_FAULT):
            closing["raised"] = timezone.localdate(_entries(record)[0].at)
        changes.write(record, closing)
        field = "concession" if record.disposition == USE_AS_IS else "disposition"
        header = kind_of(record).columns[field].header
        if causes := list(_obstacles(record)):
            raise InputError(*(Problem(cause, column=header, field=field) for cause in causes))
    return record


def _obstacles(record: Nonconformance) -> Iterator[str]:
    """`record` has its closing values, which are not stored yet."""
    suffixes = record.project.suffixes
    family_by_label = {label: family_of(named_in(label)[0], suffixes) for label in record.welds}
    families = set(family_by_label.values())
    project_judge = ProjectJudge(record.project, is_whole=False)
    void_welds = Weld.objects.filter(project=record.project_id, family__among=families, void=True)
    with_void_weld = set(void_welds.order_by().values_list("family", flat=True))
    # All that is on record came before this moment, even where it bears today's date.
    closed = replace(nonconformance_facts(record), closed=date.max)
    dossiers = {dossier.weld.pk: dossier for dossier in project_judge.load(families)}
    index = WeldIndex((dossier.weld for dossier in dossiers.values()), suffixes)

    welds_by_gap: dict[str, list[str]] = defaultdict(list)
    for label in record.welds:
        found = index.find(*named_in(label))
        if not found and record.disposition != NO_FAULT and family_by_label[label] not in with_void_weld:
            yield tr("{weld} is not in the log; correct the welds of {record} first", weld=label, record=record)
        for weld in found:
            if gap := gap_of_weld(closed, dossiers[weld.pk]):
                welds_by_gap[gap.why].append(dossiers[weld.pk].name)
    for why, names in welds_by_gap.items():
        yield tr("{record} cannot be closed for {welds}: {why}", record=record, welds=some_of(names), why=why)

    if not record.welds and (gap := gap_without_welds(closed, project_judge.settings.mentions)):
        yield tr("{record} cannot be closed: {why}", record=record, why=gap.why)
    elif record.disposition == USE_AS_IS and not welds_by_gap and _concession_came_first(record):
        yield tr("concession {name} was granted before {record} was raised", name=record.concession, record=record)


def _concession_came_first(record: Nonconformance) -> bool:
    """Where the dates do not tell, the order of entry does."""
    concession = Concession.objects.live().filter(project=record.project_id, key=fold(record.concession)).first()
    if not (concession and concession.granted) or (record.raised and record.raised < concession.granted):
        return False
    granting = next(entry for entry in _entries(concession) if json.loads(entry.values).get("granted"))
    return granting.number < _entries(record)[0].number


def _entries(record: Record) -> list[Entry]:
    return list(Entry.objects.filter(model=kind_of(record).label, record_id=record.pk))
