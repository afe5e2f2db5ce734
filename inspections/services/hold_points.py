"""Releasing a point of the inspection and test plan."""

from inspections.audit.plans import assemblies_in
from inspections.models import PlanPoint, Release
from weldqa.errors import InputError, Problem
from weldqa.records.changes import Changes
from weldqa.records.registry import Values, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold


def require_assembly(point: PlanPoint, assembly: str) -> None:
    if assembly and not (point.each_assembly and fold(assembly) in map(fold, assemblies_in(point.project))):
        cause = tr("is not on record")
        if not point.each_assembly:
            cause = tr("must be empty, since {point} is released once", point=point)
        raise InputError(Problem(cause, column=tr("Assembly"), field="assembly"))


def release(changes: Changes, point: PlanPoint, values: Values) -> None:
    """Record a party's answer. It replaces the same answer on the same day, since the last one entered counts."""
    same = {name: values[name] for name in ("party", "date", "outcome")}
    for earlier in Release.objects.live().filter(project=point.project_id, **same):
        if (fold(earlier.point), fold(earlier.assembly)) == (point.key, fold(values["assembly"])):
            changes.write(earlier, {"void": True}, permitted=True)
            changes.flush()
    changes.write(kind_of(Release).blank(point.project), values | {"point": point.number}, permitted=True)
