"""The table of results on an examination report."""

from collections.abc import Sequence

from inspections.audit.judgement import Judgement, judge
from inspections.models import Examination, Report
from inspections.reports.logs import in_order
from inspections.reports.marks import mark
from inspections.rules.auditor import Chain
from inspections.rules.log_rows import ExaminationRow
from weldqa.text.language import tr
from weldqa.text.prose import figure, fold
from weldqa.values.checks import Check, amount
from weldqa.web.reports import Mark, ReportTable, Value


def results_of(report: Report) -> ReportTable:
    """A row for each weld that the report covers."""
    families = {examination.family for examination in report.named_by(Examination)}
    return results_by_report([report], judge(report.project, families))[report]


def results_by_report(reports: Sequence[Report], judgement: Judgement) -> dict[Report, ReportTable]:
    headers = [
        tr("Weld"),
        tr("Drawing"),
        tr("Welder"),
        tr("Thickness"),
        tr("Found"),
        tr("Against the limits"),
        tr("Result"),
    ]
    tables = {report: ReportTable(tr("Results"), headers, empty=tr("None recorded.")) for report in reports}
    by_key = {report.key: report for report in reports}
    for chain in in_order(judgement):
        for result in chain.entry.examinations:
            if report := by_key.get(fold(result.report)):
                tables[report].rows.append(_result(chain, result, report.units))
    strays = (stray.finding.refs[0] for stray in judgement.strays)
    for lost in Examination.objects.filter(pk__in=[ref.pk for ref in strays if ref.kind == "inspections"]):
        if report := by_key.get(fold(lost.report)):
            tables[report].rows.append(
                [lost.weld, lost.drawing, "", "", lost.imperfection, tr("Not in the log"), lost.result]
            )
    return tables


def _limit(check: Check) -> str:
    why = check.why or tr("limit {allowed}", allowed=check.allowed)
    words = tr(check.variable) + " " + check.actual + ": " + why
    return words if check.confirmed else words + tr(" (unconfirmed)")


def _result(chain: Chain, result: ExaminationRow, units: str) -> Sequence[Value]:
    entry = chain.entry
    weld = chain.entry.weld
    flaws = [" ".join(filter(None, (flaw.name, flaw.place))) for flaw in entry.found_by(result)]
    measured = [", ".join(map(figure, result.hardness)), result.alloy]
    limits = [_limit(check) for link in chain.links for pk, check in link.limits if pk == result.pk]
    return [
        mark(weld.ref),
        weld.drawing,
        list(dict.fromkeys(entry.welders)),
        amount(weld.thickness, units=units) if weld.thickness else "",
        tuple(filter(None, (*flaws, result.imperfection, *measured))),
        tuple(filter(None, (*limits, result.justification))),
        Mark(badge=result.result, hint=tr("after {waited} h", waited=figure(result.waited)) if result.waited else ""),
    ]
