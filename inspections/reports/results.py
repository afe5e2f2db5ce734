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
    return results_by_report([report], judge(report.project, {each.family for each in report.named_by(Examination)}))[
        report
    ]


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
    tables = {each: ReportTable(tr("Results"), headers, empty=tr("None recorded.")) for each in reports}
    by_key = {each.key: each for each in reports}
    for chain in in_order(judgement):
        for result in chain.entry.examinations:
            if report := by_key.get(fold(result.report)):
                tables[report].rows.append(_result(chain, result, report.units))
    strays = (each.finding.refs[0] for each in judgement.strays)
    for lost in Examination.objects.filter(pk__in=[each.pk for each in strays if each.kind == "inspections"]):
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
    entry, weld = chain.entry, chain.entry.weld
    flaws = [" ".join(filter(None, (each.name, each.place))) for each in entry.found_by(result)]
    measured = [", ".join(map(figure, result.hardness)), result.alloy]
    limits = [_limit(each) for link in chain.links for pk, each in link.limits if pk == result.pk]
    return [
        *(mark(weld.ref), weld.drawing, list(dict.fromkeys(entry.welders))),
        amount(weld.thickness, units=units) if weld.thickness else "",
        tuple(filter(None, (*flaws, result.imperfection, *measured))),
        tuple(filter(None, (*limits, result.justification))),
        Mark(badge=result.result, hint=tr("after {waited} h", waited=figure(result.waited)) if result.waited else ""),
    ]
