"""The records that ISO 3834-2 asks for, against those that a project holds."""

from collections.abc import Sequence

from django.urls import reverse

from inspections.audit.result_sources import ProjectResults
from inspections.kinds.quality import QUALITY
from inspections.reports.audited import AuditedReport
from inspections.rules.registry import RULES
from weldqa.equipment.models import Maintenance
from weldqa.records.registry import KINDS
from weldqa.text.language import term, tr
from weldqa.text.prose import counted
from weldqa.web.links import kind_url
from weldqa.web.reports import Asked, Mark, ReportTable, Value, report


def _record(letter: str, title: str, slugs: str) -> tuple[str, str, str, str]:
    """With the rules whose findings show a gap in it."""
    return letter, title, slugs, " ".join(rule.code for rule in RULES.values() if rule.iso_3834_record == letter)


# Clause 18: each record, and the kinds that hold it.
RECORDS = (
    _record("a", tr("Requirement and technical review"), "calculations"),
    _record("b", tr("Material certificates"), "mill-certificates deliveries"),
    _record("c", tr("Consumable certificates"), "batches"),
    _record("d", tr("Welding procedure specifications"), "wps-revisions"),
    _record("e", tr("Equipment maintenance"), "maintenance calibrations"),
    _record("f", tr("Procedure qualification records"), "pqrs"),
    _record("g", tr("Welders' and operators' certificates"), "welder-certificates"),
    _record("h", tr("Production plan"), "plan releases"),
    _record("i", tr("Certificates of NDT personnel"), "inspector-certificates"),
    _record("j", tr("Heat treatment procedure and records"), "heat-treatments"),
    _record("k", tr("Procedures and reports of testing"), "inspections reports written-procedures"),
    _record("l", tr("Dimensional reports"), "fit-ups"),
    _record("m", tr("Repairs and non-conformances"), "ncrs concessions"),
)


@report
class Iso3834(AuditedReport):
    """The records of ISO 3834-2:2021, clause 18, against what this project holds. Keep them for at least five years."""

    slug = "iso-3834"
    title = tr("ISO 3834-2 records")
    under = QUALITY

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        project, gaps = asked.project, results.findings_by_rule()

        def held(slug: str) -> list[Value]:
            kind = KINDS[slug]
            count = _count_held(results, slug)
            words = f"{count:,} " + (kind.noun if count == 1 else kind.plural)
            return [Mark(words, kind_url(kind, "list", project.pk))] if count else []

        rows: list[Sequence[Value]] = []
        for letter, title, slugs, rules in RECORDS:
            holdings = [link for slug in slugs.split() for link in held(slug)]
            urls = {rule: reverse("findings", args=[project.pk], query={"rule": rule}) for rule in rules.split()}
            found = [Mark(rule, url, hint=counted(gaps[rule], "finding")) for rule, url in urls.items() if gaps[rule]]
            if found:
                status = term("gaps")
            elif holdings:
                status = term("held")
            else:
                status = term("none held")
            rows.append([f"{letter}) " + title, Mark(badge=status), tuple(holdings), tuple(found)])
        note = tr(
            "Company records count where the project's welds rest on them. Not every record applies to every job."
        )
        headers = [tr("Record"), tr("Status"), tr("The project holds"), tr("The audit finds")]
        return [ReportTable(tr("Records"), headers, rows, note)]


def _count_held(results: ProjectResults, slug: str) -> int:
    kind = KINDS[slug]
    if kind.in_project:
        return kind.records().live().filter(project=results.project).count()
    if kind.model is Maintenance:
        return Maintenance.objects.live().filter(equipment__in=results.used("equipment")).count()
    return results.count_used(slug)
