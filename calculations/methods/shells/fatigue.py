"""The range between a shell joint's load cases, against the fatigue curves."""

import math
from itertools import combinations

import numpy as np

from calculations.methods.fatigue.detail_classes import DetailCurves
from calculations.methods.fatigue.places import FATIGUE_AT, ROOT, THROAT, TOE
from calculations.methods.fatigue.standards import AISC_ROOTS, aisc_root_factor
from calculations.methods.geometry import Array
from calculations.methods.inputs import refuse
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit, shown
from calculations.methods.shells.inputs import DOUBLE_GROOVE, SINGLE, ShellInputs
from calculations.methods.shells.seam import LineLoads
from calculations.methods.shells.throats import throat_stress
from weldqa.text.language import tr
from weldqa.values.quantities import LENGTH, STRESS


def between_cases(inputs: ShellInputs, loads: LineLoads, counted: np.ndarray) -> tuple[Array, Array, Array] | None:
    """The change in each line load, for every pair of cases."""
    normal, moment, shear = (
        np.concatenate([load, 0 * load[:1]])[:, counted] for load in (loads.normal, loads.moment, loads.shear)
    )
    case_count = len(loads.normal) + 1 if inputs.unloaded else len(loads.normal)
    pairs = np.array(list(combinations(range(case_count), 2)))
    if len(pairs) * counted.sum() > 2e6:
        refuse("results", tr("has too many load cases and nodes to take the range between every pair"))
    if not len(pairs):
        return None
    first, second = pairs.T
    return (
        normal[first] - normal[second],
        moment[first] - moment[second],
        np.linalg.norm(shear[first] - shear[second], axis=-1),
    )


def limits_of(inputs: ShellInputs, sheet: CalculationSheet, resources: Resources) -> dict[str, CodeLimit]:
    with_detail = inputs.model_copy(update={"joint_detail": inputs.joint_detail or "cruciform-fillet"})
    curves = DetailCurves(with_detail, inputs.thickness, sheet, resources)
    limits = {}
    names = {place: curves.class_at(place) for place in (TOE, THROAT)}
    if not names[THROAT]:
        refuse("joint_detail", tr("must be one with a class for the throat, under one of the codes"))
    if inputs.code == "aisc" and names[THROAT] in AISC_ROOTS:
        # Its root classes are on the plate's stress. Weaver puts the throat's own on category F.
        if inputs.weld == SINGLE:
            refuse("code", tr("AISC has no class for the root of a weld on one side"))
        names |= {THROAT: "F", ROOT: names[THROAT]}
    for place, name in names.items():
        curve = curves.curve(name, place)
        cycles = (inputs.cycles or 1) / (curves.life_factor if place == TOE else 1)
        allowed = sheet.of(curve.endurable(cycles), STRESS.metric, STRESS)
        title = tr("Range allowed, {place}", place=tr(place))
        formula = tr("S at {cycles} cycles", cycles=shown(cycles))
        limits[place] = CodeLimit(sheet.step(title, formula, allowed, STRESS, curve.name), curve.name)
    return limits


def _plate_range(inputs: ShellInputs, ranges: tuple[Array, Array, Array]) -> float:
    return float((np.abs(ranges[0]) / inputs.thickness + 6 * np.abs(ranges[1]) / inputs.thickness**2).max())


def _root_factor(inputs: ShellInputs, sheet: CalculationSheet, throat: float) -> float:
    if inputs.weld == DOUBLE_GROOVE:
        return aisc_root_factor(inputs.thickness, 0, max(inputs.thickness - 2 * throat, 0), sheet.units)
    return aisc_root_factor(inputs.thickness, throat * math.sqrt(2), None, sheet.units)


def throat_for_the_root(
    inputs: ShellInputs, sheet: CalculationSheet, ranges: tuple[Array, Array, Array], limit: CodeLimit
) -> float:
    """Find the throat at which the root lasts. If none is enough, the check of the root fails later."""
    needed = _plate_range(inputs, ranges) / limit.value
    low = 0.0
    high = 2 * inputs.thickness
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if _root_factor(inputs, sheet, middle) >= needed else (middle, high)
    return sheet.step(
        tr("Throat for the root"), tr("tw, at which R of Appendix 3 is enough"), high, LENGTH, limit.clause
    )


def judge(
    inputs: ShellInputs,
    sheet: CalculationSheet,
    ranges: tuple[Array, Array, Array],
    throat: float,
    limits: dict[str, CodeLimit],
) -> None:
    plate = inputs.thickness
    found = {
        TOE: _plate_range(inputs, ranges),
        THROAT: float(throat_stress(inputs.weld, throat, plate, *ranges).max()),
    }
    if ROOT in limits:
        found[ROOT] = found[TOE] / _root_factor(inputs, sheet, throat)
    for place, stress in found.items():
        sheet.results[f"{place}_stress_range"] = sheet.step(
            tr("Range at the {place}", place=tr(place)), tr("the largest between two cases"), stress, STRESS
        )
        if limits:
            check = sheet.within(FATIGUE_AT[place], stress, limits[place], STRESS)
            sheet.judge([check], given=bool(inputs.given_throat))
