"""How much of each joint has been examined, and which methods suit it."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from inspections.audit.lots import ExtentReached, LotSummary
from inspections.audit.result_sources import ProjectResults
from inspections.audit.stored_values import from_text, unpacked
from inspections.audit.topics import SUITABILITY
from inspections.audit.weld_results import suitability
from inspections.kinds.examinations import EXAMINATION
from inspections.reports.audited import AuditedReport
from inspections.reports.marks import answer, mark
from inspections.rules.rates import NDT
from procedures.codes.work import Work
from weldqa.text.language import tr
from weldqa.text.prose import figure, listed
from weldqa.values.checks import Verdict
from weldqa.web.reports import Asked, Mark, PagedRows, ReportTable, Value, report

METHODS = NDT


@report
class Extents(AuditedReport):
    """Each joint's extent of examination against what has been done, and the methods that suit its welds."""

    slug = "extents-reached"
    title = tr("Extent and methods")
    under = EXAMINATION

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        lots = results.lots()
        reached = [(lot, extent) for lot in lots for extent in lot.extents]
        extents = PagedRows(reached, lambda pairs: [_extent_row(*pair) for pair in pairs])
        methods = PagedRows(lots, partial(_method_rows, results))
        headers = [tr("Joint"), tr("Extent"), tr("Welded"), tr("Needed"), tr("Examined"), tr("Basis")]
        return [
            ReportTable(
                tr("Extent"), headers, extents, tr("Every weld is examined visually."), tr("No joint asks for more.")
            ),
            ReportTable(
                tr("Methods"),
                [tr("Joint"), tr("Hold time"), *METHODS],
                methods,
                tr("MT and PT find only what reaches the surface."),
            ),
        ]


def _extent_row(lot: LotSummary, reached: ExtentReached) -> Sequence[Value]:
    extent = reached.extent
    basis = unpacked(extent.clause)
    if not extent.confirmed:
        basis += tr(" (unconfirmed figure)")
    asked = f"{extent.method} {figure(extent.percent)}%"
    return [mark(lot.joint), asked, lot.size, reached.needed, reached.examined, basis]


def _method_rows(results: ProjectResults, lots: list[LotSummary]) -> list[Sequence[Value]]:
    """A method suits a joint as well as it suits the worst of its welds."""
    totals = results.amounts(SUITABILITY, [lot.key for lot in lots])
    rows: list[Sequence[Value]] = []
    for lot in lots:
        of_welds = [from_text(text) for text in totals.get(lot.key, ())]
        holds = listed(map(figure, sorted({Decimal(hours) for hours, _ in of_welds})), "or")
        suitabilities = [verdicts for _, verdicts in of_welds] or [suitability(Work(lot.type))]
        worst = (max(of_method) for of_method in zip(*suitabilities, strict=True))
        marks = (Mark(badge=answer(Verdict(verdict)).badge, hint=unpacked(why)) for verdict, why in worst)
        rows.append([mark(lot.joint), holds and f"{holds} h", *marks])
    return rows
