"""The weld log with its results."""

from collections.abc import Sequence

from inspections.audit.judgement import Judgement, judge
from inspections.models import Weld
from inspections.reports.marks import mark
from inspections.rules.auditor import INSPECTION, Chain
from inspections.rules.log_rows import ExaminationRow
from weldqa.projects.models import Project
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import natural, strung
from weldqa.values.checks import amount
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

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
class WeldLog(ReportPage):
    """Each weld with its examinations, and where it stands with the inspectors and in the audit."""

    slug = "weld-log"
    title = tr("Weld log")
    fields = {
        "assembly": typed.Citation(tr("Assembly"), "assemblies"),
        "status": typed.Choice(tr("Inspection"), INSPECTION),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        chains = in_order(judge(asked.project), asked["assembly"])
        return [log_of(asked.project, [chain for chain in chains if asked["status"] in ("", chain.inspection)])]


def log_of(project: Project, chains: Sequence[Chain]) -> ReportTable:
    remarks = dict(Weld.objects.filter(project=project).exclude(remarks="").values_list("pk", "remarks"))

    def row(chain: Chain) -> Sequence[Value]:
        entry = chain.entry
        weld = chain.entry.weld
        sizes = [amount(size, units=project.units) if size else "" for size in (weld.thickness, weld.diameter)]
        results = map(_result, entry.examinations)
        heats, batches = entry.metals
        return [
            mark(weld.ref),
            weld.drawing,
            entry.assembly,
            entry.joint,
            tuple(filter(None, (f"{chain.work.type} {sizes[0]}".strip(), sizes[1] and f"⌀{sizes[1]}"))),
            weld.position,
            _distinct(heats),
            weld.wps,
            _distinct(entry.welders),
            _distinct(batches),
            weld.date,
            tuple(results),
            Mark(badge=chain.inspection),
            Mark(badge=chain.outcome),
            remarks.get(weld.pk, ""),
        ]

    return ReportTable(tr("Welds"), LOG, list(map(row, chains)), empty=tr("No weld fits."))


def _result(examination: ExaminationRow) -> str:
    method = "" if examination.report.upper().startswith(examination.method) else examination.method
    return strung(filter(None, (method, examination.report, examination.date, tr(examination.result))), " ")


def _distinct(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, names)))
