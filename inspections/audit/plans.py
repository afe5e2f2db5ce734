"""Where each point of a project's inspection and test plan stands."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from inspections.models import Assembly, CutPart, PlanPoint, Release, Weld
from inspections.models.quality import PARTIES, REFUSED, SURVEILLANCE
from weldqa.projects.models import Project
from weldqa.prose import fold, listed, natural
from weldqa.records.registry import kind_of

MOST_NAMED = 5


class Wait(NamedTuple):
    party: str
    code: str
    assemblies: list[str]  # empty for the project as a whole

    @property
    def words(self) -> str:
        more = [f"{len(self.assemblies) - MOST_NAMED} more"] * (len(self.assemblies) > MOST_NAMED)
        return f"the {self.party}" + f" on {listed([*self.assemblies[:MOST_NAMED], *more])}" * bool(self.assemblies)


@dataclass(frozen=True)
class Line:
    point: PlanPoint
    waiting: list[Wait]
    releases: list[Release]


def plan_of(project: Project) -> list[Line]:
    """Each party's latest word counts. Surveillance waits for nothing."""
    points = list(PlanPoint.objects.live().filter(project=project))
    if not points:
        return []
    marks = _assemblies(project) if any(each.each_assembly for each in points) else []
    by_point: dict[str, list[Release]] = defaultdict(list)
    for release in Release.objects.live().filter(project=project).order_by("date", "pk"):
        by_point[fold(release.point)].append(release)
    return [Line(point, _waiting(point, by_point[point.key], marks), by_point[point.key]) for point in points]


def _assemblies(project: Project) -> list[str]:
    """Also those that only a weld or a part names."""
    columns = ((Weld, "assembly"), (CutPart, "assembly"), (Assembly, "mark"))
    named = (
        kind_of(model).records().live().filter(project=project).order_by().values_list(name, flat=True).distinct()
        for model, name in columns
    )
    return sorted({fold(mark): mark for marks in named for mark in marks if mark}.values(), key=natural)


def _waiting(point: PlanPoint, releases: list[Release], marks: list[str]) -> list[Wait]:
    waits = []
    for party, name in PARTIES.items():
        subjects = {fold(each): each for each in (marks if point.each_assembly and marks else [""])}
        passed: dict[str, bool] = {}
        for each in (each for each in releases if each.party == party):
            passed |= dict.fromkeys([fold(each.assembly)] if each.assembly else subjects, each.outcome != REFUSED)
        left = [mark for key, mark in subjects.items() if not passed.get(key)]
        if left and getattr(point, name) not in ("", SURVEILLANCE):
            waits.append(Wait(party, getattr(point, name), list(filter(None, left))))
    return waits
