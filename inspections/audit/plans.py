"""Where each point of a project's inspection and test plan stands."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from inspections.audit.library import ref_to
from inspections.models import Assembly, CutPart, PlanPoint, Release, Weld
from inspections.models.quality import HOLD, PARTIES, REFUSED, SURVEILLANCE
from inspections.rules.facts import HoldPoint
from inspections.rules.hold_points import party_on
from weldqa.projects.models import Project
from weldqa.records.registry import kind_of
from weldqa.text.prose import fold, natural


class Wait(NamedTuple):
    party: str
    code: str
    assemblies: list[str]  # empty for the project as a whole

    @property
    def words(self) -> str:
        return party_on(self.party, self.assemblies)


@dataclass(frozen=True)
class PlanLine:
    point: PlanPoint
    waiting: list[Wait]
    releases: list[Release]
    assemblies: list[str]  # one with no name, if it is released once


def plan_of(project: Project) -> list[PlanLine]:
    """Each party's latest word counts. Surveillance waits for nothing."""
    points = list(PlanPoint.objects.live().filter(project=project))
    if not points:
        return []
    marks = assemblies_in(project) if any(point.each_assembly for point in points) else []
    by_point: dict[str, list[Release]] = defaultdict(list)
    for release in Release.objects.live().filter(project=project).order_by("date", "pk"):
        by_point[fold(release.point)].append(release)
    lines = []
    for point in points:
        releases, subjects = by_point[point.key], marks if point.each_assembly and marks else [""]
        lines.append(PlanLine(point, _waiting(point, releases, subjects), releases, subjects))
    return lines


def gates_of(project: Project) -> Iterator[HoldPoint]:
    lines = plan_of(project)
    for number, line in enumerate(lines, 1):
        later = tuple(
            (later_line.point.number, fold(release.assembly))
            for later_line in lines[number:]
            for release in later_line.releases
            if release.outcome != REFUSED
        )
        for party, field in PARTIES.items():
            if getattr(line.point, field) != HOLD:
                continue
            answers = tuple(
                (release.date, fold(release.assembly), release.outcome != REFUSED)
                for release in line.releases
                if release.party == party and release.date
            )
            yield HoldPoint(ref_to(line.point), party, line.point.holds, tuple(line.assemblies), answers, later)


def assemblies_in(project: Project) -> list[str]:
    """The marks of its assemblies, with those that only a weld or a part names."""
    columns = ((Weld, "assembly"), (CutPart, "assembly"), (Assembly, "mark"))
    marks: dict[str, str] = {}
    for model, name in columns:
        # Asked as the welds' partial index is declared, so that it serves.
        naming = kind_of(model).records().live().filter(project=project, **{f"{name}__gt": ""})
        spellings = sorted(naming.order_by().values_list(name, flat=True).distinct(), reverse=True)  # capitals win
        marks.update((fold(mark), mark) for mark in spellings)
    return sorted(marks.values(), key=natural)


def _waiting(point: PlanPoint, releases: list[Release], marks: list[str]) -> list[Wait]:
    waits = []
    for party, name in PARTIES.items():
        subjects = {fold(mark): mark for mark in marks}
        passed: dict[str, bool] = {}
        for release in releases:
            if release.party == party:
                answered = [fold(release.assembly)] if release.assembly else list(subjects)
                passed |= dict.fromkeys(answered, release.outcome != REFUSED)
        left = [mark for key, mark in subjects.items() if not passed.get(key)]
        if left and getattr(point, name) not in ("", SURVEILLANCE):
            waits.append(Wait(party, getattr(point, name), list(filter(None, left))))
    return waits
