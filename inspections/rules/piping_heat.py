"""What ASME B31.3 asks of one weld's preheat and heat treatment, whatever its WPS says."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from inspections.rules.case import WeldCase
from inspections.rules.check_facts import Measurement, measured, of_measurements
from inspections.rules.contract import Excuses
from inspections.rules.deposits import Division
from inspections.rules.facts import CUT_OUT, REJECT, Library, PqrFacts, ProjectFacts, RevisionFacts
from inspections.rules.findings import ChainLink, RuleFinding, clauses, error, missing, warning
from inspections.rules.log import WeldDossier
from inspections.rules.measurements import NAME, measured_link
from inspections.rules.run_names import is_first_run
from procedures.codes import terms
from procedures.codes.b31_3.exemptions import CLAUSE, FIVE_EIGHTHS, check_exemption
from procedures.codes.b31_3.heat_treatment import HOLDS
from procedures.codes.b31_3.joint import ParentMetal, PipingJoint, at_most
from procedures.codes.b31_3.metals import parent_metal
from procedures.codes.b31_3.preheat import check_preheat
from procedures.codes.metals import samples
from procedures.codes.work import Work
from weldqa.text.language import english, term, tr
from weldqa.text.prose import fold, listed
from weldqa.values import contracts
from weldqa.values.checks import IN_WPS, Check, Range, Variable, Verdict, amount, having

PREHEAT = "preheat"
ONE_PASS_TOLERANCE = Decimal("0.1")  # of the tested heat input


@dataclass(frozen=True, eq=False)
class PipingDemands:
    joint: PipingJoint
    preheat: ChainLink
    as_welded: ChainLink  # what the weld comes to if it was not heat treated


class AsMade(NamedTuple):
    """What a weld's own records add to its work."""

    carbons: tuple[tuple[str, Decimal], ...]  # the highest that each grade's certificates give
    is_repair: bool
    is_one_pass: bool
    before_welding: tuple[Decimal, ...]  # the temperatures that were measured
    between_runs: tuple[Decimal, ...]


def as_made(entry: WeldDossier, carbons: tuple[tuple[str, Decimal], ...]) -> AsMade:
    weld = entry.weld
    before = [fit_up.preheat for fit_up in entry.fit_ups if fit_up.result != REJECT]
    before += [reading.temperature for reading in entry.readings if is_first_run(reading.run)]
    between = [reading.temperature for reading in entry.readings if not is_first_run(reading.run)]
    only_deposit = entry.passes[0].deposit if len(entry.passes) == 1 else None
    return AsMade(
        carbons=carbons,
        is_repair=bool(entry.repair) and weld.remedy != CUT_OUT,
        is_one_pass=bool(only_deposit and weld.thickness and only_deposit >= weld.thickness),
        before_welding=tuple(degrees for degrees in before if degrees is not None),
        between_runs=tuple(degrees for degrees in between if degrees is not None),
    )


class PipingHeatJudge:
    def __init__(self, project: ProjectFacts, library: Library) -> None:
        self.project, self.library, self.contract = project, library, project.contract
        self._demands = cache(self._work_out)
        self._carbons = cache(self._highest_carbons)

    def demands(self, case: WeldCase, tests: tuple[PqrFacts, ...]) -> PipingDemands | None:
        """None where the project's code has no such tables."""
        if not self.contract.construction_code.has_heat_tables:
            return None
        carbons = self._carbons(case.entry.weld.heat_1, case.entry.weld.heat_2)
        made = as_made(case.entry, carbons)
        return self._demands(case.processes, case.revision, tests, made, case.quiet, case.excuses)

    def _work_out(
        self,
        division: Division,
        revision: RevisionFacts | None,
        tests: tuple[PqrFacts, ...],
        made: AsMade,
        quiet: Collection[str],
        excuses: Excuses,
    ) -> PipingDemands:
        work = division.by_process[0]
        metals, doubts = self._metals(work, dict(made.carbons), revision)
        if work.grades and all(work.grades):  # then no other link's finding is about what is lacking here
            quiet = ()
        joint = PipingJoint(
            metals=metals,
            thickness=work.thickness,
            type=work.type,
            depth=work.throat if work.type == terms.FILLET else work.groove_depth,
            is_repair=made.is_repair,
            preheat=_preheat(made, revision),
            layers=terms.SINGLE_RUN if made.is_one_pass else work.layers,
            is_one_pass_qualified=self._is_one_pass_qualified(revision, tests),
            units=self.project.units,
            thicker_part=_thicker_part(work, metals),
            wps_units=revision.wps.demands.units if revision else self.project.units,
        )
        interpass = max(made.between_runs, default=revision.wps.demands.interpass_max if revision else None)

        def shown(checks: Sequence[Check]) -> list[Measurement]:
            """Less the gaps that the contract excuses, and those that another link's finding stands for."""
            kept = (check for check in excuses.kept(checks) if not _is_reported_elsewhere(check, quiet, revision))
            return [measured(check, english(check.variable), _value(check, joint, interpass)) for check in kept]

        preheat = shown(list(check_preheat(joint, interpass))) if metals else []
        refs = [revision.ref] if revision else []
        what = listed(metal.name for metal in metals)
        return PipingDemands(
            joint,
            replace(measured_link(PREHEAT, tr("weld of {metals}", metals=what), preheat, refs), summary=""),
            self._as_welded(joint, shown([*doubts, *check_exemption(joint)]), revision),
        )

    def _metals(
        self, work: Work, analysed: dict[str, Decimal], revision: RevisionFacts | None
    ) -> tuple[tuple[ParentMetal, ...], list[Check]]:
        """With a check for each that cannot be told. A WPS for one P-number says what a part of no known grade is."""
        material = Variable(term("material"), HOLDS)
        metals, doubts = [], []
        for grade in work.grades or (None,):
            if grade is None:
                of_wps = _metals_of_wps(revision)
                metals += of_wps
                doubts += [] if of_wps else [material.missing()]
            elif metal := parent_metal(grade):
                metals.append(replace(metal, analysed_carbon=analysed.get(grade.name)))
            else:
                doubts.append(material.unjudged(tr("the P-number of {grade} is not known", grade=grade.name)))
        return tuple(dict.fromkeys(metals)), doubts

    def _highest_carbons(self, *heats: str) -> tuple[tuple[str, Decimal], ...]:
        found: dict[str, Decimal] = {}
        for heat in filter(None, (self.library.heats.get(fold(name)) for name in heats)):
            for _, test in heat.certificates:
                grade, carbon = self.library.catalogue.grade(test.grade), test.chemistry.get("C")
                if grade and carbon is not None:
                    found[grade.name] = max(carbon, found.get(grade.name, carbon))
        return tuple(sorted(found.items()))

    def _is_one_pass_qualified(self, revision: RevisionFacts | None, tests: Sequence[PqrFacts]) -> bool | None:
        if revision is None:
            return None
        if revision.wps.layers == terms.MULTI_RUN:
            return False
        if tests and all(test.coupon.layers == terms.MULTI_RUN for test in tests):
            return False
        allowed = revision.wps.demands.heat_input
        for test in tests:
            tested = test.coupon.heat_input
            if test.coupon.layers == terms.SINGLE_RUN and tested and allowed.low and allowed.high:
                margin = tested * ONE_PASS_TOLERANCE
                if Range(tested - margin, tested + margin).includes(allowed):
                    return True
        return True if contracts.PQR in self.contract.on_paper and not tests else None

    def _as_welded(
        self, joint: PipingJoint, conditions: Sequence[Measurement], revision: RevisionFacts | None
    ) -> ChainLink:
        checks = tuple(condition.check for condition in conditions)
        refs = (revision.ref,) if revision else ()
        metals = listed(metal.name for metal in joint.metals) or tr("steel")
        about = {"p_numbers": {metal.p_number for metal in joint.metals}, "thickness": joint.thickness}
        findings: list[RuleFinding] = []
        if failed := having(Verdict.BROKEN, checks):
            message = tr(
                "{metals}{wall} must be heat treated, and no PWHT is recorded after the weld: {why}",
                metals=metals,
                wall=tr(" of {wall}", wall=amount(joint.thickness, units=joint.units)) if joint.thickness else "",
                why=listed(map(_unmet, failed)),
            )
            cause = tr("welds of {metals} lack the PWHT that the code asks for", metals=metals)
            facts = {"case": "code", **about, **of_measurements(conditions, failed)}
            finding = error("pwht", f"{HOLDS}; Table 331.1.3", message, *refs, cause=cause, facts=facts)
            finding = replace(finding, confirmed=any(check.confirmed for check in failed))
            findings.append(finding if self._rules_out_pwht(revision) else missing(finding))
        elif doubts := having(Verdict.UNJUDGED, checks):
            why = listed(check.why for check in doubts)
            message = tr("the weld cannot be shown to be exempt from PWHT: {why}", why=why)
            facts = {"case": "exemption-not-shown", **about, **of_measurements(conditions, doubts)}
            findings.append(warning("pwht", clauses(doubts) or CLAUSE, message, *refs, facts=facts))
        return ChainLink(NAME, tr("no PWHT") if findings else tr("as welded"), refs, tuple(findings), checks)

    def _rules_out_pwht(self, revision: RevisionFacts | None) -> bool:
        """Then the weld is surely as welded. Otherwise only a record may be lacking."""
        if revision is None:
            return False
        return revision.pwht_required is False or contracts.WPS not in self.contract.on_paper


def _unmet(check: Check) -> str:
    if english(check.variable) == "material":
        return tr("{metal} is never exempt", metal=check.actual)
    return tr(
        "to be exempt it needs {variable} {allowed}, not {actual}",
        variable=check.label,
        allowed=check.allowed,
        actual=check.actual,
    )


def _is_reported_elsewhere(check: Check, quiet: Collection[str], revision: RevisionFacts | None) -> bool:
    if check.verdict is not Verdict.UNJUDGED:
        return False
    return english(check.variable) in quiet or (revision is None and check.gap == IN_WPS)


def _value(check: Check, joint: PipingJoint, interpass: Decimal | None) -> object:
    """Metric, since a check's own `actual` is worded in the project's units."""
    values = {
        "preheat": joint.preheat,
        "interpass temperature": interpass,
        "thickness": joint.thickness,
        "throat": joint.control_thickness,
        "control thickness": joint.control_thickness,
    }
    is_thin_as_logged = at_most(joint.control_thickness, FIVE_EIGHTHS.mm(joint.units))
    if check.verdict and is_thin_as_logged:  # then the doubt is about a thicker part
        values["control thickness"] = joint.wall
    return values.get(english(check.variable), check.actual)


def _thicker_part(work: Work, metals: Sequence[ParentMetal]) -> Decimal | None:
    """A fitting's certificate gives the thickness of its body, which says nothing of its end."""
    if any(metal.is_fitting for metal in metals):
        return None
    return max(work.part_thicknesses, default=None)


def _preheat(made: AsMade, revision: RevisionFacts | None) -> Decimal | None:
    """The lowest that is on record. A hot reading between runs does not show that the first run was preheated."""
    start = min(made.before_welding, default=revision.wps.demands.preheat_min if revision else None)
    return None if start is None else min((start, *made.between_runs))


def _metals_of_wps(revision: RevisionFacts | None) -> list[ParentMetal]:
    if revision is None:
        return []
    ranges = revision.wps.ranges
    sides = [set(_p_numbers(names)) for names in (ranges.material_groups, ranges.welded_to) if names]
    if any(len(side) != 1 or "" in side for side in sides):
        return []
    return [ParentMetal(side.pop()) for side in sides]


def _p_numbers(names: Sequence[str]) -> Iterator[str]:
    for name in names:
        for grade in samples(name):
            metal = parent_metal(grade) if grade else None
            yield metal.p_number if metal else ""
