"""The inspection and test plan, with each party's releases."""

from collections.abc import Sequence

from inspections.audit.plans import PlanLine, plan_of
from inspections.kinds.quality import QUALITY
from inspections.models.quality import PARTIES, SURVEILLANCE
from weldqa.projects.models import Project
from weldqa.text.language import tr
from weldqa.text.prose import capitalised, some_of
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report


@report
class Plan(ReportPage):
    """H: work waits for that party's release. W: it attends or waives. R: it reviews the documents. S: surveillance."""

    slug = "plan-status"
    title = tr("Inspection and test plan")
    under = QUALITY

    def tables(self, asked: Asked) -> list[ReportTable]:
        return [plan_table(asked.project)]


def plan_table(project: Project) -> ReportTable:
    names = ("activity", "reference", "criterion", "frequency", "record")
    rows: list[Sequence[Value]] = [
        [line.point, *(getattr(line.point, name) for name in names), *(_party(line, party) for party in PARTIES)]
        for line in plan_of(project)
    ]
    headers = [tr("Point"), tr("Activity"), tr("Reference"), tr("Criterion"), tr("Frequency"), tr("Record")]
    headers += (capitalised(tr(party)) for party in PARTIES)
    return ReportTable(
        tr("Plan"), headers, rows, empty=tr("It has no points yet. Add them under Plan points, or import them.")
    )


def _party(line: PlanLine, party: str) -> Value:
    code: str = getattr(line.point, PARTIES[party])
    wait = next((wait for wait in line.waiting if wait.party == party), None)
    last = next((release for release in reversed(line.releases) if release.party == party), None)
    if not code or code == SURVEILLANCE:
        return code
    if wait or not last:
        return (code, Mark(badge="waiting", hint=some_of(wait.assemblies, 5) if wait else ""))
    return (code, Mark(badge=last.outcome, hint=f"{last.by}, {last.date}"))
