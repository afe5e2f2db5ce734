"""Closing a non-conformance."""

from django.utils import timezone

from inspections.models import Concession, Nonconformance
from inspections.models.quality import USE_AS_IS
from inspections.models.welds import NamesWelds
from inspections.rules.weld_numbers import lineage, named_in
from weldqa.errors import InputError, Problem
from weldqa.records.access import Person
from weldqa.records.changes import current, writing
from weldqa.records.registry import Values
from weldqa.text.language import tr
from weldqa.text.prose import fold


def close(user: Person, record: Nonconformance, values: Values) -> Nonconformance:
    with writing(user, tr("Closed {record}", record=record)) as changes:
        granted = Concession.objects.live().filter(project=record.project_id).exclude(granted=None)
        concession = granted.filter(key=fold(values["concession"])).first()
        if values["disposition"] == USE_AS_IS and not (concession and _numbers(concession) >= _numbers(record)):
            cause = tr("to use it as it is takes a concession that has been granted for its welds")
            raise InputError(Problem(cause, column=tr("Concession"), field="concession"))
        record = current(record, None)
        changes.write(record, values | {"closed": timezone.localdate()})
    return record


def _numbers(record: NamesWelds) -> set[object]:
    return {lineage(named_in(label)[0], record.project.suffixes) for label in record.welds}
