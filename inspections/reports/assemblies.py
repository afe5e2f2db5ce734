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
