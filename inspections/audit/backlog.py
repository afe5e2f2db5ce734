"""What the audit has still to judge of each project. Whoever writes here holds the ledger's lock."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import date

from django.db.models import QuerySet

from inspections.audit.reliance import Name, families_resting_on
from inspections.models import PendingWork
from weldqa.records import bulk

Scope = PendingWork.Scope
COLUMNS = ("project_id", "scope", "kind", "name")


def of(project_id: int) -> QuerySet[PendingWork]:
    return PendingWork.objects.filter(project=project_id)


def awaits_whole(project_id: int) -> bool:
    """Whether an audit of the whole project has still to begin, which will see any change that is made now."""
    marks = of(project_id).filter(scope__in=(Scope.PROJECT, Scope.CLAIM)).order_by("-pk")
    return marks.values_list("scope", flat=True).first() == Scope.PROJECT


def add_whole(project_id: int) -> None:
    if not awaits_whole(project_id):
        PendingWork.objects.create(project_id=project_id, scope=Scope.PROJECT)


def add_families(project_id: int, families: Collection[str]) -> None:
    """With no families, the project's joints are still judged again."""
    if not awaits_whole(project_id):
        rows = [(project_id, Scope.FAMILY.value, "", family) for family in families or [""]]
        bulk.insert_rows(PendingWork, COLUMNS, rows)


def add_names(project_id: int, names: Mapping[Name, date | None]) -> None:
    """Each with the day after which its welds count. They are looked up later, when the project's links are right."""
    if names and not awaits_whole(project_id):
        PendingWork.objects.bulk_create(
            PendingWork(project_id=project_id, scope=Scope.RESTING, kind=slug, name=name, after=after)
            for (slug, name), after in names.items()
        )


def families(project_id: int) -> set[str] | None:
    """Those that wait, or None if the whole project does."""
    if of(project_id).filter(scope=Scope.PROJECT).exists():
        return None
    waiting = set(of(project_id).filter(scope=Scope.FAMILY).values_list("name", flat=True))
    since: dict[Name, date] = {}
    for slug, name, after in of(project_id).filter(scope=Scope.RESTING).values_list("kind", "name", "after"):
        since[slug, name] = min(after or date.min, since.get((slug, name), date.max))
    by_day: dict[date, list[Name]] = defaultdict(list)
    for resting_on, day in since.items():
        by_day[day].append(resting_on)
    for day, names in by_day.items():
        resting = families_resting_on(names, None if day == date.min else day)
        waiting.update(family for pk, family in resting if pk == project_id)
    return waiting - {""}


def claim(project_id: int) -> PendingWork:
    """Take on all that waits now. A worker with an earlier claim has older results, and may store no more of them."""
    of(project_id).filter(scope=Scope.CLAIM).delete()
    return PendingWork.objects.create(project_id=project_id, scope=Scope.CLAIM)


def is_claimed(project_id: int) -> bool:
    return of(project_id).filter(scope=Scope.CLAIM).exists()


def holds(claimed: PendingWork) -> bool:
    return PendingWork.objects.filter(pk=claimed.pk).exists()


def settle(claimed: PendingWork) -> None:
    """What was claimed has been stored. What came later still waits."""
    of(claimed.project_id).filter(pk__lte=claimed.pk).delete()
