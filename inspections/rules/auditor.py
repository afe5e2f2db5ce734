"""Judges each weld's chain, a link at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import repeat
from operator import attrgetter

from inspections.rules import (
    examinations,
    stores,
)
from inspections.rules.calibration import MachineJudge
from inspections.rules.case import WeldCase
from inspections.rules.case_reader import CaseReader
from inspections.rules.concessions import with_concessions
from inspections.rules.contract import FROM_HEATS as FROM_HEATS
from inspections.rules.contract import FROM_WPS as FROM_WPS
from inspections.rules.design_judge import DesignJudge
from inspections.rules.extent import ExtentSample, sample_of
from inspections.rules.facts import (
    ConcessionFacts,
    JointFacts,
    Library,
    ProjectFacts,
    Ref,
    TreatmentFacts,
)
from inspections.rules.fillers import FillerJudge
from inspections.rules.findings import COMPLIANT, ERROR, OUTCOMES, ChainLink, RuleFinding, outcome_of, softened
from inspections.rules.hold_points import HoldPointJudge
from inspections.rules.hold_time import Hold
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import ExaminationRow
from inspections.rules.materials import MaterialJudge
from inspections.rules.piping_heat import PipingHeatJudge
from inspections.rules.pqr_support import PqrJudge
from inspections.rules.procedure import WpsJudge
from inspections.rules.production import ProductionJudge
from inspections.rules.proof import Proof
from inspections.rules.quality import NonconformanceJudge
from inspections.rules.report_rows import due_again, taken_back
from inspections.rules.reviews import ReviewJudge
from inspections.rules.weld_checks import WELD_CHECKS
from inspections.rules.welders import WelderLinkJudge
from procedures.codes.b31_3.heat_treatment import is_examined_afterwards
from procedures.codes.work import Work
from weldqa.text.language import term
from weldqa.values.checks import Verdict

ON_HOLD, REJECTED, PLANNED, WAITING, ACCEPTED = INSPECTION = (
    term("on hold"),
    term("rejected"),
    term("planned"),
    term("waiting"),
    term("accepted"),
)
STATES = (Verdict.BROKEN.word, Verdict.UNJUDGED.word, Verdict.SOUND.word, PLANNED)
WELD_OUTCOMES = (*OUTCOMES.values(), COMPLIANT, PLANNED)  # the same welds, told apart by the nature of their findings
WORDS = {verdict: verdict.word for verdict in Verdict}

_verdict_of = attrgetter("verdict")


@dataclass(frozen=True, slots=True)
class Chain:
    entry: WeldDossier
    links: tuple[ChainLink, ...]
    work: Work
    joint: JointFacts | None
    hold: Hold
    is_progressive: bool  # whether a rejection asks for tracers
    ovens: tuple[Ref, ...]
    stand_in: JointFacts | None = None  # which gives its extent, if it names no joint
    void_rows: Sequence[ExaminationRow] = ()  # its passes whose report is void
    is_examined_after_pwht: bool = False  # whether its code asks for that, if it has or lacks a PWHT
    verdict: Verdict = field(init=False)  # of its worst link

    def __post_init__(self) -> None:
        object.__setattr__(self, "verdict", max(map(_verdict_of, self.links), default=Verdict.UNJUDGED))

    @property
    def findings(self) -> list[RuleFinding]:
        return [finding for link in self.links for finding in link.findings] if self.verdict else []

    @property
    def refs(self) -> list[Ref]:
        """All that a change to which bears on this weld, with names that are not on record yet."""
        entry = self.entry
        refs = [*self.ovens, *(ref for link in self.links for ref in link.refs)]
        refs += [Ref("reports", examination.report) for examination in entry.examinations if examination.report]
        if entry.assembly:
            refs.append(Ref("assemblies", entry.assembly))
        for treatment in entry.mentioned_by(TreatmentFacts):
            refs += [Ref("equipment", name) for name in treatment.machines]
        if entry.original:
            refs += [Ref("heats", name) for name in entry.original.metals[0] if name]
        return refs + [mention.ref for mention in entry.mentions]

    @property
    def state(self) -> str:
        return PLANNED if self.entry.weld.date is None else WORDS[self.verdict]

    @property
    def outcome(self) -> str:
        if self.entry.weld.date is None:
            return PLANNED
        return outcome_of(self.findings, self.verdict)

    @property
    def sample(self) -> ExtentSample:
        return sample_of(self.entry, self.stand_in, self.is_progressive)

    @property
    def due(self) -> list[str]:
        """The examinations that this very weld still needs."""
        due = examinations.examinations_due(self.entry, self.joint, self.stand_in)
        if self.void_rows:
            for method in due_again(self.void_rows, self.findings):
                if not any(method in methods.split("/") for methods in due):
                    due.append(method)
        return due

    @property
    def inspection(self) -> str:
        """Where the weld stands with the inspectors, whatever the rest of its chain."""
        rules = {finding.rule for finding in self.findings}
        if "nonconformance-open" in rules:
            return ON_HOLD
        if self.entry.weld.date is None:
            return PLANNED
        if "rejection-open" in rules:
            return REJECTED
        faulted = any(
            link.findings for link in self.links if link.name is examinations.NAME and link.verdict is Verdict.BROKEN
        )
        faulted |= any(finding.rule == "ndt-too-early" and finding.severity == ERROR for finding in self.findings)
        return WAITING if self.due or faulted or not rules.isdisjoint(("pwht", "imperfection")) else ACCEPTED


class Auditor:
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        self.project, self.library = project, library
        wps, material = WpsJudge(project, library), MaterialJudge(project, library)
        production = ProductionJudge(project, library)
        self._judges = (
            DesignJudge(project, library),
            wps,
            PqrJudge(project, library),
            WelderLinkJudge(project, library),
            material,
            FillerJudge(project, library),
            MachineJudge(project, library),
            production,
            examinations.ExaminationJudge(project, library),
            HoldPointJudge(project, library),
            NonconformanceJudge(project, library),
        )
        self._production_place = self._judges.index(production)
        self._cases = CaseReader(project, library, wps, material)
        self._piping = PipingHeatJudge(project, library)
        self._proof = Proof(project.contract)
        self.reviews = ReviewJudge(project.reviews)
        self._ovens = cache(partial(stores.ovens_of, library))

    def chain(self, entry: WeldDossier) -> Chain:
        case = self._cases.case(entry)
        judged = [judge.link(case) for judge in self._judges]
        production = judged[self._production_place]
        may_be_treated = production and (production.findings or entry.mentions or entry.repair or entry.repairs)
        links = list(filter(None, judged))
        if entry.weld.date:
            links = list(map(self._proof.earned, links, repeat(case.work.type)))
        for check in WELD_CHECKS:
            if added := check(entry, self.project, self.library):
                links.append(added)
        if self.reviews.known and (changes := self.reviews.link(entry.weld, links)):
            links.append(changes)
        if entry.mentions:
            links = with_concessions(links, entry.mentioned_by(ConcessionFacts))
        return Chain(
            entry,
            tuple(links if entry.weld.date else map(_as_warnings, links)),
            case.work,
            case.joint,
            case.hold,
            self.project.every_welder_sampled,
            self._ovens(entry.metals[1]),
            case.stand_in,
            taken_back(entry, self.project.reports) if self.project.reports else (),
            bool(may_be_treated) and self._is_examined_after_pwht(case),
        )

    def _is_examined_after_pwht(self, case: WeldCase) -> bool:
        if self.project.contract.construction_code.examines_after_pwht:
            return True
        piping = self._piping.demands(case, ())
        return bool(piping and is_examined_afterwards(piping.joint))


def _as_warnings(link: ChainLink) -> ChainLink:
    """Nothing has gone wrong with a weld that has not been made."""
    if link.verdict is not Verdict.BROKEN:
        return link
    return replace(link, findings=tuple(map(softened, link.findings)))
