"""The weld log with its results."""

from collections.abc import Sequence
from datetime import date
from functools import cache, partial

from inspections.audit import topics
from inspections.audit.judgement import Judgement
from inspections.audit.result_sources import ProjectResults
from inspections.audit.weld_results import WeldLine, log_line
from inspections.models import Weld
from inspections.reports.audited import AuditedReport
from inspections.reports.marks import address
from inspections.rules.auditor import INSPECTION, Chain
from weldqa.projects.models import Project
from weldqa.records import fields as typed
from weldqa.records.batches import batches
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural, strung
from weldqa.values.checks import amount
from weldqa.web.reports import Asked, Mark, PagedRows, ReportTable, Value, report

FILTERS = {"assembly": topics.ASSEMBLIES, "heat": topics.HEATS, "batch": topics.BATCHES, "part": topics.PARTS}
LOG = (
    tr("Weld"), tr("Drawing"), tr("Assembly"), tr("Joint"), tr("Size"), tr("Pos."), tr("Heats"), "WPS", tr("Welder"),
    tr("Batch"), tr("Welded"), tr("Examinations"), tr("Inspection"), tr("Audit"), tr("Remarks"),
)  # fmt: skip


def in_order(judgement: Judgement, assembly: str = "") -> list[Chain]:
    chains = judgement.chains_in(assembly)
    return sorted(
        chains, key=lambda chain: (natural(chain.entry.weld.drawing), natural(chain.entry.family), chain.entry.repair)
    )


@report
class WeldLog(AuditedReport):
    """Each weld with its examinations, and where it stands with the inspectors and in the audit."""

    slug = "weld-log"
    title = tr("Weld log")
    fields = {
        "assembly": typed.Citation(tr("Assembly"), "assemblies"),
        "status": typed.Choice(tr("Inspection"), INSPECTION),
        "heat": typed.Text(tr("Heat")),
        "batch": typed.Text(tr("Batch")),
        "part": typed.Text(tr("Part")),
    }

    def tables_of(self, results: ProjectResults, asked: Asked) -> list[ReportTable]:
        lists = [(topic, fold(asked[name])) for name, topic in FILTERS.items() if asked.values.get(name)]
        sizes = {chosen: results.size_of_list(*chosen) for chosen in lists or [(topics.LOG, "")]}
        shortest, *others = sorted(sizes, key=sizes.__getitem__)
        welds = results.listed(*shortest, asked["status"], others)
        count = None if others or asked["status"] else sizes[shortest]
        return [_table(PagedRows(welds, partial(_listed_rows, results), count))]


def log_of(project: Project, chains: Sequence[Chain]) -> ReportTable:
    return _table(_rows(project, list(map(log_line, chains))))


def _table(rows: list[Sequence[Value]] | PagedRows) -> ReportTable:
    return ReportTable(tr("Welds"), LOG, rows, empty=tr("No weld fits."))


def _listed_rows(results: ProjectResults, welds: list[tuple[int, str]]) -> list[Sequence[Value]]:
    lines = results.log_lines(pk for pk, _ in welds)
    return _rows(results.project, [lines[pk] for pk, _ in welds if pk in lines])


def _rows(project: Project, lines: Sequence[WeldLine]) -> list[Sequence[Value]]:
    remarks: dict[int, str] = {}
    for pks in batches(line.pk for line in lines):
        remarks.update(Weld.objects.filter(pk__in=pks).exclude(remarks="").order_by().values_list("pk", "remarks"))
    written = cache(partial(amount, units=project.units))

    def row(line: WeldLine) -> Sequence[Value]:
        thickness, diameter = (written(size) if size else "" for size in (line.thickness, line.diameter))
        return [
            Mark(line.number, address("welds", line.pk)),
            line.drawing,
            line.assembly,
            line.joint,
            tuple(filter(None, (f"{line.type} {thickness}".strip(), diameter and f"⌀{diameter}"))),
            line.position,
            _distinct(line.heats),
            line.wps,
            _distinct(line.welders),
            _distinct(line.batches),
            line.date,
            tuple(_result(*examination) for examination in line.examinations),
            Mark(badge=line.inspection),
            Mark(badge=line.outcome),
            remarks.get(line.pk, ""),
        ]

    return list(map(row, lines))


def _result(method: str, report_number: str, day: date | None, result: str) -> str:
    unless_evident = "" if report_number.upper().startswith(method) else method
    return strung(filter(None, (unless_evident, report_number, day, tr(result))), " ")


def _distinct(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, names)))
