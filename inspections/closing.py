"""Closing a non-conformance, granting a concession, releasing a point and issuing a written procedure."""

from datetime import date

from django.utils import timezone

from inspections.audit.plans import assemblies_in
from inspections.audit.running import judge
from inspections.models import Concession, Nonconformance, PlanPoint, Release, WrittenProcedure
from inspections.models.quality import USE_AS_IS
from inspections.models.welds import NamesWelds
from inspections.rules.numbering import lineage, named_in
from weldqa.errors import InputError, Problem
from weldqa.language import english, tr
from weldqa.prose import fold, listed
from weldqa.records.access import Person
from weldqa.records.registry import Values, kind_of
from weldqa.records.writing import Changes, current, writing


def close(user: Person, record: Nonconformance, values: Values) -> Nonconformance:
    with writing(user, tr("Closed {record}", record=record)) as changes:
        granted = Concession.objects.live().filter(project=record.project_id).exclude(granted=None)
        concession = granted.filter(key=fold(values["concession"])).first()
        if values["disposition"] == USE_AS_IS and not (concession and _numbers(concession) >= _numbers(record)):
            cause = tr("to use it as it is takes a concession that has been granted for its welds")
            raise InputError(Problem(cause, column=tr("Concession"), field="concession"))
        changes.write(record := current(record, None), values | {"closed": timezone.localdate()})
    return record


def _numbers(record: NamesWelds) -> set[object]:
    return {lineage(named_in(each)[0], record.project.suffixes) for each in record.welds}


def findings_asked(concession: Concession) -> list[str]:
    """The messages of the findings that it would close."""
    if not concession.rule:
        return []
    suffixes = concession.project.suffixes
    named = {(lineage(number, suffixes), fold(drawing)) for number, drawing in map(named_in, concession.welds)}
    found = (each for each in judge(concession.project).all_findings() if each.rule == concession.rule)
    own = (each for each in found if named & {(lineage(each.subject, suffixes), d) for d in ("", fold(each.drawing))})
    return list(dict.fromkeys(each.message for each in own))


def grant(changes: Changes, concession: Concession, day: date, by: str) -> None:
    """It closes the findings as they stand now, and no later one."""
    if day > timezone.localdate():
        raise InputError(Problem(tr("is in the future"), column=tr("Granted"), field="granted"))
    messages = findings_asked(concession)
    if concession.rule and not messages:
        welds = listed(concession.welds, "or")
        raise InputError(tr("There is no finding of {rule} on {welds} to close.", rule=concession.rule, welds=welds))
    closes = "\n".join(map(english, messages))
    changes.write(concession, {"granted": day, "granted_by": by, "closes": closes}, permitted=True)


def issue_procedure(user: Person, procedure: WrittenProcedure) -> WrittenProcedure:
    """It supersedes the revision in force."""
    with writing(user, tr("Issued {procedure}", procedure=procedure)) as changes:
        procedure, today, columns = current(procedure, None), timezone.localdate(), kind_of(procedure).columns
        if empty := [columns[name].header for name in procedure.SECTIONS if not getattr(procedure, name)]:
            cause = tr("{procedure} lacks {sections}. Where there is nothing to say, write None.")
            raise InputError(cause.format(procedure=procedure, sections=listed(empty)))
        for earlier in WrittenProcedure.objects.live().filter(key=procedure.key, approved__lte=today, withdrawn=None):
            changes.write(earlier, {"withdrawn": today})
        changes.write(procedure, {"approved": today})
    return procedure


def require_assembly(point: PlanPoint, assembly: str) -> None:
    if assembly and not (point.each_assembly and fold(assembly) in map(fold, assemblies_in(point.project))):
        cause = tr("is not on record")
        if not point.each_assembly:
            cause = tr("must be empty, since {point} is released once", point=point)
        raise InputError(Problem(cause, column=tr("Assembly"), field="assembly"))


def release(changes: Changes, point: PlanPoint, values: Values) -> None:
    """It takes the place of the same answer on the same day, since the last one entered counts."""
    same = {name: values[name] for name in ("party", "date", "outcome")}
    for earlier in Release.objects.live().filter(project=point.project_id, **same):
        if (fold(earlier.point), fold(earlier.assembly)) == (point.key, fold(values["assembly"])):
            changes.write(earlier, {"void": True}, permitted=True)
            changes.flush()
    changes.write(kind_of(Release).blank(point.project), values | {"point": point.number}, permitted=True)
