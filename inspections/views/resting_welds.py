"""The welds that rest on a record, for its page. A machine or a WPS may have a hundred thousand."""

from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, QuerySet

from inspections.audit.reliance import links_of_welds
from inspections.models import Assembly, Standing, Weld
from weldqa.materials.models import MaterialRecall
from weldqa.projects.models import Project, User
from weldqa.records.models import CitationLink, Record
from weldqa.records.registry import KINDS, kind_of
from weldqa.text.prose import fold
from weldqa.values.checks import Verdict
from weldqa.web.pages import records_for

MOST_COUNTED = 1000  # links


class RestingWelds(NamedTuple):
    first: QuerySet[Any]  # broken ones first
    total: int
    is_exact: bool  # if not, there may be more


def welds_resting_on(user: User, record: Record, most: int) -> RestingWelds:
    """Of more than can be counted at once, it takes the first that it meets, and looks for broken ones apart."""
    projects = Project.objects.visible_to(user).values("pk")
    ids: set[int] = set()
    is_exact = True
    for links in _links_to(record):
        visible = links.filter(project_id__in=projects)
        found = list(visible.values_list("source_id", flat=True)[:MOST_COUNTED])
        ids.update(found)
        if len(found) == MOST_COUNTED:
            is_exact = False
            ids.update(_broken(links, projects)[:most])
    welds = records_for(user, kind_of(Weld)).live().order_by("status", "drawing_rank", "rank", "pk")
    resting = welds.filter(pk__in=ids)
    first = list(resting.values_list("pk", flat=True)[:most])  # so that only these are loaded whole
    total = resting.count() if is_exact else min(resting.count(), MOST_COUNTED)
    return RestingWelds(welds.filter(pk__in=first)[:most], total, is_exact)


def _links_to(record: Record) -> list[QuerySet[CitationLink]]:
    if isinstance(record, Assembly):
        return [links.filter(project_id=record.project_id) for links in _links_by_name("assemblies", record.mark)]
    if isinstance(record, MaterialRecall):  # once it is lifted, no finding leads from the welds to it
        return _links_by_name("heats", record.heat) if record.heat else _links_by_name("batches", record.batch)
    return [links_of_welds().filter(target_kind=kind_of(record).slug, target_id=record.pk)]


def _links_by_name(slug: str, name: str) -> list[QuerySet[CitationLink]]:
    """Those that have the name, whether or not a record bears it; and those that lead to a record that does."""
    links = links_of_welds().filter(target_kind=slug)
    bearers = list(KINDS[slug].model.objects.filter(key=fold(name)).values_list("pk", flat=True))
    return [links.filter(lookup_key=fold(name)), links.filter(target_id__in=bearers)]


def _broken(links: QuerySet[CitationLink], projects: QuerySet[Project, Any]) -> QuerySet[Standing, int]:
    of_the_weld = links_of_welds().filter(source_id=OuterRef("weld"))
    is_resting = Exists(of_the_weld.filter(Exists(links.filter(pk=OuterRef("pk")))))
    broken = Standing.objects.filter(is_resting, project__in=projects, state=Verdict.BROKEN.word)
    return broken.values_list("weld", flat=True)
