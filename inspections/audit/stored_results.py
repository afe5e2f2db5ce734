"""Stores a judgement, for the lists, the overview and the access of a project's own members."""

from collections.abc import Collection, Iterable, Iterator

from django.db.models import Case, Exists, OuterRef, Value, When

from inspections.audit.fingerprint import rules_fingerprint
from inspections.audit.judgement import judge, judge_in_parts
from inspections.audit.reliance import indirect_links, links_of_welds
from inspections.audit.standings import forget_standings, insert_standings, standing_rows, store_lots
from inspections.models import Audit, Finding, Standing, Weld
from inspections.models.results import Tallies
from inspections.rules.facts import Ref
from weldqa.progress import Progress, silently
from weldqa.projects.models import CompanyRecord, Project, Usage
from weldqa.records import bulk
from weldqa.records.batches import batches
from weldqa.records.links import table
from weldqa.records.registry import KINDS
from weldqa.text.language import tr


def is_current(project: Project) -> bool:
    return Audit.objects.filter(project=project, rules=rules_fingerprint()).exists()


def store_audit(project: Project, families: Collection[str] | None = None, progress: Progress = silently) -> None:
    """Judge the project, or some families of it, and replace what was stored. The caller holds the ledger's lock."""
    audit = Audit(project=project) if families is None else Audit.objects.get(project=project)
    tallies = audit.running_tallies()
    _forget(project, families, tallies)

    refs: set[Ref] = set()
    for part in judge_in_parts(project, progress) if families is None else [judge(project, families)]:
        findings = list(part.weld_findings())
        insert_standings(project, standing_rows(part), tallies)
        bulk.insert(findings)
        table.insert(indirect_links(project.pk, part.chains))
        tallies.add((), findings)
        distinct_links = {link for chain in part.chains for link in chain.links}
        refs.update(ref for link in distinct_links for ref in link.refs)

    findings = list(part.joint_findings(store_lots(project, part.settings)))
    bulk.insert(findings)
    tallies.add((), findings)
    _store_usage(project, refs, is_whole=families is None)
    audit.keep(tallies, rules_fingerprint())


def _forget(project: Project, families: Collection[str] | None, tallies: Tallies) -> None:
    welds, findings = Weld.objects.filter(project=project), Finding.objects.filter(project=project)
    if families is not None:
        welds = welds.filter(family__among=families)
        findings = findings.filter(family__among=["", *families])
        tallies.add((), findings, -1)
    forget_standings(project, families, tallies)
    findings.delete()
    links_of_welds().filter(field=table.INDIRECT, source_id__in=welds.values("pk")).delete()


def _store_usage(project: Project, refs: Iterable[Ref], *, is_whole: bool) -> None:
    """`refs` are those of the welds that were judged just now, which `is_whole` says are all."""
    kinds = {slug: kind for slug, kind in KINDS.items() if issubclass(kind.model, CompanyRecord)}
    usages = Usage.objects.filter(project=project, sent_with=0)
    if is_whole:
        usages.delete()
    else:
        slug_of_model = Case(*(When(model=kind.label, then=Value(slug)) for slug, kind in kinds.items()))
        relying = links_of_welds().filter(
            Exists(Standing.objects.filter(weld=OuterRef("source_id"))),
            project_id=project.pk,
            target_kind=OuterRef("slug"),
            target_id=OuterRef("record_id"),
        )
        usages.alias(slug=slug_of_model).exclude(Exists(relying)).delete()

    used = {(kinds[ref.kind].label, ref.pk) for ref in refs if ref.pk and ref.kind in kinds}
    new = (Usage(project=project, model=label, record_id=pk) for label, pk in used)
    Usage.objects.bulk_create(new, batch_size=2000, ignore_conflicts=True)


def reliance_faults(progress: Progress) -> Iterator[str]:
    """For `weldqa verify`: the links that the audit stored, against those of a fresh one. Recall goes by them."""
    for project in Project.objects.live():
        if not is_current(project):
            continue
        progress(tr("Checking what the welds of {project} rest on", project=project))
        for part in judge_in_parts(project):
            names = {chain.entry.weld.pk: chain.entry.name for chain in part.chains}
            stored = []
            for batch in batches(names):
                stored += table.rows_of(links_of_welds().filter(field=table.INDIRECT, source_id__in=batch))
            for pk in sorted({link.source_id for link in set(stored) ^ set(indirect_links(project.pk, part.chains))}):
                cause = tr("The weld {weld} of {project} has a link that does not follow from its audit.")
                yield cause.format(weld=names[pk], project=project)
