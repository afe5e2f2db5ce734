"""The three ways from loads to the force that a fillet must carry, each with its working."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calculations.methods.codes.code import DesignCode
from calculations.methods.fillets import WELD_METAL, FilletAction
from calculations.methods.geometry import Array, Group, Weld
from calculations.methods.inputs import refuse
from calculations.methods.sheet import CalculationStep, CodeLimit, vector
from calculations.methods.weld_group import statics, throat_stresses
from calculations.methods.weld_group.elastic import Solution, solve
from calculations.methods.weld_group.instantaneous_centre import Elements
from calculations.methods.weld_group.loads import Loads
from weldqa.text.language import term, tr
from weldqa.values.quantities import LENGTH, LINE_FORCE

MOST_CENTRES = 2000
MANUAL = "AISC Manual, Part 8"


@dataclass(frozen=True)
class Analysis:
    case: int  # the one that governs
    place: Array  # where
    peaks: Array  # for each case: the force per length that it is ranked by
    actions: list[FilletAction]
    along: Callable[[Weld, Array], Array]  # the size of the force, at shares of a weld's length
    centre: Array | None = None
    greatest: float | None = None  # the true force per length, where `peaks` allow for the welds' direction


def elastic(group: Group, loads: Loads, code: DesignCode) -> Analysis:
    sheet = code.sheet
    solution = solve(group, loads.forces, loads.moments(group.centroid))
    sheet.assume(
        tr("Elastic method: the parts are rigid, and each weld is a line of one throat at its effective length.")
    )
    limits = code.resolved_stresses()
    if limits:
        case, place, actions = _resolved(solution, loads, code, *limits)
    else:
        case = int(solution.peaks.argmax())
        place = solution.places[case]
        sheet.steps += statics.force_at(solution, loads, case, place, sheet.units)
        actions = [FilletAction(WELD_METAL, "f", float(solution.peaks[case]), code.fillet_stress())]

    def along(weld: Weld, shares: Array) -> Array:
        sizes: Array = np.linalg.norm(solution.forces(case, weld.points(shares)), axis=1)
        return sizes

    return Analysis(case, place, solution.peaks, actions, along)


def _resolved(
    solution: Solution, loads: Loads, code: DesignCode, limit: CodeLimit, normal_limit: CodeLimit | None
) -> tuple[int, Array, list[FilletAction]]:
    sheet = code.sheet
    worst = throat_stresses.worst(solution, throat_stresses.combined)
    sheet.assume(tr("Each fillet has equal legs, along z and in the x-y plane, and may lie on either face."))
    sheet.steps += statics.force_at(solution, loads, worst.case, worst.place, sheet.units)
    for title, formula, value in (
        (tr("Along the weld"), "t∥", worst.along),
        (tr("Shear across the throat"), tr("t⊥ = (|fz| + |fn|) / √2, with fn square to the weld"), worst.shear),
        (tr("Normal to the throat"), "n⊥ = ||fz| − |fn|| / √2", worst.normal),
    ):
        sheet.step(title, formula, value, LINE_FORCE)
    symbols = {"n⊥": worst.normal, "t⊥": worst.shear, "t∥": worst.along}
    sheet.step(
        tr("Combined force"), "fe = √({n⊥}² + 3 × ({t⊥}² + {t∥}²))", worst.value, LINE_FORCE, limit.clause, **symbols
    )
    actions = [FilletAction(WELD_METAL, "fe", worst.value, limit)]
    if normal_limit:
        most = throat_stresses.worst(solution, throat_stresses.normal)
        formula = tr("n = (|fz| + |fn|) / √2, in case {case} at {place}", case=most.case + 1, place=vector(most.place))
        force = sheet.step(tr("Largest force normal to a throat"), formula, most.value, LINE_FORCE)
        actions.append(FilletAction(term("weld metal, normal stress"), "n", force, normal_limit))
    return worst.case, worst.place, actions


def about_the_instantaneous_centre(group: Group, loads: Loads, code: DesignCode) -> Analysis:
    if len(loads.names) > MOST_CENTRES:
        refuse("loads", tr("the instantaneous-centre method takes up to {most:,} load cases", most=MOST_CENTRES))
    sheet = code.sheet
    elements = Elements(group)
    moments = loads.moments(group.centroid)
    strengths = [elements.strength(force, moments[case], case) for case, force in enumerate(loads.forces)]
    peaks = np.array([1 / strength.multiple for strength in strengths])
    case = int(peaks.argmax())
    strength = strengths[case]
    peak = float(peaks[case])
    sheet.assume(
        tr("Instantaneous-centre method: the parts are rigid, and the group fails when its first element breaks.")
    )
    sheet.steps.append(statics.moment_about_centroid(group, loads, case, sheet.units))
    centre = None if strength.centre is None else group.centroid + np.append(strength.centre, 0)
    if centre is not None:
        law = tr("where Σ F = P and Σ M = M, for F = (1 + 0.5 sin^1.5 θ) [p (1.9 − 0.9 p)]^0.3")
        sheet.steps.append(
            CalculationStep(tr("Instantaneous centre"), law, tr("by iteration"), vector(centre[:2]), MANUAL)
        )
        sheet.results |= {"centre_x": float(centre[0]), "centre_y": float(centre[1])}
    force = math.hypot(*loads.forces[case])
    if peak and force:
        rule = (
            tr("Σ (1 + 0.5 sin^1.5 θ) l, or 0.85 Lalong + 1.5 Lacross")
            if strength.motion is None
            else tr("Σ F dl along P")
        )
        length = sheet.step(tr("Length that counts"), f"Le = {rule}", force / peak, LENGTH, MANUAL)
        sheet.step(tr("Force on that length"), "f = {P} / {Le}", peak, LINE_FORCE, P=force, Le=length)
    else:
        sheet.step(tr("Force for the basic strength"), "f = M / Σ F r dl", peak, LINE_FORCE, MANUAL)

    def carried(index: int, places: Array, tangents: Array) -> Array:
        pull = loads.forces[index, :2]
        motion = strengths[index].motion
        if motion is not None:
            return float(peaks[index]) * elements.stresses(motion, places, tangents)
        sines: Array = np.abs(tangents @ (pull[1], -pull[0])) / (math.hypot(*pull) or 1)
        return float(peaks[index]) * (1 + 0.5 * sines**1.5)

    def along(weld: Weld, shares: Array) -> Array:
        return carried(case, (weld.points(shares) - group.centroid)[:, :2], weld.tangents(shares)[:, :2])

    forces = np.array([carried(index, elements.places, elements.tangents) for index in range(len(peaks))])
    place = group.centroid + np.append(elements.places[forces[case].argmax()], 0)
    actions = [FilletAction(WELD_METAL, "f", peak, code.fillet_stress())]
    return Analysis(case, place, peaks, actions, along, centre, float(forces.max()))
