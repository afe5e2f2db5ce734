"""The records on which a project's welds rest, or those of one assembly."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import Q

from inspections.audit.judgement import judge
from inspections.models import Assembly, Concession, Drawing, Marker, Nonconformance, PlanPoint, Release, ReleaseNote
from inspections.models.welds import NamesWelds
from inspections.rules.facts import Ref
from weldqa.errors import InputError, Problem
from weldqa.progress import Progress, silently
from weldqa.projects.models import CompanyRecord, Project
from weldqa.records import ledger
from weldqa.records.access import SYSTEM
from weldqa.records.batches import batches
from weldqa.records.models import Attachment, Record
from weldqa.records.registry import KINDS, Kind, dependants, kind_of
from weldqa.signing.cases import Case, cases_on
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import WITHDRAWN, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural, nearest

PAPERWORK = ("release-notes", "releases", "drawings", "markers", "stock", "bakings", "issues", "maintenance")
Ids = dict[str, set[int]]  # by the slug of their kind


def records_in(kind: Kind[Any], pks: Collection[int]) -> Iterator[Any]:
    """By id, and a few at a time."""
    for batch in batches(sorted(pks)):
        yield from kind.records().filter(pk__in=batch).order_by("pk")


def with_own(ids: Ids) -> Ids:
    """With the owners of these company records, their runs and tests, and a batch's bakings and issues."""
    found: Ids = defaultdict(set, {slug: set(pks) for slug, pks in ids.items()})
    for kind in (KINDS[slug] for slug in ids if issubclass(KINDS[slug].model, CompanyRecord)):
        for batch in batches(ids[kind.slug]):
            for name, owner in kind.relations.items():
                found[owner.slug].update(kind.records().filter(pk__in=batch).values_list(name, flat=True))
            for other, name in (each for each in dependants(kind) if getattr(each[0].model, "part_of", "") == each[1]):
                found[other.slug].update(
                    other.records().live().filter(**{f"{name}__in": batch}).values_list("pk", flat=True)
                )
    return found


class Contents:
    """The caller holds the ledger's lock, or does not mind a change while it reads."""

    def __init__(self, project: Project, assembly: str = "", progress: Progress = silently) -> None:
        self.project, self.judgement = project, judge(project, progress=progress)
        self.assembly, self.chains = assembly, self.judgement.chains_in(assembly)
        if assembly and not self.chains:
            hint = nearest(assembly, {each.entry.assembly for each in self.judgement.chains})
            cause = tr("no weld of {project} is in {assembly}{hint}", project=project, assembly=assembly, hint=hint)
            raise InputError(Problem(cause, column=tr("Assembly"), field="assembly"))
        self.assembly = assembly and self.chains[0].entry.assembly
        self.findings = self.judgement.all_findings(assembly)

    def __str__(self) -> str:
        return f"{self.project} {self.assembly}".strip()

    def own(self, model: type[Any]) -> Any:
        return kind_of(model).records().live().filter(project=self.project)

    @cached_property
    def refs(self) -> set[Ref]:
        """Of the welds that have been made."""
        return {ref for chain in self.chains if chain.entry.weld.date for link in chain.links for ref in link.refs}

    @cached_property
    def used(self) -> Ids:
        """What the book shows."""
        ids: Ids = defaultdict(set, projects={self.project.pk})
        for ref in (ref for ref in self.refs if ref.pk):
            ids[ref.kind].add(ref.pk or 0)
        for entry in (chain.entry for chain in self.chains):
            ids["welds"].add(entry.weld.pk)
            rows: list[Any] = [*entry.passes, *entry.fit_ups, *entry.readings, *entry.imperfections, *entry.mentions]
            for each in rows:
                ids[each.ref.kind].add(each.ref.pk or 0)
        for record in self._of_the_whole():
            ids[kind_of(record).slug].add(record.pk)
        ids = with_own(ids)
        # Heats and batches also serve other jobs, whose orders and welders are none of this book's business.
        last = max(filter(None, (chain.entry.weld.date for chain in self.chains)), default=date.min)
        stamps = {fold(stamp) for chain in self.chains for stamp in chain.entry.welders}
        ids["deliveries"] -= {
            e.pk for e in records_in(KINDS["deliveries"], ids["deliveries"]) if (e.date or last) > last
        }
        ids["issues"] -= {e.pk for e in records_in(KINDS["issues"], ids["issues"]) if fold(e.welder) not in stamps}
        return ids

    def _of_the_whole(self) -> Iterator[Record]:
        """What no one weld cites."""
        key, joints = fold(self.assembly), {chain.sample.joint for chain in self.chains}
        yield from self.own(PlanPoint)
        families = self.families
        markers = [each for each in self.own(Marker) if families is None or each.family in families]
        marked = {fold(each.map) for each in markers}
        yield from markers
        yield from {each.key: each for each in self.own(Drawing).order_by("pk") if each.key in marked}.values()
        yield from (each for each in self.own(Release) if not key or fold(each.assembly) in ("", key))
        yield from (each for each in self.own(Assembly) if key in ("", each.key))
        yield from (each for each in self.own(ReleaseNote) if fold(each.assembly) == key)
        sent = self.own(SignOff).filter(subject_model=kind_of(Concession).label).exclude(stage=WITHDRAWN)
        asked = self.own(Concession).filter(Q(granted__isnull=False) | Q(pk__in=sent.values("subject_id")))
        named: list[NamesWelds] = [*self.own(Nonconformance), *asked]
        yield from (each for each in named if not (key and each.welds) or joints.intersection(map(fold, each.welds)))

    def records(self, slug: str) -> list[Any]:
        records = sorted(records_in(KINDS[slug], self.used[slug]), key=lambda each: each.rank)
        for each in records if KINDS[slug].in_project else ():
            each.project = self.project
        return records

    @cached_property
    def documents(self) -> list[Any]:
        """Those that can be signed."""
        return [record for each in SIGNABLES.values() for record in self.records(kind_of(each.model).slug)]

    @cached_property
    def cases(self) -> list[Case]:
        found = (each for each in cases_on(self.documents, SYSTEM, self.project) if each.state != WITHDRAWN)
        return [
            each for each in found if not self.assembly or fold(each.sign_off.assembly) in ("", fold(self.assembly))
        ]

    @cached_property
    def scans(self) -> dict[tuple[str, int], list[Attachment]]:
        """The files of the records used and of their signatures, by slug and id."""
        used = self.used | {"signatures": {each.pk for case in self.cases for each in case.signatures}}
        slugs, found = {KINDS[slug].label: slug for slug in used}, defaultdict(list)
        for each in Attachment.objects.live().filter(made_from="", parent_model__in=slugs).order_by("pk"):
            if each.parent_id in used[slugs[each.parent_model]]:
                found[slugs[each.parent_model], each.parent_id].append(each)
        return dict(found)

    @cached_property
    def families(self) -> set[str] | None:
        """Those that must be at hand to judge it again; or None for all."""
        own = {each.entry.family for each in self.chains} | {each.family for each in self.judgement.strays}
        return own if self.assembly else None

    def digest(self) -> str:
        """Changes with the work, and not with a welder's later confirmation, another assembly or the paperwork."""
        digest = hashlib.sha256()
        for kind in (KINDS[slug] for slug in sorted(self.used) if slug not in PAPERWORK):
            for record in records_in(kind, self.used[kind.slug]):
                text = ledger.snapshot(record)
                if not kind.in_project:
                    moving = {*kind.open_when_issued, *kind.no_future_dates, "eye_tests"}
                    text = str([each for each in json.loads(text).items() if each[0] not in moving])
                digest.update(text.encode())
        withdrawn = Attachment.objects.filter(void=True, made_from="").order_by("pk")  # adding a scan changes nothing
        used = {KINDS[slug].label: pks for slug, pks in self.used.items()}
        digest.update(
            str([each.pk for each in withdrawn if each.parent_id in used.get(each.parent_model, ())]).encode()
        )
        # Signed release notes hold this digest, so the order is that of the first release.
        findings = sorted(
            self.findings,
            key=lambda row: (row.severity, natural(f"{row.subject} {row.drawing}"), row.rule, row.message),
        )
        digest.update("".join(f"{each.subject} {each.rule} {each.severity}\n" for each in findings).encode())
        return digest.hexdigest()
