"""The weld log with its results, and the status of each assembly."""

from collections import Counter
from collections.abc import Iterator, Sequence

from inspections.audit.judgement import Judgement, judge
from inspections.audit.plans import plan_of
from inspections.kinds.log import PRODUCTION
from inspections.models import Assembly, Weld
from inspections.models.quality import HOLD
from inspections.reports.marks import mark
from inspections.rules.auditor import ACCEPTED, INSPECTION, WAITING, Chain
from inspections.rules.findings import OUTCOMES
from inspections.rules.log_rows import ExaminationRow
from weldqa.projects.models import Project
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import counted, fold, natural, strung
from weldqa.values.checks import amount
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

NO_ASSEMBLY = tr("In no assembly")
LOG = (
    tr("Weld"), tr("Drawing"), tr("Assembly"), tr("Joint"), tr("Size"), tr("Pos."), tr("Heats"), "WPS", tr("Welder"),
    tr("Batch"), tr("Welded"), tr("Examinations"), tr("Inspection"), tr("Audit"), tr("Remarks"),
)  # fmt: skip


def in_order(judgement: Judgement, assembly: str = "") -> list[Chain]:
    own = judgement.chains_in(assembly)
    return sorted(
        own, key=lambda each: (natural(each.entry.weld.drawing), natural(each.entry.family), each.entry.repair)
    )


@report
class WeldLog(ReportPage):
    """Each weld with its examinations, and where it stands with the inspectors and in the audit."""

    slug, title = "weld-log", tr("Weld log")
    fields = {
        "assembly": typed.Citation(tr("Assembly"), "assemblies"),
        "status": typed.Choice(tr("Inspection"), INSPECTION),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        chains = in_order(judge(asked.project), asked["assembly"])
        return [log_of(asked.project, [each for each in chains if asked["status"] in ("", each.inspection)])]


def log_of(project: Project, chains: Sequence[Chain]) -> ReportTable:
    remarks = dict(Weld.objects.filter(project=project).exclude(remarks="").values_list("pk", "remarks"))

    def row(chain: Chain) -> Sequence[Value]:
        entry, weld = chain.entry, chain.entry.weld
        sizes = [amount(each, units=project.units) if each else "" for each in (weld.thickness, weld.diameter)]
        results = map(_result, entry.examinations)
        return [
            *(mark(weld.ref), weld.drawing, entry.assembly, entry.joint),
            tuple(filter(None, (f"{chain.work.type} {sizes[0]}".strip(), sizes[1] and f"⌀{sizes[1]}"))),
            *(weld.position, _each(entry.metals[0]), weld.wps, _each(entry.welders), _each(entry.metals[1]), weld.date),
            *(tuple(results), Mark(badge=chain.inspection), Mark(badge=chain.outcome), remarks.get(weld.pk, "")),
        ]

    return ReportTable(tr("Welds"), LOG, list(map(row, chains)), empty=tr("No weld fits."))


def _result(each: ExaminationRow) -> str:
    method = "" if each.report.upper().startswith(each.method) else each.method
    return strung(filter(None, (method, each.report, each.date, tr(each.result))), " ")


def _each(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, names)))


@report
class AssemblyStatus(ReportPage):
    """An assembly is accepted when all its welds and their repairs are, and nothing else holds it."""

    slug, title, under = "assembly-status", tr("Status of assemblies"), PRODUCTION

    def tables(self, asked: Asked) -> list[ReportTable]:
        return [assemblies_of(asked.project)]


def assemblies_of(project: Project, only: str = "") -> ReportTable:
    judgement, plan = judge(project), plan_of(project)
    stored = {each.key: each for each in Assembly.objects.live().filter(project=project)}
    groups: dict[str, list[Chain]] = {key: [] for key in stored}
    for chain in judgement.chains:
        groups.setdefault(fold(chain.entry.assembly), []).append(chain)
    others = [each for each in judgement.all_findings() if not each.weld_id and each.rule != "hold-point"]

    def waits(key: str, chains: Sequence[Chain]) -> Iterator[Value]:
        joints = {fold(each.entry.joint) for each in chains}
        for each in others:
            if fold(each.subject) in joints or each.rule in ("nonconformance-open", "rejection-open"):
                yield each.message
        for line in plan:
            for wait in (each for each in line.waiting if each.code == HOLD):
                if not wait.assemblies or key in map(fold, wait.assemblies):
                    yield tr("Hold point {point} waits for the {party}.", point=line.point, party=tr(wait.party))

    rows: list[Sequence[Value]] = [
        [stored.get(key) or chains[0].entry.assembly or NO_ASSEMBLY, *_status(project, key, chains, waits(key, chains))]
        for key, chains in groups.items()
        if fold(only) in ("", key)
    ]
    return ReportTable(tr("Inspection status"), [tr("Assembly"), tr("Status"), tr("Welds"), tr("Also waits on")], rows)


def _status(project: Project, key: str, chains: Sequence[Chain], waits: Iterator[Value]) -> list[Value]:
    counts, states = Counter(each.inspection for each in chains), Counter(each.outcome for each in chains)
    words = [word for word in INSPECTION if counts[word]]
    audit = (
        tr("{welds}: {outcome}.", welds=counted(states[word], "weld"), outcome=tr(word))
        for word in OUTCOMES.values()
        if states[word]
    )
    more = (*audit, *waits)
    welds = [Mark(f"{counts[word]} " + tr(word), WeldLog.url(project.pk, assembly=key, status=word)) for word in words]
    return [Mark(badge=WAITING if not words or (words == [ACCEPTED] and more) else words[0]), welds, more]
