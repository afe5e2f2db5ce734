"""Which welds rest on a record. The links of a weld's own fields say part of it, and the audit adds the rest."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from functools import cache
from typing import Any

from django.db.models import Q, QuerySet

from inspections.models import Standing
from inspections.rules.auditor import Chain
from inspections.rules.facts import Ref
from weldqa.records.batches import batches
from weldqa.records.links.table import INDIRECT, direct_links
from weldqa.records.models import CitationLink
from weldqa.records.registry import KINDS
from weldqa.text.prose import fold

WELDS = "welds"
# These are found through the weld's family instead.
UNCITED = frozenset({"inspections", "welds", "fit-ups", "readings", "imperfections"})
NAMES_AT_ONCE = 300  # each may have a few bearers, and older SQLite takes 999 variables

Name = tuple[str, str]  # the slug of a kind, and a folded name
Link = tuple[Any, ...]  # the values of a `LinkRow`


def links_of_welds() -> QuerySet[CitationLink]:
    return CitationLink.objects.filter(source_kind=WELDS)


def welds_on_record(slug: str, pks: Collection[int]) -> QuerySet[CitationLink, Any]:
    """For a subquery: the ids of the welds that rest on any of these records, in any project."""
    return links_of_welds().filter(target_kind=slug, target_id__in=pks).values("source_id")


def welds_on_name(slug: str, names: Iterable[str], field: str = "pk") -> Q:
    """Those that rest on these names, whether or not a record bears them. `field` holds the weld's id."""
    keys = {fold(name) for name in names}
    bearers = list(KINDS[slug].model.objects.filter(key__among=keys).values_list("pk", flat=True))
    by_name = links_of_welds().filter(target_kind=slug, lookup_key__among=keys).values("source_id")
    return Q(**{f"{field}__in": by_name}) | Q(**{f"{field}__in": welds_on_record(slug, bearers)})


def families_resting_on(names: Collection[Name], after: date | None = None) -> Iterator[tuple[int, str]]:
    """The project and the family of each judged weld that rests on one of the names, and was made after the day."""
    for standings in _standings_resting_on(names):
        later = standings.filter(weld__date__gt=after) if after else standings
        yield from later.values_list("project", "weld__family")


def projects_resting_on(names: Collection[Name]) -> set[int]:
    found = (standings.values_list("project", flat=True).distinct() for standings in _standings_resting_on(names))
    return {project_id for project_ids in found for project_id in project_ids}


def _standings_resting_on(names: Collection[Name]) -> Iterator[QuerySet[Standing]]:
    for slug in {slug for slug, _ in names}:
        for batch in batches((name for kind, name in names if kind == slug), NAMES_AT_ONCE):
            yield Standing.objects.filter(welds_on_name(slug, batch, "weld"))


def indirect_links(project_id: int, chains: Sequence[Chain]) -> list[Link]:
    """One for each record or name on which a weld rests, and which its own fields do not cite."""
    key_of = cache(fold)
    citations = [(field, citation.cites) for field, citation in KINDS[WELDS].citations.items()]
    cited_by_cut_welds = _cited_by_cut_welds(chains)

    @cache
    def meaning(ref: Ref) -> tuple[Name, tuple[str, int | None, str | None]] | None:
        """The name by which a field would cite it, and the target of its link."""
        slug, name, pk = ref
        if not name or slug in UNCITED:
            return None
        return (slug, key_of(name)), ((slug, pk, None) if pk else (slug, None, key_of(name)))

    links: list[Link] = []
    for chain in chains:
        weld = chain.entry.weld
        cited = cited_by_cut_welds.get(weld.pk, set())
        if not cited:
            for field, slug in citations:
                value = getattr(weld, field)
                for name in value if isinstance(value, tuple) else (value,):
                    cited.add((slug, key_of(name)))
        targets = {target for name, target in filter(None, map(meaning, chain.refs)) if name not in cited}
        source = (WELDS, weld.pk, project_id, INDIRECT, 0)
        links += [source + target for target in targets]
    return links


def _cited_by_cut_welds(chains: Sequence[Chain]) -> dict[int, set[Name]]:
    """Parts fill in a weld's heats and assembly, so only its stored links tell what its own fields cite."""
    welds = (chain.entry.weld for chain in chains)
    cited: dict[int, set[Name]] = defaultdict(set)
    for batch in batches(weld.pk for weld in welds if weld.part_1 or weld.part_2):
        links = direct_links().filter(source_kind=WELDS, source_id__in=batch)
        for weld_id, slug, key in links.values_list("source_id", "target_kind", "lookup_key"):
            cited[weld_id].add((slug, key or ""))
    return cited
