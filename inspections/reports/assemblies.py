"""Where each assembly stands with the inspectors, and what else it waits on."""

from collections import Counter
from collections.abc import Iterator, Sequence

from inspections.audit.judgement import judge
from inspections.audit.plans import plan_of
from inspections.kinds.log import PRODUCTION
from inspections.models import Assembly
from inspections.models.quality import HOLD
from inspections.reports.logs import WeldLog
from inspections.rules.auditor import ACCEPTED, INSPECTION, WAITING, Chain
from inspections.rules.findings import OUTCOMES
from weldqa.projects.models import Project
from weldqa.text.language import tr
from weldqa.text.prose import counted, fold
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

NO_ASSEMBLY = tr("In no assembly")


@report
class AssemblyStatus(ReportPage):
    """An assembly is accepted when all its welds and their repairs are, and nothing else holds it."""

    slug = "assembly-status"
    title = tr("Status of assemblies")
    under = PRODUCTION

    def tables(self, asked: Asked) -> list[ReportTable]:
        return [assemblies_of(asked.project)]


def assemblies_of(project: Project, only: str = "") -> ReportTable:
    judgement = judge(project)
    plan = plan_of(project)
    stored = {assembly.key: assembly for assembly in Assembly.objects.live().filter(project=project)}
    groups: dict[str, list[Chain]] = {key: [] for key in stored}
    for chain in judgement.chains:
        groups.setdefault(fold(chain.entry.assembly), []).append(chain)
    others = [finding for finding in judgement.all_findings() if not finding.weld_id and finding.rule != "hold-point"]

    def waits(key: str, chains: Sequence[Chain]) -> Iterator[Value]:
        joints = {fold(chain.entry.joint) for chain in chains}
        for finding in others:
            if fold(finding.subject) in joints or finding.rule in ("nonconformance-open", "rejection-open"):
                yield finding.message
        for line in plan:
            for wait in line.waiting:
                if wait.code == HOLD and (not wait.assemblies or key in map(fold, wait.assemblies)):
                    yield tr("Hold point {point} waits for the {party}.", point=line.point, party=tr(wait.party))

    rows: list[Sequence[Value]] = [
        [stored.get(key) or chains[0].entry.assembly or NO_ASSEMBLY, *_status(project, key, chains, waits(key, chains))]
        for key, chains in groups.items()
        if fold(only) in ("", key)
    ]
    return ReportTable(tr("Inspection status"), [tr("Assembly"), tr("Status"), tr("Welds"), tr("Also waits on")], rows)


def _status(project: Project, key: str, chains: Sequence[Chain], waits: Iterator[Value]) -> list[Value]:
    counts = Counter(chain.inspection for chain in chains)
    states = Counter(chain.outcome for chain in chains)
    words = [word for word in INSPECTION if counts[word]]
    audit = (
        tr("{welds}: {outcome}.", welds=counted(states[word], "weld"), outcome=tr(word))
        for word in OUTCOMES.values()
        if states[word]
    )
    more = (*audit, *waits)
    welds = [Mark(f"{counts[word]} " + tr(word), WeldLog.url(project.pk, assembly=key, status=word)) for word in words]
    return [Mark(badge=WAITING if not words or (words == [ACCEPTED] and more) else words[0]), welds, more]
