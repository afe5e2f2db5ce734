"""The audit report. It goes by cause, and every finding is in the list that is attached to it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from django.utils import timezone

from inspections.audit.causes import UNCONFIRMED, Cause, by_cause
from inspections.audit.finding_file import FindingFile
from inspections.audit.summary import Paperwork, Readiness, audit_json, concessions_of, finding_json
from inspections.models import Concession, Examination, Finding, Weld
from inspections.printouts.audit_causes import printed_sections
from inspections.printouts.finding_list import FINDINGS_CSV, csv_chunks
from inspections.rules.auditor import WELD_OUTCOMES, Chain
from inspections.services.book_basis import ChainCounts
from inspections.services.book_contents import JudgedPackage, judge_package
from inspections.services.final_release import paperwork_of, readiness_of
from inspections.services.shipment import has_paperwork
from weldqa.printing.pdf import Document, LongList
from weldqa.printing.printouts import PrintedFile, print_record, printout
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records.models import Head
from weldqa.records.registry import kind_of
from weldqa.text.language import term, tr
from weldqa.text.prose import capitalised, some_of

LINK_OUTCOMES = WELD_OUTCOMES[-2::-1]  # the best first; no link is planned
MOST_VOID, MOST_CONCEDED_WELDS, MOST_CONCEDED_LINES = 500, 60, 20


@printout(Project, term("audit report"))
def audit_report(project: Project, units: str) -> Document:
    return _dated(judge_package(project))


def print_audit(project: Project, progress: Progress = silently) -> tuple[PrintedFile, Readiness, JudgedPackage]:
    """The sealed report, with what it was printed from, so that the caller need not judge again."""
    made: list[tuple[Readiness, JudgedPackage]] = []

    def document(project: Project, units: str) -> Document:
        report = _dated(package := judge_package(project, progress=progress))
        made.append((report.context["readiness"], package))
        progress(tr("Setting the pages"))
        return report

    return print_record(project, instead=document), *made[0]


def _dated(package: JudgedPackage) -> Document:
    return audit_of_package(package, head=Head.objects.get(), printed=timezone.now())


def audit_of_package(package: JudgedPackage, **more: Any) -> Document:
    readiness = readiness_of(package)
    return _report(package.project, readiness, package.basis.counts, package.causes, package.findings, more)


def audit_of(
    project: Project,
    chains: Sequence[Chain],
    findings: Sequence[Finding],
    contents: JudgedPackage | None = None,
    **more: Any,
) -> Document:
    """Give the `contents` that these chains are of, if they are at hand. Its sign-offs are part of the answer."""
    causes, paperwork = by_cause(findings, 0), Paperwork()
    if has_paperwork(project):
        paperwork = paperwork_of(contents or judge_package(project, more.get("assembly", "")))
    readiness = Readiness.of(chains, causes).with_paperwork(paperwork)
    report = _report(project, readiness, ChainCounts.of(chains), causes, findings, more)
    return replace(report, data=audit_json(project, readiness, findings))


def _report(
    project: Project,
    readiness: Readiness,
    counts: ChainCounts,
    causes: Sequence[Cause],
    findings: Sequence[Finding] | FindingFile,
    more: dict[str, Any],
) -> Document:
    sections = printed_sections(causes, findings)
    void = {kind_of(model).plural: _void(model, project) for model in (Weld, Examination)}
    context = {
        "record": project,
        "readiness": readiness,
        "sections": sections,
        "findings": len(findings),
        "attached": FINDINGS_CSV,
        "links": [(name, [counts.links[name, word] for word in (*LINK_OUTCOMES, "")]) for name in counts.link_names],
        "concessions": list(map(_conceded, concessions_of(project))),
        "void": {plural: names for plural, names in void.items() if names},
        "outcomes": [capitalised(tr(outcome)) for outcome in LINK_OUTCOMES],
        "unconfirmed": UNCONFIRMED,
    }
    annex = [
        {"continued": True, "annex": section, "groups": groups} for section in sections for groups in section.pieces()
    ]
    return Document(
        tr("Audit {project}", project=project),
        "inspections/print/audit.html",
        context | {"has_annex": bool(annex)} | more,
        pieces=[{}, *annex] if annex else (),
        data=audit_json(project, readiness, ()) | {"findings": LongList(findings, finding_json)},
        files={FINDINGS_CSV: partial(csv_chunks, findings)},
    )


def _void(model: type[Weld | Examination], project: Project) -> list[str]:
    records = kind_of(model).records().filter(project=project, void=True)
    names = [record.heading for record in records[:MOST_VOID]]
    more = records.count() - MOST_VOID
    return [*names, tr("and {count:,} more", count=more)] if more > 0 else names


def _conceded(concession: Concession) -> dict[str, Any]:
    lines = concession.closes.splitlines() or [concession.rule]
    if (more := len(lines) - MOST_CONCEDED_LINES) > 0:
        lines[MOST_CONCEDED_LINES:] = [tr("And {count:,} more, which the concession lists.", count=more)]
    return {"record": concession, "welds": some_of(concession.welds, MOST_CONCEDED_WELDS), "lines": lines}
