"""Loads a project, or some of its welds, and judges it. Nothing is stored here."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from inspections.audit.library import load_library
from inspections.audit.project import load_project
from inspections.models import (
    Examination,
    Finding,
    FitUp,
    HeatTreatment,
    Imperfection,
    Nonconformance,
    Pass,
    Reading,
    Selection,
    Weld,
)
from inspections.models.welds import LogRecord
from inspections.rules import facts, findings, log_rows
from inspections.rules.auditor import Auditor, Chain
from inspections.rules.contract import welder_standard
from inspections.rules.extent import ExtentSample, joint_findings
from inspections.rules.log import Log, Stray
from inspections.rules.quality import project_findings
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

FAMILIES_AT_ONCE = 20_000
LOG: tuple[Any, ...] = (Weld, Pass, Examination, FitUp, Reading, Imperfection)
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
        return (
            [each for each in self.chains if fold(each.entry.assembly) == fold(assembly)] if assembly else self.chains
        )

    def weld_findings(self, assembly: str = "") -> Iterator[Finding]:
        """As rows that have not been saved. A report of an unknown weld could be of any assembly."""
        for chain in self.chains_in(assembly):
            weld = chain.entry.weld
            for finding in chain.findings:
                yield self._row(
                    finding, weld.number, weld.drawing, chain.entry.name, family=chain.entry.family, weld_id=weld.pk
                )
        yield from (self._row(stray.finding, stray.subject, family=stray.family) for stray in self.strays)

    def joint_findings(self, samples: Mapping[ExtentSample, int], assembly: str = "") -> Iterator[Finding]:
        """`samples` must be those of the whole project. With an assembly, only what bears on that."""
        own = {each.sample.joint for each in self.chains_in(assembly)} if assembly else set()
        for joint, finding in joint_findings(self.settings, samples):
            if not assembly or fold(joint.ref.name) in own:
                yield self._row(finding, joint.ref.name)
        yield from (self._row(finding, ref.name) for ref, finding in project_findings(self.settings, assembly))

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
            rank=natural(f"{drawing} {subject}"),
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

    def rows(model: type[LogRecord], shape: Any) -> list[Any]:
        # Sorted here, or SQLite would read the whole project in the order of its ids.
        records = kind_of(model).records().live().filter(project=project).order_by()
        records = records if families is None else records.filter(family__among=families)
        return sorted(map(shape._make, records.values_list(*shape._fields)), key=attrgetter("pk"))

    progress(tr("Reading the records of {project}", project=project))
    welds, passes, examinations = (
        rows(Weld, log_rows.WeldRow),
        rows(Pass, log_rows.PassRow),
        rows(Examination, log_rows.ExaminationRow),
    )
    measured = [
        *rows(FitUp, log_rows.FitUpRow),
        *rows(Reading, log_rows.ReadingRow),
        *rows(Imperfection, log_rows.ImperfectionRow),
    ]
    welds = [instead if instead and weld.pk == instead.pk else weld for weld in welds]
    settings = load_project(project, welds, examinations)
    welds = [with_parts(weld, settings.cuts) for weld in welds]
    instruments = [name for each in settings.reports.values() for name in each.instruments]
    instruments += (
        name for each in settings.mentions if isinstance(each, facts.TreatmentFacts) for name in each.machines
    )
    heats = (name for cut in settings.cuts.values() for name in cut.heats)
    library = load_library(
        welds,
        passes,
        examinations,
        instruments=instruments,
        heats=heats,
        welder_standard=welder_standard(settings.contract),
    )
    if use is not None:
        library = replace(
            library, welders={key: replace(each, use=use.get(key, {})) for key, each in library.welders.items()}
        )
    log = Log(welds, [*passes, *examinations, *measured], settings.mentions, families, project.suffixes)
    auditor = Auditor(settings, library)
    chains = []
    for done, entry in enumerate(log):
        if not done % 1000:
            progress(tr("Checking welds"), done, len(log))
        chains.append(auditor.chain(entry))
    return Judgement(project, settings, library, chains, log.strays)


def judge_in_parts(project: Project, progress: Progress = silently) -> Iterator[Judgement]:
    """The whole project, with no more than some thousand welds in memory at once. There is always one part."""
    live = {model: kind_of(model).records().live().filter(project=project).order_by() for model in (*LOG, *NAMING)}
    if not live[Weld][FAMILIES_AT_ONCE:].exists():
        yield judge(project, progress=progress)
        return
    families = {each for model in LOG for each in live[model].values_list("family", flat=True).iterator(20_000)}
    labels = (label for model in NAMING for own in live[model].values_list("welds", flat=True) for label in own)
    families.update(family_of(named_in(each)[0], project.suffixes) for each in labels)
    for done, part in enumerate(batches(sorted(families), FAMILIES_AT_ONCE)):
        progress(tr("Checking welds"), done * FAMILIES_AT_ONCE, len(families))
        yield judge(project, set(part))


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """Violations first, then errors, then by drawing and subject."""
    return sorted(findings, key=lambda row: (row.gravity, row.severity, row.rank, row.rule, row.message))


def chain_of(weld: Weld, instead: log_rows.WeldRow | None = None) -> Chain | None:
    """None for a weld that is void."""
    chains = judge(weld.project, [weld.family], instead=instead).chains
    return next((each for each in chains if each.entry.weld.pk == weld.pk), None)
