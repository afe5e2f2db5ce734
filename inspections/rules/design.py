"""The joint's calculation, and the weld's size against the joint's."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial

from inspections.rules.as_calculated import unlike_calculated
from inspections.rules.design_revisions import SizeOnTheDay, after_void, made_to_earlier_size
from inspections.rules.facts import CalculationFacts, JointFacts, Library, ProjectFacts, Ref
from inspections.rules.findings import (
    TRACEABILITY,
    ChainLink,
    RuleFinding,
    error,
    missing,
    unregistered,
    warning,
    with_facts,
)
from inspections.rules.premises import weaker_metals
from procedures.codes import terms
from procedures.codes.iso_5817_2014 import LEVELS, THROAT_CLAUSE, throat_shortfall_allowed
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed, unstopped
from weldqa.values.checks import Check, Variable, amount
from weldqa.values.sizes import FilletSize

NAME = tr("Design")
REVIEW = "ISO 3834-2, 5"
ROUNDING = 1e-9
FATIGUE_LIFE = "sn-damage"


def design_link(
    project: ProjectFacts,
    library: Library,
    name: str,
    weld_type: str,
    thickness: Decimal | None,
    measured: FilletSize | None,
    planned: bool,
    metals: tuple[tuple[str, ...], tuple[str, ...]],
    steels: tuple[str, ...] = (),
    made_to: SizeOnTheDay | None = None,
) -> ChainLink:
    """`steels` are those that the log names. `made_to` is given for a weld that was made and not measured."""
    joint = project.joints.get(fold(name))
    if joint is None:
        wanted = (Ref("joints", name),) if name else ()
        what = tr("there is no record of joint {name}", name=name) if name else tr("the log names no joint")
        message = tr("{what}, so neither design nor extent of NDT can be judged", what=what)
        finding = warning("design-fails", TRACEABILITY, message, *wanted, facts={"case": "no-joint", "name": name})
        finding = unregistered(finding, name) if name else missing(finding)
        return ChainLink(NAME, tr("{name} is not on record", name=name) if name else tr("No joint"), wanted, (finding,))

    against = partial(_against_calculations, library, project.units, thickness, (*metals, steels))
    findings = against(joint)
    if weld_type == terms.FILLET:
        findings += _uncalculated(joint)
    if not planned and (weld_type == terms.FILLET or measured or joint.size):
        findings += _size(project, joint, thickness, measured)
    refs = (joint.ref, *(calculation.ref for calculation in joint.calculations))
    if made_to:
        findings += made_to_earlier_size(joint, made_to, project.units)
        refs += tuple(ref for ref in made_to.sources if ref not in refs)
    for void in joint.void_calculations:
        then = _as_under(void, joint)
        under_it = [] if void.obstacle else against(then)
        if not planned and then.size != joint.size:
            under_it += _size(project, then, thickness, measured or joint.size)
        if under_it:
            findings.append(after_void(joint, void, under_it))
            refs += (void.ref,)
    refs += tuple(
        calculation.as_built[measured].ref
        for calculation in joint.calculations
        if measured and measured in calculation.as_built
    )
    return ChainLink(
        NAME,
        _summary(joint, measured, project.units),
        refs,
        tuple(findings),
        tuple(_passed(joint, measured, project.units)),
    )


def _passed(joint: JointFacts, measured: FilletSize | None, units: str) -> Iterator[Check]:
    """What the records show to be in order. What they do not is said by a finding."""
    yield Variable(term("joint"), REVIEW).judged(True, joint.ref.name, tr("on record"))
    for calculation in joint.calculations:
        if not (calculation.obstacle or calculation.failed):
            used = "" if calculation.utilisation is None else f" {calculation.utilisation:.2f}"
            yield Variable(term("calculation"), REVIEW).judged(True, calculation.ref.name + used, tr("no check fails"))
    if joint.size and measured and round(joint.size.throat - measured.throat, 6) <= 0:
        least = tr("{low} or more", low=joint.size.written(units))
        yield Variable(term("size"), THROAT_CLAUSE).judged(True, measured.written(units), least)


def _against_calculations(
    library: Library,
    units: str,
    thickness: Decimal | None,
    metals: tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]],
    joint: JointFacts,
) -> list[RuleFinding]:
    """`metals` are the weld's heats, its batches and the steels in the log."""
    findings = list(calculation_findings(joint, units))
    for calculation in joint.calculations:
        findings += unlike_calculated(calculation, joint, thickness, units)
        findings += weaker_metals(calculation, library, *metals)
    return findings


def _uncalculated(joint: JointFacts) -> Iterator[RuleFinding]:
    """For a joint with fillet welds."""
    if any(calculation.obstacle for calculation in joint.calculations):
        return
    sizing = [calculation for calculation in joint.calculations if calculation.least_throat is not None]
    if any(calculation.scope.purpose != FATIGUE_LIFE for calculation in sizing):
        return
    case = "no-calculation"
    if sizing:
        message = tr(
            "joint {joint} has fillet welds that are checked in fatigue, and not for strength", joint=joint.ref.name
        )
        case = "fatigue-only"
    elif joint.calculations:
        message = tr("joint {joint} has fillet welds and no calculation of their size", joint=joint.ref.name)
    else:
        message = tr("joint {joint} has fillet welds and no calculation", joint=joint.ref.name)
    cause = tr("joints have fillet welds and no calculation of their size")
    yield missing(warning("design-fails", REVIEW, message, joint.ref, cause=cause, facts={"case": case}))


def _as_under(void: CalculationFacts, joint: JointFacts) -> JointFacts:
    """The joint as it stood under a revision that is now void."""
    is_larger = void.issued and void.size and (not joint.size or void.size.throat > joint.size.throat)
    return replace(joint, calculations=(void,), size=void.size if is_larger else joint.size)


def _summary(joint: JointFacts, measured: FilletSize | None, units: str) -> str:
    used = [calculation.utilisation for calculation in joint.calculations if calculation.utilisation is not None]
    parts = [tr("Joint {joint}", joint=joint.ref.name)]
    if joint.size:
        parts.append(tr("size {size}", size=joint.size.written(units)))
    if measured:
        parts.append(tr("measured {size}", size=measured.written(units)))
    if used:
        parts.append(tr("utilisation {used:.2f}", used=max(used)))
    elif not joint.calculations:
        parts.append(tr("no calculation"))
    return ", ".join(parts)


def calculation_findings(joint: JointFacts, units: str) -> Iterator[RuleFinding]:
    for calculation in joint.calculations:
        refs = (joint.ref, calculation.ref)
        subject = tr(
            "calculation {calculation} of joint {joint}", calculation=calculation.ref.name, joint=joint.ref.name
        )
        if calculation.obstacle:
            unknown = "" if calculation.ref.pk else calculation.ref.name
            facts = {"case": "no-answer", "name": unknown, "refused": calculation.is_refused}
            yield warning("design-fails", REVIEW, subject + " " + calculation.obstacle, *refs, facts=facts)
        elif calculation.failed:
            checks = listed(
                tr("{check} at a utilisation of {used:.3f}", check=name, used=used)
                for name, _, used in calculation.failed
            )
            clause = "; ".join(clause for _, clause, _ in calculation.failed)
            message = tr("{subject} fails for {checks}", subject=subject, checks=checks)
            facts = {"case": "fails", "utilisations": [round(used, 3) for _, _, used in calculation.failed]}
            yield error("design-fails", clause, message, *refs, facts=facts)
        elif unlike := _unlike(calculation, joint, units):
            message, premises = tr("{subject} takes {unlike}", subject=subject, unlike=unlike), calculation.premises
            taken = {"share": premises.share, "depth": premises.depth, "complete": premises.complete}
            facts = {"case": "less-weld", "share": joint.share, "depth": joint.depth, "taken": taken}
            yield error("design-fails", REVIEW, message, *refs, facts=facts)
        elif calculation.premises.advisory:
            continue
        elif joint.size:
            yield from _suits(calculation, joint.size, float(joint.share), subject, refs, units)
        elif calculation.utilisation is None and not (joint.depth and calculation.premises.depth):
            message = tr("{subject} checks no size, and the joint gives none", subject=subject)
            yield warning("design-fails", REVIEW, message, *refs, facts={"case": "no-size-checked"})


def _unlike(calculation: CalculationFacts, joint: JointFacts, units: str) -> str:
    """How the joint has less weld than the calculation counts on, if it has."""
    share, depth = calculation.premises.share, calculation.premises.depth
    if share and joint.share < share * (1 - ROUNDING):
        return tr(
            "{taken:.0%} of the length as welded, and the joint has {actual:.0%}", taken=share, actual=joint.share
        )
    if joint.depth and (calculation.premises.complete or (depth and joint.depth < depth * (1 - ROUNDING))):
        taken = tr("complete penetration")
        if depth:
            taken = tr("grooves {depth} deep", depth=amount(Decimal(depth), units=units))
        return tr("{taken}, and the joint's are {depth} deep", taken=taken, depth=amount(joint.depth, units=units))
    return ""


def _suits(
    calculation: CalculationFacts, size: FilletSize, share: float, subject: str, refs: tuple[Ref, ...], units: str
) -> Iterator[RuleFinding]:
    """A calculation may pass for a size that is not the one on the drawing."""
    throat, least, greatest = float(size.throat), calculation.throat_needed(share), calculation.greatest_throat
    if least and throat < least * (1 - ROUNDING):
        needed = amount(Decimal(least), units=units)
        message = tr(
            "{subject} needs a throat of {needed}, and the joint has {size}",
            subject=subject,
            needed=needed,
            size=size.written(units),
        )
        facts = {"case": "too-small", "throat": throat, "needed": round(least, 2)}
        yield error("design-fails", REVIEW, message, *refs, facts=facts)
    elif greatest is not None and throat > greatest * (1 + ROUNDING):
        message = tr(
            "{subject} has a run too short or an edge too thin for {size}", subject=subject, size=size.written(units)
        )
        yield error("design-fails", REVIEW, message, *refs, facts={"case": "too-large", "throat": throat})


def _size(
    project: ProjectFacts, joint: JointFacts, thickness: Decimal | None, measured: FilletSize | None
) -> Iterator[RuleFinding]:
    name = joint.ref.name
    if not joint.size:
        message = tr("joint {name} gives no size to judge its fillets by", name=name)
        cause = tr("joints give no size to judge their fillets by")
        yield missing(warning("undersize", THROAT_CLAUSE, message, joint.ref, cause=cause, facts={"case": "no-size"}))
        return
    if not measured:
        message = tr(
            "no measured size is recorded to set against joint {name}'s {size}",
            name=name,
            size=joint.size.written(project.units),
        )
        facts = {"case": "not-measured", "needed": joint.size.throat}
        yield missing(
            warning(
                "undersize",
                THROAT_CLAUSE,
                message,
                joint.ref,
                cause=tr("fillet welds have no measured size"),
                facts=facts,
            )
        )
        return
    shortfall = round(joint.size.throat - measured.throat, 6)
    if shortfall <= 0:
        return

    # What the records leave open is taken at its most lenient, so that only a sure fault is an error.
    level = project.quality_level or LEVELS[-1]
    walls = [thickness] if thickness else [Decimal(3), Decimal(4)]
    allowed = max(throat_shortfall_allowed(level, joint.size.throat, wall) for wall in walls)
    made, needed = measured.written(project.units), joint.size.written(project.units)
    found = tr("the weld measures {size} where joint {name} needs {needed}", size=made, name=name, needed=needed)
    cause = tr("welds of joint {name} are under size", name=name)
    sizes = {"throat": measured.throat, "needed": joint.size.throat, "level": project.quality_level}
    if shortfall > allowed:
        limit = tr("no shortfall")
        if allowed:
            limit = tr("at most {allowed} less throat", allowed=amount(allowed, units=project.units))
        message = tr("{facts}; level {level} allows {limit}", facts=found, level=level, limit=limit)
        yield _with_ground(
            error("undersize", THROAT_CLAUSE, message, joint.ref, cause=cause, facts={"case": "short", **sizes}),
            joint,
            measured,
        )
        return
    if project.quality_level:
        message = tr("{facts}; level {level} allows that over a short length only", facts=found, level=level)
    else:
        message = tr("{facts}; the project gives no quality level", facts=found)
    cause = tr("{cause}, perhaps within tolerance", cause=cause)
    facts = {"case": "slightly-short", **sizes}
    yield _with_ground(
        warning("undersize", THROAT_CLAUSE, message, joint.ref, cause=cause, facts=facts), joint, measured
    )


def _with_ground(finding: RuleFinding, joint: JointFacts, measured: FilletSize) -> RuleFinding:
    """What the calculations say of the weld as built. Only a concession can close the finding."""
    again = [
        calculation.as_built.get(measured) for calculation in joint.calculations if calculation.least_throat is not None
    ]
    done = [repeat for repeat in again if repeat and not repeat.obstacle]
    if not done or len(done) < len(again):
        return finding
    used = max(repeat.utilisation or 0 for repeat in done)
    failed = listed(name for repeat in done for name, _, _ in repeat.failed)
    outcome = (
        tr("fails for {checks}", checks=failed)
        if failed
        else tr("holds at a utilisation of {used:.2f}, a ground for a concession", used=used)
    )
    message = tr("{message}; recalculated as built, it {outcome}.", message=unstopped(finding.message), outcome=outcome)
    if failed:  # which whoever conceded the size may not have known
        finding = with_facts(finding, fails_as_built=True)
    return replace(finding, message=message, refs=(*finding.refs, *(repeat.ref for repeat in done)))
