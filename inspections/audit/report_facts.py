"""Loads the NDT reports that a project's examinations name."""

from collections.abc import Iterable
from dataclasses import fields
from datetime import date

from inspections.audit.library import named, ref_to
from inspections.audit.library.lookups import of_project
from inspections.models import Report, WrittenProcedure
from inspections.rules import facts
from inspections.rules.facts import Ref
from inspections.rules.facts.examinations import Technique
from weldqa.projects.models import Project
from weldqa.text.prose import fold


def load_reports(project: Project, names: Iterable[str]) -> dict[str, facts.ReportFacts]:
    """By name. A void report is given too, unless another has been entered under its number."""
    keys = {fold(name) for name in set(names)} | {""}
    stored = of_project(project, Report.objects.filter(key__among=keys).order_by())
    reports = sorted(stored, key=lambda report: (not report.void, report.pk))  # the last of a name counts
    written = list(named(WrittenProcedure, (report.procedure for report in reports))) if reports else []

    def followed(report: Report) -> Ref:
        day = report.date or date.max
        for revision in written:
            is_approved = revision.key == fold(report.procedure) and revision.approved and revision.approved <= day
            if is_approved and (not revision.withdrawn or day < revision.withdrawn):
                return Ref("written-procedures", report.procedure, revision.pk)
        return Ref("written-procedures", report.procedure)

    return {
        report.key: facts.ReportFacts(
            ref=ref_to(report),
            method=report.method,
            day=report.date,
            inspector=report.inspector,
            instruments=report.instruments,
            quality_level=report.quality_level,
            visual_limits=report.visual_limits,
            hardness_max=report.hardness_max,
            alloy=report.alloy,
            procedure=followed(report) if report.procedure else None,
            technique=Technique(**{field.name: getattr(report, field.name) for field in fields(Technique)}),
            is_void=report.void,
        )
        for report in reports
    }
