from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import accumulate

from calculations.methods.plots import ranked_bars
from inspections.audit.report_facts import load_reports
from inspections.audit.result_sources import Amounts, ProjectResults
from inspections.audit.topics import MONTHS, REJECTIONS, RESULTS, WELDS, month_of
from inspections.kinds.log import PRODUCTION
from inspections.models import Examination
from inspections.reports.audited import AuditedReport
from inspections.reports.rates import MOST_BARS
from inspections.rules.facts import REJECT
from inspections.rules.log_rows import ExaminationRow
from inspections.rules.rates import NDT
from inspections.rules.report_rows import with_report
from weldqa.projects.models import Project
from weldqa.records.batches import batches
from weldqa.text.language import tr
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Asked, ReportTable, Value, report


@report
class ProgressReport(AuditedReport):
    """Month by month, from the log."""

    slug = "progress"
    title = tr("Progress")
    under = PRODUCTION

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        totals = defaultdict(Counter, {month: Counter(amounts) for month, amounts in results.totals(MONTHS)})
        for day, result in _results_of_no_weld(results):
            totals[month_of(day)].update([RESULTS, REJECTIONS] if result == REJECT else [RESULTS])
        months = dict(sorted(totals.items()))
        return [_made(months), _rejected(months)]


@panel(Project, template="inspections/progress.html")
def charts(request: Request, project: Project) -> Context:
    """Give the address of the charts. They are fetched after the page, which then does not wait for them."""
    return {"url": ProgressReport.url(project.pk)}


def _results_of_no_weld(results: ProjectResults) -> Iterator[tuple[date | None, str]]:
    """The day and the result of each NDT of a weld that cannot be found. No standing counts these."""
    strays = (pk for kind, _, pk in results.stray_refs() if kind == "inspections")
    for pks in batches(strays):
        examinations = Examination.objects.filter(pk__in=pks, method__in=NDT).order_by()
        rows = list(map(ExaminationRow._make, examinations.values_list(*ExaminationRow._fields)))
        reports = load_reports(results.project, (row.report for row in rows))
        yield from ((row.date, row.result) for row in (with_report(row, reports) for row in rows) if row.result)


def _made(totals: Mapping[str, Amounts]) -> ReportTable:
    welds = sum(amounts.get(WELDS, 0) for amounts in totals.values())
    months = {month: amounts[WELDS] for month, amounts in totals.items() if month and WELDS in amounts}
    shares = {month: 100 * done / welds for month, done in zip(months, accumulate(months.values()), strict=True)}
    title = tr("Made by the month's end, in % of {count:,} welds and repairs", count=welds)
    rows: list[Sequence[Value]] = [[month, months[month], round(share, 1)] for month, share in shares.items()]
    headers = [tr("Month"), tr("Made"), tr("% so far")]
    return ReportTable(tr("Welding"), headers, rows, empty=tr("Nothing is welded yet."), chart=_chart(title, shares))


def _rejected(totals: Mapping[str, Amounts]) -> ReportTable:
    months = {
        month: (amounts[RESULTS], amounts.get(REJECTIONS, 0))
        for month, amounts in totals.items()
        if month and RESULTS in amounts
    }
    shares = {month: 100 * bad / count for month, (count, bad) in months.items()}
    rows: list[Sequence[Value]] = [[month, *months[month], round(share, 2)] for month, share in shares.items()]
    chart = _chart(tr("Repair rate, in % of the month's MT, PT, UT and RT results"), shares)
    note = tr("Repairs count too. Repair rates gives those of original welds, by welder, WPS and length.")
    headers = [tr("Month"), tr("Results"), tr("Rejected"), tr("% of results")]
    return ReportTable(tr("Rejections"), headers, rows, note, tr("No NDT is dated yet."), chart=chart)


def _chart(title: str, shares: dict[str, float]) -> str:
    return ranked_bars(title, list(shares.items())[-MOST_BARS:], "%").svg if shares else ""
