"""Notes the company's records on which a project's welds rest. The project's own members may see those."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from django.db.models import Case, Exists, OuterRef, QuerySet, Value, When

from inspections.audit.reliance import links_of_welds
from inspections.models import Standing
from inspections.rules.auditor import Chain
from weldqa.projects.models import CompanyRecord, Project, Usage
from weldqa.records import bulk
from weldqa.records.batches import batches
from weldqa.records.registry import KINDS, Kind

Target = tuple[str, int | None]  # the slug of a kind, and a record's id


def _company_kinds() -> dict[str, Kind[Any]]:
    return {slug: kind for slug, kind in KINDS.items() if issubclass(kind.model, CompanyRecord)}


def _usages(project: Project) -> QuerySet[Usage]:
    return Usage.objects.filter(project=project, sent_with=0)


def used_by(chains: Sequence[Chain]) -> set[Target]:
    kinds, distinct_links = _company_kinds(), {link for chain in chains for link in chain.links}
    refs = {ref for link in distinct_links for ref in link.refs}
    return {(ref.kind, ref.pk) for ref in refs if ref.pk and ref.kind in kinds}


def add_usage(project: Project, used: Iterable[Target]) -> None:
    new = (Usage(project=project, model=KINDS[slug].label, record_id=pk or 0) for slug, pk in used)
    Usage.objects.bulk_create(new, ignore_conflicts=True)


def keep_only(project: Project, used: Collection[Target]) -> None:
    """`used` is what all its welds rest on."""
    due = {(KINDS[slug].label, pk) for slug, pk in used}
    stored = {(label, record): pk for label, record, pk in _usages(project).values_list("model", "record_id", "pk")}
    for batch in batches(pk for usage, pk in stored.items() if usage not in due):
        Usage.objects.filter(pk__in=batch).delete()
    if new := [(project.pk, label, record_id, 0) for label, record_id in due - stored.keys()]:
        bulk.insert_rows(Usage, ("project_id", "model", "record_id", "sent_with"), new)


def drop_unused(project: Project, among: Collection[Target] | None = None) -> None:
    """Forget those on which no judged weld of the project rests any more: of these records, or of all."""
    kinds = _company_kinds()
    slug_of_model = Case(*(When(model=kind.label, then=Value(slug)) for slug, kind in kinds.items()))
    relying = links_of_welds().filter(
        Exists(Standing.objects.filter(weld=OuterRef("source_id"))),
        project_id=project.pk,
        target_kind=OuterRef("slug"),
        target_id=OuterRef("record_id"),
    )
    unused = _usages(project).alias(slug=slug_of_model).exclude(Exists(relying))
    if among is None:
        unused.delete()
        return
    for batch in batches(((slug, pk) for slug, pk in among if pk and slug in kinds), 300):
        labels = {kinds[slug].label for slug, _ in batch}
        unused.filter(model__in=labels, record_id__in={pk for _, pk in batch}).delete()
