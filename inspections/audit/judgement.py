"""Loads a project, or some of its welds, and judges it. Nothing is stored here."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeVar

from inspections.audit.library import LibraryLoader
from inspections.audit.log_rows import audited_kinds, load_rows, load_welds
from inspections.audit.mentions import load_mentions_of_welds, records_naming
from inspections.audit.project import load_cuts, load_project
from inspections.audit.report_facts import load_reports
from inspections.audit.reviews import load_reviews_of_welds
from inspections.models import (
    Examination,
    Finding,
    FitUp,
    HeatTreatment,
    Imperfection,
    Nonconformance,
    Pass,
    Reading,
    RecordReview,
    Report,
    Selection,
    Weld,
)
from inspections.rules import facts, findings, log_rows
from inspections.rules.auditor import Auditor, Chain
from inspections.rules.contract import welder_standard
from inspections.rules.extent import ExtentSample, joint_findings
from inspections.rules.log import Log, NamedWeld, Stray, named_by_family
from inspections.rules.quality import project_findings
from inspections.rules.report_rows import with_report
from inspections.rules.reviews import unreviewed_of_project
from inspections.rules.stores import with_parts
from inspections.rules.weld_numbers import family_of, named_in
from procedures.codes.validity import Use
from weldqa.progress import Progress, silently
from weldqa.projects.models import Project
from weldqa.records import bulk
from weldqa.records.batches import batches
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural

T = TypeVar("T")

FAMILIES_AT_ONCE = 2_500
PARTS_TO_A_JUDGE = 60  # it remembers all that it has judged, so a new one keeps memory bounded
LOG: tuple[Any, ...] = (Weld, Pass, Examination, FitUp, Reading, Imperfection)  # weldqa's own; see `audited_kinds`
NAMING: tuple[Any, ...] = (HeatTreatment, Nonconformance, Selection)
BLANK = Finding()


@dataclass(frozen=True)
class Judgement:
    project: Project
    settings: facts.ProjectFacts
    library: facts.Library
    chains: list[Chain]
    strays: list[Stray]

    def chains_in(self, assembly: str) -> list[Chain]:
        if not assembly:
            return self.chains
        return [chain for chain in self.chains if fold(chain.entry.assembly) == fold(assembly)]

    def weld_findings(self, assembly: str = "") -> Iterator[Finding]:
        """As rows that have not been saved. A report of an unknown weld could be of any assembly."""
        for chain in self.chains_in(assembly):
            weld, dossier = chain.entry.weld, chain.entry
            for finding in chain.findings:
                yield self._row(
                    finding, weld.number, weld.drawing, dossier.name, family=dossier.family, weld_id=weld.pk
                )
        for stray in self.strays:
            yield self._row(stray.finding, stray.subject, family=stray.family)

    def joint_findings(
        self, samples: Mapping[ExtentSample, int], assembly: str = "", joints: Collection[str] | None = None
    ) -> Iterator[Finding]:
        """`samples` must be those of the whole project. With an assembly, only what bears on that.

        `joints` are those of the assembly's samples, where its welds are not this judgement's.
        """
        if joints is None:
            joints = {chain.sample.joint for chain in self.chains_in(assembly)} if assembly else set()
        for joint, finding in joint_findings(self.settings, samples):
            if not assembly or fold(joint.ref.name) in joints:
                yield self._row(finding, joint.ref.name)
        for ref, finding in (*project_findings(self.settings, assembly), *unreviewed_of_project(self.settings)):
            yield self._row(finding, ref.name)

    def all_findings(self, assembly: str = "", others: Iterable[ExtentSample] = ()) -> list[Finding]:
        """`others` are the samples of any welds that were not judged."""
        samples = Counter([*(chain.sample for chain in self.chains), *others])
        return in_order([*self.weld_findings(assembly), *self.joint_findings(samples, assembly)])

    def _row(
        self, finding: findings.RuleFinding, subject: str, drawing: str = "", name: str = "", **more: Any
    ) -> Finding:
        return bulk.like(
            BLANK,
            project_id=self.project.pk,
            subject=subject,
            drawing=drawing,
            name=name or subject,
            rank=_rank(drawing, subject),
            nature=finding.nature,
            gravity=findings.NATURES.index(finding.nature),
            lacks="\n".join(finding.lacks),
            rule=finding.rule,
            severity=finding.severity,
            clause=finding.clause,
            message=finding.message,
            cause=finding.cause,
            refs=finding.refs,
            confirmed=finding.confirmed,
            facts=finding.facts,
            key=finding.key(log_rows.label_of(subject, drawing)),
            **more,
        )


@lru_cache(maxsize=1)  # a weld's findings come one after another
def _rank(drawing: str, subject: str) -> str:
    return natural(f"{drawing} {subject}")


class ProjectJudge:
    """Judges a project, whole or a part at a time. A record is loaded and judged once, however many parts cite it."""

    def __init__(
        self, project: Project, use: Mapping[str, Mapping[str, Use]] | None = None, *, is_whole: bool = True
    ) -> None:
        """`use` stands in for the welders' work in every project, where that is not at hand.

        Unless `is_whole`, it is for a few families, and loads nothing that is about other welds.
        """
        self.project, self._use, self._is_whole = project, use, is_whole
        self._cuts: dict[str, facts.PartFacts] = {}
        self._reports: dict[str, facts.ReportFacts] = {}
        settings = load_project(project, (), (), is_whole=is_whole)
        self.settings = replace(settings, cuts=self._cuts, reports=self._reports)
        self._has_reports = Report.objects.filter(project=project).exists()
        self._named = named_by_family(self.settings.mentions, project.suffixes)
        self._loader = LibraryLoader(welder_standard(self.settings.contract))
        self._auditor = Auditor(self.settings, self._loader.library)

    def judge(
        self,
        families: Collection[str] | None = None,
        progress: Progress = silently,
        instead: log_rows.WeldRow | None = None,
    ) -> Judgement:
        progress(tr("Reading the records of {project}", project=self.project))
        log = self.load(families, instead)
        chains = []
        for done, dossier in enumerate(log):
            if not done % 1000:
                progress(tr("Checking welds"), done, len(log))
            chains.append(self._auditor.chain(dossier))
        return Judgement(self.project, self.settings, self._loader.library, chains, log.strays)

    def load(self, families: Collection[str] | None, instead: log_rows.WeldRow | None = None) -> Log:
        """The dossiers of these families, and into the library whatever they cite."""
        project, loader = self.project, self._loader
        welds = load_welds(project, families)
        if instead:
            welds = [instead if weld.pk == instead.pk else weld for weld in welds]
        rows = {kind.model: load_rows(kind, project, families) for kind in audited_kinds()}

        if cut_welds := [weld for weld in welds if weld.part_1 or weld.part_2]:
            cuts = load_cuts(project, cut_welds)
            self._cuts |= cuts
            loader.add_heats(heat for cut in cuts.values() for heat in cut.heats)
            welds = [with_parts(weld, cuts) for weld in welds]
        if self._has_reports:
            reports = load_reports(project, (examination.report for examination in rows[Examination]))
            self._reports |= reports
            loader.add_machines(name for report in reports.values() for name in report.instruments)
            rows[Examination] = [with_report(row, reports) for row in rows[Examination]]

        named = self._named_among(families)
        treatments = (mention for mention, _, _ in named if isinstance(mention, facts.TreatmentFacts))
        loader.add_machines(name for treatment in treatments for name in treatment.machines)
        loader.add_cited_by(welds, rows[Pass], rows[Examination])
        if self._use is not None:
            for stamp, welder in loader.welders.items():
                loader.welders[stamp] = replace(welder, use=self._use.get(stamp, {}))

        every_row = (row for of_kind in rows.values() for row in of_kind)
        return Log(welds, every_row, suffixes=project.suffixes, named=named)

    def _named_among(self, families: Collection[str] | None) -> list[NamedWeld]:
        if families is None:
            return [named for of_family in self._named.values() for named in of_family]
        sources = [self._named]
        if families and not self._is_whole:
            sources.insert(0, named_by_family(self._load_naming(families), self.project.suffixes, families))
        return [
            named for by_family in sources for family in sorted(set(families)) for named in by_family.get(family, ())
        ]

    def _load_naming(self, families: Collection[str]) -> list[facts.Mention]:
        naming = records_naming(self.project, families)
        self._auditor.reviews.add(load_reviews_of_welds(naming[RecordReview]))
        return list(load_mentions_of_welds(self.project, naming))

    @property
    def rests_on_the_log(self) -> bool:
        """Whether what it keeps between two calls would be outdated by a change to a weld or its results."""
        is_kept_by_use = any(welder.use for welder in self._loader.welders.values())
        return is_kept_by_use or bool(self.settings.gates)


def judge(
    project: Project,
    families: Collection[str] | None = None,
    progress: Progress = silently,
    *,
    instead: log_rows.WeldRow | None = None,
    use: Mapping[str, Mapping[str, Use]] | None = None,
) -> Judgement:
    """Judge every weld, or only those of these families. One of them may be judged `instead` as it would be.

    `use` stands in for the welders' work in every project, where that is not at hand.
    """
    return ProjectJudge(project, use, is_whole=families is None).judge(families, progress, instead)


def parts_of_log(project: Project) -> list[Collection[str] | None]:
    """The families of each part. A small project is the one part None."""
    if not Weld.objects.filter(project=project).order_by()[FAMILIES_AT_ONCE:].exists():
        return [None]
    families: set[str] = set()
    for kind in (kind_of(Weld), *audited_kinds()):
        # Void rows are not left out, so that the index alone answers.
        of_kind = kind.model.objects.filter(project=project).order_by().values_list("family", flat=True)
        families.update(of_kind.distinct().iterator(20_000))
    for model in NAMING:
        for labels in model.objects.live().filter(project=project).values_list("welds", flat=True):
            families.update(family_of(named_in(label)[0], project.suffixes) for label in labels)
    return list(batches(sorted(families), FAMILIES_AT_ONCE))


def judge_parts(project: Project, parts: Iterable[Collection[str] | None]) -> Iterator[Judgement]:
    for done, families in enumerate(parts):
        if not done % PARTS_TO_A_JUDGE:
            judging = ProjectJudge(project)
        yield judging.judge(families)


def judge_in_parts(project: Project, progress: Progress = silently) -> Iterator[Judgement]:
    """The whole project, with no more than some thousand welds in memory at once. There is always one part."""
    parts = parts_of_log(project)
    if parts == [None]:
        yield judge(project, progress=progress)
        return
    yield from with_progress(judge_parts(project, parts), parts, progress)


def with_progress(answers: Iterable[T], parts: Iterable[Collection[str] | None], progress: Progress) -> Iterator[T]:
    """Yield the answers, of which there is one for each part, and report how many welds are done."""
    total = sum(len(families or ()) for families in parts)
    progress(tr("Checking welds"), 0, total)
    for done, answer in enumerate(answers, 1):
        progress(tr("Checking welds"), min(done * FAMILIES_AT_ONCE, total), total)
        yield answer


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """Violations first, then errors, then by drawing and subject."""
    return sorted(findings, key=lambda row: (row.gravity, row.severity, row.rank, row.rule, row.message))


def chain_of(weld: Weld, instead: log_rows.WeldRow | None = None) -> Chain | None:
    """None for a weld that is void."""
    chains = judge(weld.project, [weld.family], instead=instead).chains
    return next((chain for chain in chains if chain.entry.weld.pk == weld.pk), None)
