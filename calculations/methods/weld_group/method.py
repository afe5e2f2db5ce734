"""Fillet welds of any outline, under any forces and moments."""

import numpy as np

from calculations.methods.codes.code import DesignCode
from calculations.methods.codes.registry import code_of
from calculations.methods.fillets import Demand, Fillet
from calculations.methods.geometry import Array, Group, Line
from calculations.methods.inputs import refuse
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, Comparison, Figure
from calculations.methods.weld_group import analyses, statics
from calculations.methods.weld_group.diagram import draw
from calculations.methods.weld_group.inputs import ELASTIC, WeldGroupInputs
from calculations.methods.weld_group.loads import Loads, loads_of
from weldqa.text.language import term, tr
from weldqa.values.quantities import LINE_FORCE, STRESS

TITLE = tr("Weld group")
INPUTS = WeldGroupInputs


def calculate(inputs: WeldGroupInputs, sheet: CalculationSheet, resources: Resources) -> None:
    group = Group(inputs.geometry())
    loads = loads_of(inputs, sheet, resources)
    code = code_of(inputs, sheet, resources)
    sheet.steps += statics.properties(group, inputs.units)
    analysis = _analyse(inputs, group, loads, code)
    peak = float(analysis.peaks.max())
    sheet.inputs += [
        statics.welds_listed(group, inputs.units),
        statics.loads_listed(loads, analysis.peaks, inputs.units),
    ]
    sheet.figures.append(Figure(tr("The weld group"), draw(group, loads, analysis, inputs.units)))
    sheet.results |= {
        "length": group.length,
        **{f"centroid_{axis}": float(value) for axis, value in zip("xyz", group.centroid, strict=True)},
        "ix": float(group.inertia[0, 0]),
        "iy": float(group.inertia[1, 1]),
        "ixy": float(group.second_moments[0, 1]),
        "j": float(group.inertia[2, 2]),
        "peak_force": peak,
        "governing_case": analysis.case + 1,
    }
    sheet.answers[term("Peak force")] = sheet.amount(peak, LINE_FORCE)
    if not peak:
        sheet.warn(tr("Every load is zero."))
    shortest = min(group.run_lengths())
    lap = _lap_length(group, loads.forces) if inputs.end_loaded else 0.0
    fillet = Fillet(
        inputs, code, Demand(analysis.actions, peak, group.length, shortest, lap, on_parent=analysis.greatest)
    )
    bar = code.bar_end_checks(shortest, inputs.bar_width) if inputs.bar_width else []
    if inputs.bar_width and not bar:
        sheet.warn(tr("This code, as held here, has no rule on the width of a flat bar."))
    fillet.finish(more=[*bar, *_member(inputs, group, loads, code)])


def _analyse(inputs: WeldGroupInputs, group: Group, loads: Loads, code: DesignCode) -> analyses.Analysis:
    if (inputs.legs or inputs.fixed_leg) and (inputs.analysis != ELASTIC or code.resolved_stresses()):
        refuse(
            "legs" if inputs.legs else "fixed_leg", tr("unequal legs take the elastic method and the resultant force")
        )
    if inputs.analysis == ELASTIC:
        return analyses.elastic(group, loads, code)
    if "analysis" not in code.keys:
        refuse("analysis", tr("the instantaneous-centre method belongs to AISC 360 and AWS D1.1"))
    return analyses.about_the_instantaneous_centre(group, loads, code)


def _lap_length(group: Group, forces: Array) -> float:
    """The group's greatest extent along any force, or along any line that a force has a part in."""
    sizes = np.linalg.norm(forces, axis=1)
    pulls = np.unique(forces[sizes > 0] / sizes[sizes > 0, None], axis=0)
    lines = ((weld.end - weld.start) / weld.length for weld in group.welds if isinstance(weld, Line))
    directions = [*pulls, *(line for line in lines if (np.abs(pulls @ line) > 1e-6).any())]
    return max((float(np.ptp(group.outline @ direction)) for direction in directions), default=0.0)


def _member(inputs: WeldGroupInputs, group: Group, loads: Loads, code: DesignCode) -> list[Comparison]:
    """The attached part at the welds, with the whole force as tension and the whole moment as bending."""
    area = inputs.member_area
    modulus = inputs.member_modulus
    sheet = code.sheet
    if not (area or modulus):
        return []
    forces, moments = (np.linalg.norm(vectors, axis=1) for vectors in (loads.forces, loads.moments(group.centroid)))
    stresses = forces / (area or np.inf) + moments / (modulus or np.inf)
    case = int(stresses.argmax())
    limit = code.base_tension()
    terms = []
    if area:
        terms.append("{F} / {A}")
    if modulus:
        terms.append("{M} / {Z}")
    formula = " + ".join(terms)
    symbols = {"F": forces[case], "A": area or 0, "M": moments[case], "Z": modulus or 0}
    stress = sheet.step(tr("Stress in the attached part"), f"σ = {formula}", float(stresses[case]), STRESS, **symbols)
    sheet.results["member_stress"] = stress
    if "safety_factor" in code.keys and stress:
        fy = code.metals.fy
        sheet.results["member_safety_factor"] = sheet.step(
            tr("Its factor of safety"), "n = {Sy} / {σ}", fy / stress, Sy=fy, σ=stress
        )
    return [sheet.within(term("attached part"), stress, limit, STRESS)]
