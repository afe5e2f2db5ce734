"""Judges each weld's chain. Most welds ask what another has asked, so every answer is remembered."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cache, partial

from inspections.rules import (
    calibration,
    design,
    examinations,
    fatigue,
    fillers,
    materials,
    pqr_support,
    procedure,
    production,
    quality,
    results,
    stores,
)
from inspections.rules.concessions import with_concessions
from inspections.rules.contract import FROM_HEATS as FROM_HEATS
from inspections.rules.contract import FROM_WPS as FROM_WPS
from inspections.rules.contract import as_required, excuses_of, without_missing
from inspections.rules.deposits import PassShare, divide, fillers_allowed
from inspections.rules.examiners import judge_examiner
from inspections.rules.extent import ExtentSample
from inspections.rules.facts import (
    VISUAL,
    ConcessionFacts,
    JointFacts,
    Library,
    ProjectFacts,
    Ref,
    RevisionFacts,
    SelectionFacts,
    TreatmentFacts,
)
from inspections.rules.findings import COMPLIANT, OUTCOMES, ChainLink, RuleFinding, extended, outcome_of, softened
from inspections.rules.hold_points import gate_link
from inspections.rules.hold_time import Hold, hold_for
from inspections.rules.log import WeldDossier
from inspections.rules.tracers import first_results
from inspections.rules.weld_checks import WELD_CHECKS
from inspections.rules.welders import WelderJudge
from procedures.codes import terms
from procedures.codes.imperfections import WeldGeometry
from procedures.codes.work import Work
from weldqa.text.language import term, tr
from weldqa.text.prose import fold
from weldqa.values import contracts
from weldqa.values.checks import Verdict
from weldqa.values.sizes import parse_size

ON_HOLD, REJECTED, PLANNED, WAITING, ACCEPTED = INSPECTION = (
    term("on hold"),
    term("rejected"),
    term("planned"),
    term("waiting"),
    term("accepted"),
)
STATES = (Verdict.BROKEN.word, Verdict.UNJUDGED.word, Verdict.SOUND.word, PLANNED)
WELD_OUTCOMES = (*OUTCOMES.values(), COMPLIANT, PLANNED)  # the same welds, told apart by the nature of their findings

NO_PQR_WITHOUT_WPS = ChainLink(pqr_support.PQR, tr("Waits on the WPS"), judged=False)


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

    @property
    def findings(self) -> list[RuleFinding]:
        return [finding for link in self.links for finding in link.findings]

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
        return PLANNED if self.entry.weld.date is None else max(link.verdict for link in self.links).word

    @property
    def outcome(self) -> str:
        if self.entry.weld.date is None:
            return PLANNED
        return outcome_of(self.findings, max(link.verdict for link in self.links))

    @property
    def sample(self) -> ExtentSample:
        entry = self.entry
        return ExtentSample(
            joint=fold(self.stand_in.ref.name if self.stand_in else entry.joint),
            counts=entry.weld.date is not None and not entry.repair,
            methods=tuple(sorted(self._methods_done())),
            welders=tuple(sorted(set(map(fold, entry.welders)))),
            firsts=first_results(entry) if self.is_progressive else (),
        )

    @property
    def due(self) -> list[str]:
        """The examinations that this very weld still needs."""
        entry = self.entry
        wanted = [VISUAL, *(selection.method for selection in entry.mentioned_by(SelectionFacts))]
        if entry.original:
            if not entry.repairs:  # the last repair answers for all that was rejected before it
                earlier = [weld for weld in (entry.original, *entry.original.repairs) if weld is not entry]
                wanted += (rejection.method for weld in earlier for rejection in examinations.open_rejections(weld))
            wanted += examinations.owed_by_repair(entry, self.joint)
        elif joint := self.joint or self.stand_in:
            wanted += (extent.method for extent in joint.extents if extent.percent == 100)
        done = self._methods_done()
        return [methods for methods in dict.fromkeys(wanted) if done.isdisjoint(methods.split("/"))]

    def _methods_done(self) -> set[str]:
        return {examination.method for examination in self.entry.examinations if examination.result}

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
        return WAITING if self.due or faulted or not rules.isdisjoint(("pwht", "imperfection")) else ACCEPTED


class Auditor:
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        self.project, self.library, contract = project, library, project.contract
        wps_on_paper = contracts.WPS in contract.on_paper
        self._waived = cache(lambda link, choice, is_recorded: as_required(link, contract, choice, is_recorded))
        self._excuses = cache(partial(excuses_of, contract))
        self._design = cache(partial(design.design_link, project, library))
        self._material = cache(partial(materials.material_link, library, contract=contract))
        self._steels = cache(partial(materials.steels_of, library))
        self._filler = cache(partial(fillers.filler_link, library, wps_on_paper=wps_on_paper))
        self._machine = cache(self._machine_link)
        self._revision = cache(partial(procedure.revision_in_force, library, on_paper=wps_on_paper))
        self._no_revision = cache(partial(procedure.link_without_revision, library))
        self._wps = cache(partial(procedure.wps_link, library))
        self._pqrs = cache(partial(pqr_support.pqrs_by, library))
        self._pqr = cache(partial(pqr_support.pqr_link, library, on_paper=contracts.PQR in contract.on_paper))
        self._welder = cache(WelderJudge(library).link)
        self._examiner = cache(self._judge_examiner)
        self._divide = cache(divide)
        self._conditions = cache(fatigue.conditions_of)
        self._hold = cache(partial(hold_for, project))
        self._traced = cache(partial(stores.traced, project, library))
        self._deliveries = cache(partial(stores.deliveries_of, project, library))
        self._ovens = cache(partial(stores.ovens_of, library))
        self._stored = cache(partial(stores.consumables, library))
        self._reported = cache(partial(results.report_link, library))

    def _required(self, choice: str, link: ChainLink, is_recorded: bool = True) -> ChainLink:
        return link if self.project.contract.requires(choice) else self._waived(link, choice, is_recorded)

    def _machine_link(self, names: tuple[str, ...], day: date | None) -> ChainLink:
        return self._required(contracts.MACHINE, calibration.machine_link(self.library, names, day))

    def _judge_examiner(
        self, name: str, method: str, day: date | None
    ) -> tuple[tuple[Ref, ...], tuple[RuleFinding, ...]]:
        refs, findings = judge_examiner(self.library, name, method, day)
        return refs, findings if self.project.contract.requires(contracts.EXAMINER) else without_missing(findings)

    def chain(self, entry: WeldDossier) -> Chain:
        weld, day = entry.weld, entry.weld.date
        planned = day is None
        joint = self.project.joints.get(fold(entry.joint))
        weld_type = weld.type or (joint.type if joint else "")
        measured = parse_size(weld.measured_size) if weld.measured_size else None
        size = (joint and joint.size) or measured
        came_in = self._deliveries((weld.part_1, weld.part_2))
        material, grades = self._material((weld.heat_1, weld.heat_2), weld_type, weld.thickness, planned, came_in)
        material = self._required(contracts.MATERIAL, material)
        grades, unknown_steels = self._steels((weld.heat_1, weld.heat_2), grades, weld.steels)
        work = Work(
            type=weld_type,
            thickness=weld.thickness,
            diameter=weld.diameter,
            position=weld.position,
            rotated=terms.iso_position(weld.position) == "PA" or None if weld.rotated is None else weld.rotated,
            throat=size.throat if size else None,
            grades=grades,
            unknown_steels=unknown_steels,
        )
        revision = self._revision(weld.wps, day)
        parts = tuple(PassShare(row.stage, row.process, row.welders, row.deposit) for row in entry.passes)
        division = self._divide(work, revision, weld.welders, parts)
        quiet = FROM_HEATS if material.findings or (planned and not material.applies) else frozenset()
        excuses = self._excuses(revision is not None, not (material.findings or unknown_steels))
        if revision:
            wps = self._wps(weld.wps, revision, division, quiet, excuses)
            pqr = self._pqr(revision, self._pqrs(revision, day), division, quiet, excuses)
        else:
            wps, pqr, quiet = self._no_revision(weld.wps, day), NO_PQR_WITHOUT_WPS, quiet | FROM_WPS
        machines = weld.machines + tuple(name for row in entry.passes for name in row.machines)
        designed = self._design(entry.joint, weld_type, weld.thickness, measured, planned, entry.metals)
        designed = self._required(contracts.DESIGN, designed, bool(joint and (joint.calculations or joint.size)))
        if joint and (conditions := self._conditions(joint)):
            unmet = fatigue.unmet(entry, conditions, self.project.quality_level)
            designed = replace(designed, findings=(*designed.findings, *unmet))
        stand_in = None if entry.joint else self.project.stand_ins.get(weld_type)
        held_like = stand_in if stand_in and stand_in.hold_hours is not None else joint
        batches, hold = _batches(entry, revision), self._hold(held_like, work, revision)
        examined = examinations.examination_link(entry, work, hold, self._examiner)
        filler = self._required(contracts.FILLER, self._filler(revision, batches, planned))
        seam = WeldGeometry(
            weld_type,
            weld.thickness,
            work.throat,
            weld.length,
            bool(weld.diameter),
            revision.wps.layers if revision else "",
            self.project.units,
        )
        links = [
            designed,
            wps,
            pqr,
            self._welder(division, day, quiet, excuses),
            extended(material, self._traced((weld.heat_1, weld.heat_2), (weld.part_1, weld.part_2), day)),
            extended(filler, self._stored(entry.metals[1], entry.welders, day)),
            self._machine(machines, day),
            production.production_link(entry, seam, joint, revision, self.project, self._machine),
            extended(
                examined,
                examinations.extent_link(entry, joint),
                *results.result_links(entry, seam, self.project, self._reported),
            ),
            gate_link(entry, self.project.gates),
            quality.nonconformance_link(entry),
            *(check(entry, self.project, self.library) for check in WELD_CHECKS),
        ]
        judged = with_concessions(filter(None, links), entry.mentioned_by(ConcessionFacts) if entry.mentions else ())
        return Chain(
            entry,
            tuple(map(_as_warnings, judged) if planned else judged),
            work,
            joint,
            hold,
            self.project.every_welder_sampled,
            self._ovens(entry.metals[1]),
            stand_in,
        )


def _batches(entry: WeldDossier, revision: RevisionFacts | None) -> tuple[tuple[str, tuple[str, ...]], ...]:
    used = [(name, revision.wps.every_filler if revision else ()) for name in entry.weld.batches]
    used += [(name, fillers_allowed(revision, row.process)) for row in entry.passes for name in row.batches]
    return tuple(used)


def _as_warnings(link: ChainLink) -> ChainLink:
    """Nothing has gone wrong with a weld that has not been made."""
    if link.verdict is not Verdict.BROKEN:
        return link
    return replace(link, findings=tuple(map(softened, link.findings)))
