"""The records that ISO 3834-2 asks for, against those that a project holds."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from django.urls import reverse

from inspections.audit.judgement import judge
from inspections.kinds.quality import QUALITY
from weldqa.equipment.models import Maintenance
from weldqa.records.registry import KINDS
from weldqa.text.language import term, tr
from weldqa.text.prose import counted
from weldqa.web.links import kind_url
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

# Clause 18: each record, the kinds that hold it, and the rules whose findings show a gap in it.
RECORDS = (
    ("a", tr("Requirement and technical review"), "calculations",
     "design-fails weaker-than-designed fatigue-condition"),
    ("b", tr("Material certificates"), "mill-certificates deliveries",
     "heat-unknown material-nonconforming material-not-accepted"),
    ("c", tr("Consumable certificates"), "batches", "batch-unknown filler-mismatch consumable-condition"),
    ("d", tr("Welding procedure specifications"), "wps-revisions", "wps-unknown wps-not-approved wps-range wps-values"),
    ("e", tr("Equipment maintenance"), "maintenance calibrations", "equipment-uncalibrated"),
    ("f", tr("Procedure qualification records"), "pqrs", "pqr-missing pqr-range"),
    ("g", tr("Welders' and operators' certificates"), "welder-certificates",
     "welder-unknown welder-not-valid welder-range"),
    ("h", tr("Production plan"), "plan releases", "hold-point"),
    ("i", tr("Certificates of NDT personnel"), "inspector-certificates", "inspector-not-qualified"),
    ("j", tr("Heat treatment procedure and records"), "heat-treatments", "pwht"),
    ("k", tr("Procedures and reports of testing"), "inspections reports written-procedures",
     "inspection-missing ndt-too-early ndt-unsuitable ndt-extent tracers-due sample-due imperfection"),
    ("l", tr("Dimensional reports"), "fit-ups", "fit-up undersize"),
    ("m", tr("Repairs and non-conformances"), "ncrs concessions", "rejection-open nonconformance-open"),
)  # fmt: skip


@report
class Iso3834(ReportPage):
    """The records of ISO 3834-2:2021, clause 18, against what this project holds. Keep them for at least five years."""

    slug = "iso-3834"
    title = tr("ISO 3834-2 records")
    under = QUALITY

    def tables(self, asked: Asked) -> list[ReportTable]:
        project = asked.project
        judgement = judge(asked.project)
        gaps = Counter(finding.rule for finding in judgement.all_findings())
        used = defaultdict(set)
        for ref in {ref for chain in judgement.chains for ref in chain.refs if ref.pk}:
            used[ref.kind].add(ref.pk)
        used["maintenance"] = {
            maintenance.pk for maintenance in Maintenance.objects.live().filter(equipment__in=used["equipment"])
        }

        def held(slug: str) -> list[Value]:
            kind = KINDS[slug]
            count = kind.records().live().filter(project=project).count() if kind.in_project else len(used[slug])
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
