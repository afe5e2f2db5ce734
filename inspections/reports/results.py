"""The table of results on an examination report."""

from collections.abc import Iterator, Sequence

from inspections.audit.judgement import Judgement, judge
from inspections.models import Examination, Report
from inspections.reports.logs import in_order
from inspections.reports.marks import mark
from inspections.rules.auditor import Chain
from inspections.rules.log_rows import ExaminationRow
from weldqa.records.links.table import citing_name
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import figure, fold
from weldqa.values.checks import Check, amount
from weldqa.web.reports import Mark, PagedRows, ReportTable, Value

HEADERS = (
    tr("Weld"), tr("Drawing"), tr("Welder"), tr("Thickness"), tr("Found"), tr("Against the limits"), tr("Result"),
)  # fmt: skip


def results_of(report: Report) -> ReportTable:
    """A row for each weld that the report covers."""
    families = {examination.family for examination in report.named_by(Examination)}
    return results_by_report([report], judge(report.project, families))[report]


def paged_results_of(report: Report) -> ReportTable:
    """The same rows, of which only the welds of a page are judged."""
    citing = citing_name(kind_of(Examination), "report", [report.key])
    examinations = (
        Examination.objects.live().filter(citing, project=report.project_id).order_by("drawing", "rank", "pk")
    )

    def rows(shown: list[tuple[int, str]]) -> list[Sequence[Value]]:
        pks = {pk for pk, _ in shown}
        judgement = judge(report.project, {family for _, family in shown})
        return [row for _, pk, row in _rows([report], judgement) if pk in pks]

    return _table(PagedRows(examinations.values_list("pk", "family"), rows))


def results_by_report(reports: Sequence[Report], judgement: Judgement) -> dict[Report, ReportTable]:
    rows: dict[Report, list[Sequence[Value]]] = {report: [] for report in reports}
    for report, _, row in _rows(reports, judgement):
        rows[report].append(row)
    return {report: _table(rows[report]) for report in reports}


def _table(rows: list[Sequence[Value]] | PagedRows) -> ReportTable:
    return ReportTable(tr("Results"), HEADERS, rows, empty=tr("None recorded."))


def _rows(reports: Sequence[Report], judgement: Judgement) -> Iterator[tuple[Report, int, Sequence[Value]]]:
    """Each row, after its report and the id of its examination."""
    by_key = {report.key: report for report in reports}
    for chain in in_order(judgement):
        for result in chain.entry.examinations:
            if report := by_key.get(fold(result.report)):
                yield report, result.pk, _result(chain, result, report.units)
    strays = (stray.finding.refs[0] for stray in judgement.strays)
    for lost in Examination.objects.filter(pk__in=[ref.pk for ref in strays if ref.kind == "inspections"]):
        if report := by_key.get(fold(lost.report)):
            yield (
                report,
                lost.pk,
                [lost.weld, lost.drawing, "", "", lost.imperfection, tr("Not in the log"), lost.result],
            )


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
