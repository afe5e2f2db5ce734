"""What is to be examined, repaired and released next."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from inspections.audit.library import ref_to
from inspections.audit.lots import LotSummary, SampleDue
from inspections.audit.plans import plan_of
from inspections.audit.result_sources import ProjectResults, WeldChoice
from inspections.audit.stored_values import unpacked
from inspections.audit.topics import EXAMINATIONS_DUE, REPAIRS_DUE, TREATMENTS_DUE
from inspections.audit.weld_results import WeldLine, WeldWork
from inspections.models import Nonconformance, Selection
from inspections.models.quality import POINTS
from inspections.reports.audited import AuditedReport, notice_of
from inspections.reports.marks import MOST_NAMED, address, line_mark, mark, some, with_rest
from inspections.rules.facts import REJECT
from inspections.rules.log_rows import ExaminationRow
from inspections.services.sampling import draw_due
from weldqa.errors import InputError
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed, sentence
from weldqa.web.reports import Asked, Mark, PagedRows, ReportTable, Value, report

# Gives a weld's row of that number, or None if the weld was judged again after its list was read and has none now.
RowMaker = Callable[[WeldLine, WeldWork, int], Sequence[Value] | None]
SAMPLES = tr("Samples and tracers to draw")


@report
class WorkList(AuditedReport):
    """What is due, and from when."""

    slug = "work"
    title = tr("Work list")
    button = tr("Draw the samples")
    writes = Selection
    button_fields = {"seed": typed.Name(tr("Seed"), help_text=tr("a witness may give one; by default it is random"))}

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        sizes = results.sizes_of_lists()

        def rows(topic: str, row_of: RowMaker) -> PagedRows:
            return PagedRows(results.listed(topic), partial(_listed_rows, results, row_of), sizes[topic])

        samples_due = [(lot, due) for lot in results.lots() for due in lot.samples_due]
        calls = PagedRows(samples_due, partial(_sample_rows, results))
        points: list[Sequence[Value]] = [
            [line.point, line.point.activity, tr(POINTS[wait.code]), wait.words]
            for line in plan_of(asked.project)
            for wait in line.waiting
        ]
        holds = PagedRows(Nonconformance.objects.live().filter(project=asked.project, closed=None), _hold_rows)
        tables = [
            ReportTable(
                tr("Examinations due"),
                [tr("Weld"), tr("Method"), tr("Welded"), tr("From"), tr("Hold time"), tr("Order")],
                rows(EXAMINATIONS_DUE, _due),
                empty=tr("None is due."),
            ),
            ReportTable(SAMPLES, [tr("Joint"), tr("Method"), tr("Welds"), tr("Why"), tr("From among")], calls),
            ReportTable(
                tr("Repairs"),
                [tr("Weld"), tr("Rejected by"), tr("Next")],
                rows(REPAIRS_DUE, _repair),
            ),
            ReportTable(tr("Heat treatment"), [tr("Weld"), tr("Why")], rows(TREATMENTS_DUE, _treatment)),
            ReportTable(tr("Plan points"), [tr("Point"), tr("Activity"), tr("Kind"), tr("Waits for")], points),
            ReportTable(tr("On hold"), ["NCR", tr("Description"), tr("Welds")], holds),
        ]
        return [table for table in tables if table.rows or table is tables[0]]

    def offers_button(self, tables: Sequence[ReportTable]) -> bool:
        return any(table.title is SAMPLES for table in tables)

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        if notice_of(asked.project):
            raise InputError(tr("The project is being audited. Draw the samples when that has finished."))
        drawn = draw_due(asked.user, asked.project, **values)
        welds = counted(sum(len(selection.welds) for selection in drawn), "weld")
        return tr("Drew {welds}, in selection {selections}.", welds=welds, selections=listed(drawn))


def _listed_rows(results: ProjectResults, row_of: RowMaker, welds: list[tuple[int, str]]) -> list[Sequence[Value]]:
    pks = [pk for pk, _ in welds]
    lines, works = results.log_lines(pks), results.works(pks)
    rows = (row_of(lines[pk], works[pk], int(number or 0)) for pk, number in welds if pk in lines and pk in works)
    return [row for row in rows if row]


def _due(line: WeldLine, work: WeldWork, number: int) -> Sequence[Value] | None:
    if number >= len(work.due):
        return None
    method, day, hours, after = work.due[number]
    hold = tr("{hours} h; sooner if Waited states it", hours=hours) if hours else ""
    order = ""
    if after:
        steps = listed(map(unpacked, after))
        order = tr("after {steps}", steps=steps) if day else tr("not yet: only after {steps}", steps=steps)
    return [line_mark(line), method, line.date, day, hold, order]


def _repair(line: WeldLine, work: WeldWork, number: int) -> Sequence[Value] | None:
    if not work.repair:
        return None
    rejections = []
    for pk, method, report_number, imperfection in work.repair.rejections:
        row = ExaminationRow(pk, line.number, line.drawing, report_number, method, None, "", REJECT, "", None, "")
        rejections.append(Mark(row.name, mark(row.ref).url, hint=imperfection))
    step: Value = tr("Open its repair or cut-out")
    if work.repair.repair:
        pk, name, is_made = work.repair.repair
        step = Mark(name, address("welds", pk), hint=tr("to be examined") if is_made else tr("to be welded"))
    return [line_mark(line), rejections, step]


def _treatment(line: WeldLine, work: WeldWork, number: int) -> Sequence[Value] | None:
    return [line_mark(line), unpacked(work.treatments[number])] if number < len(work.treatments) else None


def _sample_rows(results: ProjectResults, samples_due: list[tuple[LotSummary, SampleDue]]) -> list[Sequence[Value]]:
    firsts = results.first_welds([WeldChoice.to_draw_from(lot, due) for lot, due in samples_due], MOST_NAMED)
    lines = results.log_lines(pk for pks in firsts for pk in pks)
    rows: list[Sequence[Value]] = []
    for (lot, due), pks in zip(samples_due, firsts, strict=True):
        among = with_rest([line_mark(lines[pk]) for pk in pks if pk in lines], due.free)
        rows.append([mark(lot.joint), due.method, due.welds, sentence(unpacked(due.why)), among])
    return rows


def _hold_rows(ncrs: list[Nonconformance]) -> list[Sequence[Value]]:
    return [[mark(ref_to(ncr)), ncr.description, some(ncr.welds)] for ncr in ncrs]
