"""Stores a judgement, for the lists, the overview and the access of a project's own members."""

import hashlib
import json
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path

from django.db.models import Q

import calculations.methods.details
import calculations.methods.heat
import inspections.rules
import procedures.codes
import weldqa.materials.steels
from inspections.audit.judgement import Judgement, judge, judge_in_parts
from inspections.models import Audit, Finding, Standing, Weld
from inspections.rules.extent import ExtentSample
from inspections.rules.facts import Ref
from weldqa import __version__
from weldqa.progress import Progress, silently
from weldqa.projects.models import CompanyRecord, Project, Usage
from weldqa.records import bulk
from weldqa.records.registry import KINDS
from weldqa.text.prose import fold

# These are found through the weld's family instead.
UNCITED = frozenset({"inspections", "welds", "fit-ups", "readings", "imperfections"})


@cache
def rules_fingerprint() -> str:
    """Changes whenever the rules do, so that no upgrade leaves an old verdict standing."""
    digest = hashlib.sha256(__version__.encode())
    figures = (calculations.methods.details, calculations.methods.heat, weldqa.materials.steels)
    for package in (inspections.rules, procedures.codes, *figures):
        for path in sorted(Path(package.__path__[0]).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def is_current(project: Project) -> bool:
    return Audit.objects.filter(project=project, rules=rules_fingerprint()).exists()


def name_line(slug: str, name: str) -> str:
    return f"{slug}:{fold(name)}"


def record_line(slug: str, pk: int) -> str:
    return f"{slug}#{pk}"


def citing(*lines: str) -> Q:
    """The standings that hold any of these lines."""
    return Q(*(Q(cites__contains=f"\n{line}\n") for line in lines), _connector=Q.OR)


def store_audit(project: Project, families: Collection[str] | None = None, progress: Progress = silently) -> None:
    """Judge the project, or some families of it, and replace what was stored. The caller holds the ledger's lock."""
    audit = Audit(project=project) if families is None else Audit.objects.get(project=project)
    standings, findings = Standing.objects.filter(project=project), Finding.objects.filter(project=project)
    tallies, cited_before, refs = audit.tallies(), None, set[Ref]()
    if families is not None:
        # With the project in it, SQLite would read all the project's standings to find these few.
        standings = Standing.objects.filter(weld__in=Weld.objects.filter(project=project, family__among=families))
        findings = findings.filter(family__among=["", *families])
        old = list(standings)
        cited_before = "".join(each.cites for each in old)
        tallies.add(old, findings, -1)
    standings.delete()
    findings.delete()
    for part in judge_in_parts(project, progress) if families is None else [judge(project, families)]:
        new, found = _standings(part), list(part.weld_findings())
        bulk.insert(new)
        bulk.insert(found)
        tallies.add(new, found)
        refs.update(
            ref
            for link in {id(e): e for chain in part.chains for e in chain.links}.values()
            for ref in link.refs
            if ref.kind not in UNCITED
        )
    found = list(
        part.joint_findings({ExtentSample.read(json.loads(text)): n for text, n in (+tallies.samples).items()})
    )
    bulk.insert(found)
    tallies.add((), found)
    _store_usage(project, refs, cited_before)
    audit.keep(tallies, rules_fingerprint())


def _standings(judgement: Judgement) -> list[Standing]:
    blank, lines_of, as_text = Standing(project_id=judgement.project.pk), cache(_lines), cache(json.dumps)
    return [
        bulk.like(
            blank,
            weld_id=chain.entry.weld.pk,
            state=chain.state,
            outcome=chain.outcome,
            inspection=chain.inspection,
            cites="".join(dict.fromkeys(lines_of(ref) for ref in chain.refs if ref.kind not in UNCITED)) + "\n",
            sample=as_text(chain.sample),
        )
        for chain in judgement.chains
    ]


def _lines(ref: Ref) -> str:
    return f"\n{name_line(ref.kind, ref.name)}" + (f"\n{record_line(ref.kind, ref.pk)}" if ref.pk else "")


def _store_usage(project: Project, refs: Iterable[Ref], cited_before: str | None) -> None:
    """`cited_before` is what the replaced welds had cited, or None if all of them were replaced."""
    slugs = {kind.label: kind.slug for kind in KINDS.values() if issubclass(kind.model, CompanyRecord)}
    used = {(KINDS[ref.kind].label, ref.pk) for ref in refs if ref.pk and KINDS[ref.kind].label in slugs}
    usages = Usage.objects.filter(project=project, sent_with=0)
    if cited_before is None:
        usages.delete()
    else:
        labels = {slug: label for label, slug in slugs.items()}
        for line in set(cited_before.split("\n")):
            slug, _, pk = line.partition("#")
            dropped = slug in labels and (labels[slug], int(pk)) not in used
            if dropped and not Standing.objects.filter(citing(line), project=project).exists():
                usages.filter(model=labels[slug], record_id=int(pk)).delete()
    new = (Usage(project=project, model=label, record_id=pk) for label, pk in used)
    Usage.objects.bulk_create(new, batch_size=2000, ignore_conflicts=True)
