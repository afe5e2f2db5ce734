"""The records on which a project's welds rest, or those of one assembly."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from functools import cached_property, partial
from typing import Any

from django.db.models import Q

from inspections.audit.causes import Cause, by_cause
from inspections.audit.finding_file import FindingFile, FindingLine, lines_of
from inspections.audit.judgement import Judgement, judge
from inspections.audit.parts import over_parts
from inspections.models import (
    Assembly,
    Concession,
    Drawing,
    Finding,
    Marker,
    Nonconformance,
    PlanPoint,
    RecordReview,
    Release,
    ReleaseNote,
)
from inspections.models.welds import NamesWelds
from inspections.rules.facts import Ref
from inspections.services.book_basis import Ids as Ids
from inspections.services.book_basis import ReleaseBasis
from weldqa.errors import InputError, Problem
from weldqa.materials.models import Delivery
from weldqa.progress import Progress, silently
from weldqa.projects.disclosure import disclosed_scans
from weldqa.projects.models import CompanyRecord, Project
from weldqa.records import ledger
from weldqa.records.access import SYSTEM
from weldqa.records.batches import batches
from weldqa.records.models import Attachment, Record
from weldqa.records.projections import projection_of
from weldqa.records.registry import KINDS, Kind, dependants, kind_of
from weldqa.signing.cases import Case, cases_on
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import WITHDRAWN, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural, nearest

PAPERWORK = ("release-notes", "releases", "drawings", "markers", "stock", "bakings", "issues", "maintenance")


def records_in(kind: Kind[Any], pks: Collection[int]) -> Iterator[Any]:
    """Yield the records with these ids in order, loading a few at a time."""
    for batch in batches(sorted(pks)):
        yield from kind.records().filter(pk__in=batch).order_by("pk")


def with_own(ids: Ids) -> Ids:
    """Add the owners of these company records, their runs and tests, and a batch's bakings and issues."""
    found: Ids = defaultdict(set, {slug: set(pks) for slug, pks in ids.items()})
    for slug, pks in ids.items():
        kind = KINDS[slug]
        if not issubclass(kind.model, CompanyRecord):
            continue
        parts = [(part, name) for part, name in dependants(kind) if getattr(part.model, "part_of", "") == name]
        for batch in batches(pks):
            for name, owner in kind.relations.items():
                found[owner.slug].update(kind.records().filter(pk__in=batch).values_list(name, flat=True))
            for part, name in parts:
                rows = part.records().live().filter(**{f"{name}__in": batch})
                found[part.slug].update(rows.values_list("pk", flat=True))
    return found


def no_such_assembly(project: Project, assembly: str, assemblies: Iterable[str]) -> InputError:
    hint = nearest(assembly, assemblies)
    cause = tr("no weld of {project} is in {assembly}{hint}", project=project, assembly=assembly, hint=hint)
    return InputError(Problem(cause, column=tr("Assembly"), field="assembly"))


def judge_package(project: Project, assembly: str = "", progress: Progress = silently) -> "JudgedPackage":
    """Judge afresh, with only some thousand welds in memory at once. The caller holds a snapshot, or the lock."""
    basis, findings = ReleaseBasis(), FindingFile()
    for of_part, lines in over_parts(project, partial(_of_part, assembly), progress):
        basis.add(of_part)
        findings.add(lines)
    findings.add(lines_of(judge(project, ()).joint_findings(basis.samples, assembly, basis.joints)))
    return JudgedPackage(project, assembly, basis, findings)


def _of_part(assembly: str, part: Judgement) -> tuple[ReleaseBasis, list[FindingLine]]:
    return ReleaseBasis.of(part, assembly), lines_of(part.weld_findings(assembly))


class JudgedPackage:
    """A project or an assembly as it was judged just now: enough to release it, and to print its audit."""

    def __init__(
        self, project: Project, assembly: str, basis: ReleaseBasis, findings: list[Finding] | FindingFile
    ) -> None:
        if assembly and not basis.welds:
            raise no_such_assembly(project, assembly, basis.assemblies)
        self.project, self.basis, self.findings = project, basis, findings
        self.assembly = assembly and basis.spellings[min(basis.spellings)]

    def __str__(self) -> str:
        return f"{self.project} {self.assembly}".strip()

    @cached_property
    def causes(self) -> list[Cause]:
        """Each with its count, and without its findings."""
        return by_cause(self.findings, 0)

    def own(self, model: type[Any]) -> Any:
        """The project's live records of this model."""
        return kind_of(model).records().live().filter(project=self.project)

    @cached_property
    def used(self) -> Ids:
        """What the book shows."""
        ids: Ids = defaultdict(set, {slug: set(pks) for slug, pks in self.basis.ids.items()})
        ids["projects"].add(self.project.pk)
        for record in self._of_the_whole():
            ids[kind_of(record).slug].add(record.pk)
        return self.without_other_jobs(with_own(ids))

    def without_other_jobs(self, ids: Ids) -> Ids:
        """Batches also serve other jobs, whose welders are none of this book's business. Nor is an unlisted kind."""
        issues = records_in(KINDS["issues"], ids["issues"])
        ids["issues"] -= {issue.pk for issue in issues if fold(issue.welder) not in self.basis.stamps}
        for slug, pks in ids.items():
            if not projection_of(KINDS[slug].model).is_open:
                pks.clear()
        return self.without_later_work(ids)

    def without_later_work(self, ids: Ids) -> Ids:
        """What the stores did with a batch after the last weld serves other jobs, and bears on no verdict."""
        last_day = max((day or date.max for day in self.basis.days), default=date.max)
        for slug in ("issues", "bakings"):
            ids[slug] -= {record.pk for record in records_in(KINDS[slug], ids[slug]) if record.date > last_day}
        return ids

    def _of_the_whole(self) -> Iterator[Record]:
        """The records that belong in the book though no weld cites them."""
        key, families = fold(self.assembly), self.families
        yield from self.own(PlanPoint)

        markers = [marker for marker in self.own(Marker) if families is None or marker.family in families]
        marked = {fold(marker.map) for marker in markers}
        latest_maps = {drawing.key: drawing for drawing in self.own(Drawing).order_by("pk") if drawing.key in marked}
        yield from markers
        yield from latest_maps.values()

        yield from (release for release in self.own(Release) if not key or fold(release.assembly) in ("", key))
        yield from (assembly for assembly in self.own(Assembly) if key in ("", assembly.key))
        yield from (note for note in self.own(ReleaseNote) if fold(note.assembly) == key)

        sent = self.own(SignOff).filter(subject_model=kind_of(Concession).label).exclude(stage=WITHDRAWN)
        asked = self.own(Concession).filter(Q(granted__isnull=False) | Q(pk__in=sent.values("subject_id")))
        naming: list[NamesWelds] = [*self.own(Nonconformance), *asked, *self.own(RecordReview)]
        for record in naming:
            if not (key and record.welds) or self.basis.joints.intersection(map(fold, record.welds)):
                yield record

    def records(self, slug: str) -> list[Any]:
        records = sorted(records_in(KINDS[slug], self.used[slug]), key=lambda record: record.rank)
        if KINDS[slug].in_project:
            for record in records:
                record.project = self.project
        return records

    @cached_property
    def documents(self) -> list[Any]:
        """The records that can be signed."""
        return [record for signable in SIGNABLES.values() for record in self.records(kind_of(signable.model).slug)]

    @cached_property
    def cases(self) -> list[Case]:
        cases = [case for case in cases_on(self.documents, SYSTEM, self.project) if case.state != WITHDRAWN]
        if not self.assembly:
            return cases
        return [case for case in cases if fold(case.sign_off.assembly) in ("", fold(self.assembly))]

    @cached_property
    def scans(self) -> dict[tuple[str, int], list[Attachment]]:
        """The files of the records used and of their signatures, by slug and id."""
        used = self.used | {"signatures": {signature.pk for case in self.cases for signature in case.signatures}}
        slugs, found = {KINDS[slug].label: slug for slug in used}, defaultdict(list)
        for scan in Attachment.objects.live().filter(made_from="", parent_model__in=slugs).order_by("pk"):
            if scan.parent_id and scan.parent_id in used[slugs[scan.parent_model]]:
                found[slugs[scan.parent_model], scan.parent_id].append(scan)
        shown = {(slug, pk): disclosed_scans(KINDS[slug].model, pk, scans) for (slug, pk), scans in found.items()}
        return {holder: scans for holder, scans in shown.items() if scans}

    @cached_property
    def families(self) -> set[str] | None:
        """The families of welds that must be at hand to judge it again; or None for all."""
        if not self.assembly:
            return None
        return self.basis.families

    def digest(self) -> str:
        """Changes with the work, and not with a welder's later confirmation, another assembly or the paperwork."""
        digest, ids = hashlib.sha256(), self.used | {"deliveries": self._deliveries_by_last_weld()}
        for slug in sorted(set(ids) - set(PAPERWORK)):
            for record in records_in(KINDS[slug], ids[slug]):
                digest.update(_lasting_part(KINDS[slug], record).encode())

        withdrawn = Attachment.objects.filter(void=True, made_from="").order_by("pk")  # adding a scan changes nothing
        used = {KINDS[slug].label: pks for slug, pks in ids.items()}
        digest.update(
            str([scan.pk for scan in withdrawn if scan.parent_id in used.get(scan.parent_model, ())]).encode()
        )

        # Signed release notes hold this digest, so the order is that of the first release.
        findings = sorted(
            (
                (row.severity, natural(f"{row.subject} {row.drawing}"), row.rule, row.message, row.subject)
                for row in self.findings
            ),
            key=lambda values: values[:-1],
        )
        for severity, _, rule, _, subject in findings:
            digest.update(f"{subject} {rule} {severity}\n".encode())
        return digest.hexdigest()

    def _deliveries_by_last_weld(self) -> set[int]:
        """The first release put these in the digest, whichever job they came for."""
        last_day = max(filter(None, self.basis.days), default=date.min)
        return {
            delivery.pk
            for delivery in Delivery.objects.live()
            if fold(delivery.heat) in self.basis.heats and (delivery.date or date.min) <= last_day
        }


class Contents(JudgedPackage):
    """With every weld's chain in memory, as a book needs them.

    The caller holds the ledger's lock, or does not mind a change while it reads.
    """

    findings: list[Finding]

    def __init__(self, project: Project, assembly: str = "", progress: Progress = silently) -> None:
        self.judgement = judge(project, progress=progress)
        self.chains = self.judgement.chains_in(assembly)
        super().__init__(
            project, assembly, ReleaseBasis.of(self.judgement, assembly), self.judgement.all_findings(assembly)
        )

    @cached_property
    def refs(self) -> set[Ref]:
        """What the welds that have been made rest on."""
        return {ref for chain in self.chains if chain.entry.weld.date for link in chain.links for ref in link.refs}


def _lasting_part(kind: Kind[Any], record: Record) -> str:
    """The record's snapshot. That of a company record is without the dates that go on being added."""
    text = ledger.snapshot(record)
    if kind.in_project:
        return text
    moving = {*kind.open_when_issued, *kind.no_future_dates, "eye_tests"}
    return str([(name, value) for name, value in json.loads(text).items() if name not in moving])
