"""Where a release stands by the stored results, for pages. Sending, signing and building judge afresh."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from inspections.audit.causes import Cause, by_cause, causes_by_nature, counted_causes, gravest_first, tallied_causes
from inspections.audit.finding_file import with_first_findings
from inspections.audit.freshness import Freshness
from inspections.audit.gaps import NO_JOINT
from inspections.audit.judgement import in_order, judge
from inspections.audit.refresh import MOST_AT_ONCE
from inspections.audit.reliance import links_of_welds
from inspections.audit.result_sources import StoredResults
from inspections.audit.summary import UNCHECKED, Paperwork, Readiness
from inspections.audit.topics import ASSEMBLIES, GAPS
from inspections.models import Concession, Finding, PlanPoint, ReleaseNote, RunningTotal, Standing
from inspections.rules import hold_points
from inspections.rules.auditor import PLANNED
from inspections.rules.extent import ExtentSample
from inspections.services import final_release
from inspections.services.book_basis import ReleaseBasis
from inspections.services.book_contents import JudgedPackage, judge_package, no_such_assembly
from inspections.services.final_release import AWAITING, MOST_OBSTACLES, NOT_RELEASED, RELEASED
from inspections.services.paperwork import NO_NOTE, SignOffFile
from inspections.services.release_words import FIRST_FINDINGS, MOST_NAMED, cause_lines, first_of
from weldqa.projects.models import Project, Usage
from weldqa.records.chained import Chained
from weldqa.records.registry import Kind, kind_of
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import SIGNED, WITHDRAWN, Lapse, SignOff, Step
from weldqa.signing.noted_cases import noted_cases
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, sentence
from weldqa.values import contracts

NOT_CHECKED = term("undecided")
UNDECIDED = tr("The release note is signed. Print it, or build the book, to check that the records have not changed.")


class StoredPackage:
    """A project or an assembly. What it reads grows with the assembly, and not with the project."""

    def __init__(self, project: Project, assembly: str = "") -> None:
        self.project, self.assembly = project, assembly
        self.freshness, self.results = Freshness.of(project), StoredResults(project)
        self.standings = Standing.objects.filter(project=project)
        if assembly and self.freshness.has_results:
            self.standings = self.standings.filter(assembly=fold(assembly))
            if first := self.standings.order_by("weld_id").values_list("weld_id", flat=True).first():
                self.assembly = self.results.log_lines([first])[first].assembly
            elif self.is_current:
                raise no_such_assembly(project, assembly, self._assemblies())

    def __str__(self) -> str:
        return f"{self.project} {self.assembly}".strip()

    @property
    def is_current(self) -> bool:
        return self.freshness.is_current

    @property
    def is_undecided(self) -> bool:
        """Whether only a fresh judgement can tell if a signed note is in force."""
        outstanding = self.paperwork.outstanding
        return not self.is_current or UNDECIDED in outstanding or list(outstanding) == list(UNCHECKED.outstanding)

    def status(self) -> tuple[str, list[str]]:
        """As `final_release.status_of`. Results that are out of date release nothing."""
        if not self.freshness.has_results:
            return NOT_CHECKED, []
        paperwork = self.paperwork
        if paperwork.released_by:
            return RELEASED if self.is_current else NOT_CHECKED, []
        if found := list(dict.fromkeys([*paperwork.rejected, *self.obstacles()])):
            return NOT_RELEASED, found
        if self.is_undecided:
            return NOT_CHECKED, list(paperwork.outstanding)
        return AWAITING, list(paperwork.outstanding) or [NO_NOTE]

    def readiness(self) -> Readiness:
        if not (self.assembly and self.freshness.has_results):
            return Readiness.last(self.freshness)
        readiness = Readiness.counted(self.states, self._counted("outcome"), self.causes)
        return replace(readiness, paperwork=self.paperwork, audit_state=self.freshness.state)

    def obstacles(self) -> list[str]:
        found = list(self._faults())
        if unsent := self.unsent:
            documents = first_of(list(map(str, unsent[:MOST_NAMED])), len(unsent))
            found.append(tr("documents have not been sent for signature: {documents}", documents=documents))
        unsigned = self.unsigned().exclude(subject_model=kind_of(ReleaseNote).label)
        cases = noted_cases(unsigned[:MOST_OBSTACLES])
        found += (f"{case.sign_off} {case.words}" for case in cases)
        if len(cases) == MOST_OBSTACLES and (more := unsigned.count() - MOST_OBSTACLES):
            found.append(tr("{count:,} more documents are not signed", count=more))
        return list(map(sentence, found))

    @cached_property
    def paperwork(self) -> Paperwork:
        if not self.assembly:
            return Readiness.last(self.freshness).paperwork or Paperwork()
        used = {kind.slug: set(self.records(kind).values_list("pk", flat=True)) for kind in self._kinds_in_use}
        file = SignOffFile(self.project, self.assembly, used)
        paperwork = file.paperwork()
        if not file.given_note:
            return paperwork
        if self.judged:
            return final_release.paperwork_of(self.judged)
        return replace(paperwork, outstanding=[*paperwork.outstanding, UNDECIDED])

    @cached_property
    def judged(self) -> JudgedPackage | None:
        """Its own welds judged again, which a digest needs. None if they are too many for a page."""
        if not self.is_current or self.states.total() > MOST_AT_ONCE:
            return None
        if not self.assembly:
            return judge_package(self.project)
        families = {*self.standings.values_list("weld__family", flat=True), *(row.family for row in self._strays)}
        part = judge(self.project, families)
        findings = in_order([*part.weld_findings(self.assembly), *self._of_the_whole])
        return JudgedPackage(self.project, self.assembly, ReleaseBasis.of(part, self.assembly), findings)

    # The records that it rests on.

    def records(self, kind: Kind[Any]) -> QuerySet[Any]:
        """Those of a kind of document or of certificate that `JudgedPackage.used` would have."""
        records = kind.records().filter(project=self.project) if kind.in_project else kind.records()
        if kind.model is PlanPoint:
            return records.live()
        if kind.model is ReleaseNote:
            notes = records.live().values_list("pk", "assembly")
            return records.filter(pk__in=[pk for pk, assembly in notes if fold(assembly) == fold(self.assembly)])
        if kind.model is Concession:
            return self._concessions(records.live())
        if kind.part_of:
            return records.live().filter(**{f"{kind.part_of}__in": self.records(kind.relations[kind.part_of])})

        links = links_of_welds().filter(target_kind=kind.slug)
        made = Standing.objects.exclude(state=PLANNED)
        if not kind.in_project:
            usages = Usage.objects.filter(project=self.project, model=kind.label, sent_with=0)
            records = records.filter(pk__in=usages.values("record_id"))
        if self.assembly:
            welds = self.standings.exclude(state=PLANNED).values("weld_id")
            return records.filter(pk__in=links.filter(source_id__in=welds).values("target_id"))
        if not (kind.in_project or self.states[PLANNED]):
            return records
        is_made = Exists(made.filter(weld=OuterRef("source_id")))
        return records.filter(Exists(links.filter(is_made, project_id=self.project.pk, target_id=OuterRef("pk"))))

    def unsigned(self) -> QuerySet[SignOff]:
        """The sign-offs of its documents that wait, were rejected, or have lost a signature."""
        if not self._kinds_sent:
            return SignOff.objects.none()
        of_its_documents = Q()
        for kind in self._kinds_sent:
            is_used = Exists(self.records(kind).filter(pk=OuterRef("subject_id")))
            of_its_documents |= Q(is_used, subject_model=kind.label)
        lapsed = Lapse.objects.values("signature__sign_off")
        return self._sign_offs.filter(~Q(stage=SIGNED) | Q(pk__in=lapsed)).filter(of_its_documents)

    @cached_property
    def unsent(self) -> Chained[Any]:
        """The documents for which the project has set a route, and that have not been sent for signature."""
        lists = []
        for kind in self._kinds_routed:
            sent = self._sign_offs.filter(subject_model=kind.label).values("subject_id")
            lists.append(self.records(kind).exclude(pk__in=sent).order_by("rank", "pk"))
        return Chained(lists)

    @cached_property
    def _sign_offs(self) -> QuerySet[SignOff]:
        sent = kind_of(SignOff).records().filter(project=self.project).exclude(stage=WITHDRAWN)
        if not self.assembly:
            return sent
        spellings = sent.order_by().values_list("assembly", flat=True).distinct()
        return sent.filter(assembly__in=[name for name in spellings if fold(name) in ("", fold(self.assembly))])

    @cached_property
    def _kinds_routed(self) -> list[Kind[Any]]:
        routed = set(Step.objects.live().filter(project=self.project).values_list("document", flat=True))
        models = (signable.model for signable in SIGNABLES.values() if signable.document in routed)
        return [kind_of(model) for model in models if model is not ReleaseNote]

    @cached_property
    def _kinds_sent(self) -> list[Kind[Any]]:
        sent = SignOff.objects.filter(project=self.project).order_by()
        labels = set(sent.values_list("subject_model", flat=True).distinct())
        return [kind_of(signable.model) for label, signable in SIGNABLES.items() if label in labels]

    @property
    def _kinds_in_use(self) -> set[Kind[Any]]:
        return {*self._kinds_routed, *self._kinds_sent}

    def _concessions(self, concessions: QuerySet[Concession]) -> QuerySet[Concession]:
        sent = SignOff.objects.filter(project=self.project, subject_model=kind_of(Concession).label)
        asked = concessions.filter(
            Q(granted__isnull=False) | Q(pk__in=sent.exclude(stage=WITHDRAWN).values("subject_id"))
        )
        if not self.assembly:
            return asked
        named = asked.values_list("pk", "welds")
        of_the_whole = [pk for pk, welds in named if not welds or self._joints.intersection(map(fold, welds))]
        links = links_of_welds().filter(target_kind="concessions", source_id__in=self.standings.values("weld_id"))
        return asked.filter(Q(pk__in=of_the_whole) | Q(pk__in=links.values("target_id")))

    # Its findings and its welds.

    @cached_property
    def states(self) -> Counter[str]:
        if self.assembly:
            return self._counted("state")
        return Counter(self.freshness.audit.states if self.freshness.audit else {})

    @cached_property
    def causes(self) -> list[Cause]:
        """Each with its count, and without its findings."""
        if not self.assembly:
            return counted_causes(self.freshness.audit.causes_by_nature() if self.freshness.audit else ())
        causes: dict[tuple[str, ...], Cause] = {}
        for cause in (*counted_causes(causes_by_nature(self._of_welds)), *by_cause(self._of_no_weld, 0)):
            key = (cause.nature, cause.severity, cause.rule, cause.title)
            causes[key] = replace(cause, count=cause.count + causes[key].count) if key in causes else cause
        return gravest_first(causes.values())

    def _faults(self) -> Iterator[str]:
        blocking = list(filter(final_release.is_blocking, self.causes))
        yield from cause_lines(
            [*self._with_findings(blocking[:MOST_OBSTACLES]), *blocking[MOST_OBSTACLES:]], MOST_OBSTACLES
        )
        planned = self._names(self.standings.filter(state=PLANNED), self.states[PLANNED])
        jointless = self.standings.filter(gaps__contains=NO_JOINT)
        count = 0
        if self.project.contract.requires(contracts.DESIGN):
            count = jointless.count() if self.assembly else self.results.size_of_list(GAPS, NO_JOINT)
        yield from final_release.weld_faults(self.project, self.states.total(), planned, self._names(jointless, count))

    def _with_findings(self, causes: list[Cause]) -> list[Cause]:
        counts = [(cause.severity, cause.rule, cause.title, cause.count, cause.nature) for cause in causes]
        if not self.assembly:
            return tallied_causes(self.project.pk, counts, FIRST_FINDINGS)
        findings = list(self._of_no_weld)
        for severity, rule, title, _, nature in counts:
            of_cause = self._of_welds.filter(severity=severity, rule=rule, cause=title, nature=nature)
            findings += of_cause[:FIRST_FINDINGS]
        return with_first_findings(causes, in_order(findings), [FIRST_FINDINGS] * len(causes))

    def _names(self, standings: QuerySet[Standing], count: int) -> str:
        if not count:
            return ""
        pks = sorted(standings.values_list("weld_id", flat=True)[:MOST_NAMED])  # any few: the first would take a sort
        lines = self.results.log_lines(pks)
        return first_of([lines[pk].name for pk in pks], count)

    def _counted(self, column: str) -> Counter[str]:
        """Of an assembly. Asked to group them, SQLite would read the whole project in that order."""
        return Counter(self.standings.values_list(column, flat=True))

    def _assemblies(self) -> list[str]:
        totals = RunningTotal.objects.filter(project=self.project, topic=ASSEMBLIES)
        firsts = filter(None, totals.values_list("first_weld", flat=True))
        return [line.assembly for line in self.results.log_lines(firsts).values()]

    # These are of an assembly.

    @property
    def _of_welds(self) -> QuerySet[Finding]:
        return Finding.objects.filter(weld__in=self.standings.values("weld_id"))

    @property
    def _of_no_weld(self) -> list[Finding]:
        return [*self._strays, *self._of_the_whole]

    @cached_property
    def _strays(self) -> list[Finding]:
        """A report of an unknown weld could be of any assembly."""
        return list(Finding.objects.filter(project=self.project, weld=None).exclude(family="").order_by("rule", "rank"))

    @cached_property
    def _of_the_whole(self) -> list[Finding]:
        """Those of its joints are stored. The project's own differ by assembly, and are quick to judge."""
        of_project = list(judge(self.project, ()).joint_findings({}, self.assembly, ()))
        keys = {finding.key for finding in of_project}
        stored = (row for row in self.results.findings_of_joints(self._joints) if not row.family)
        return [*of_project, *(row for row in stored if row.key not in keys and row.rule != hold_points.RULE)]

    @cached_property
    def _joints(self) -> set[str]:
        samples = self.standings.order_by().values_list("sample", flat=True).distinct()
        return {ExtentSample.read(json.loads(sample)).joint for sample in samples}
