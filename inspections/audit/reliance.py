"""Which welds rest on a record. The links of a weld's own fields say part of it, and the audit adds the rest."""

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import Any

from django.db.models import Q, QuerySet

from inspections.rules.auditor import Chain
from weldqa.records.links.table import INDIRECT, LinkRow, stored_links
from weldqa.records.models import CitationLink
from weldqa.records.registry import KINDS
from weldqa.text.prose import fold

WELDS = "welds"
# These are found through the weld's family instead.
UNCITED = frozenset({"inspections", "welds", "fit-ups", "readings", "imperfections"})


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


def indirect_links(project_id: int, chains: Sequence[Chain]) -> list[LinkRow]:
    """One for each record or name on which a weld rests, and which its own fields do not cite."""
    direct = stored_links(KINDS[WELDS], [chain.entry.weld.pk for chain in chains])
    cited = {(link.source_id, link.target_kind, link.lookup_key) for link in direct}
    key_of = cache(fold)
    links = []
    for chain in chains:
        weld_id = chain.entry.weld.pk
        targets: set[tuple[str, int | None, str | None]] = set()
        for slug, name, pk in set(chain.refs):
            if name and slug not in UNCITED and (weld_id, slug, key_of(name)) not in cited:
                targets.add((slug, pk, None) if pk else (slug, None, key_of(name)))
        links += [LinkRow(WELDS, weld_id, project_id, INDIRECT, 0, *target) for target in targets]
    return links
