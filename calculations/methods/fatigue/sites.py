"""The toe and the throat of a joint, each with its curve and the stress that a counted range puts on it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from calculations.methods.details.fatigue import FATIGUE_DETAILS
from calculations.methods.fatigue.curves import Curve
from calculations.methods.fatigue.damage_inputs import LOAD, DamageInputs
from calculations.methods.fatigue.detail_classes import DetailCurves
from calculations.methods.fatigue.places import THROAT, TOE
from calculations.methods.fatigue.standards import AISC_ROOTS, aisc_root_factor
from calculations.methods.geometry import Group
from calculations.methods.inputs import refuse
from calculations.methods.sheet import CalculationSheet
from calculations.methods.weld_group import statics, throat_stresses
from calculations.methods.weld_group.elastic import solve
from calculations.methods.weld_group.loads import Loads
from weldqa.text.language import tr
from weldqa.values.quantities import LINE_FORCE, STRESS


@dataclass(frozen=True)
class Site:
    """Where a crack may start."""

    name: str
    curve: Curve
    scale: float  # MPa for a counted range of 1
    life_factor: float = 1.0


def sites_of(
    inputs: DamageInputs, curves: DetailCurves, unit_value: float
) -> tuple[Site | None, Callable[[float], Site] | None]:
    """The toe, and for a fillet that carries the load, its throat as a function of its size."""
    sheet = curves.sheet
    t = inputs.thickness
    sides = inputs.sides
    toe_class = curves.class_at(TOE)
    throat_class = curves.class_at(THROAT)
    in_weld = inputs.quantity == LOAD and (not inputs.joint_detail or inputs.joint_detail == "fillet-shear")
    if in_weld or (inputs.code == "aisc" and toe_class.upper() in AISC_ROOTS):
        throat_class = toe_class
        toe_class = "" if in_weld else "C"
    if inputs.unfused_root is not None and (inputs.code, throat_class) != ("aisc", "C'"):
        refuse(
            "unfused_root", tr("belongs to class C' of AISC; elsewhere, check a partial groove as a fillet's throat")
        )
    if not throat_class and (inputs.given_throat or inputs.quantity == LOAD):
        loaded = [name for name, detail in FATIGUE_DETAILS.items() if detail.throat]
        refuse(
            "joint_detail",
            tr("a fillet's size or load counts only for {detail}, which has a class for the throat", detail=loaded[0]),
        )
    if toe_class and throat_class and not t:
        refuse("thickness", tr("this key is needed, to pass between the plate's stress and the throat's"))
    force = _peak_force(inputs, sheet) * unit_value if inputs.quantity == LOAD else unit_value * (t or 0) / sides
    plate = sheet.metric(force * sides / t if inputs.quantity == LOAD and t else unit_value, STRESS)
    toe = Site(TOE, curves.curve(toe_class), plate * inputs.scf, curves.life_factor) if toe_class else None
    if not toe:
        sheet.warn(tr("Only the throat is checked. For the toe too, pick cruciform-fillet and give the thickness."))
    if not throat_class:
        return toe, None
    curve = curves.curve(throat_class, THROAT)
    if inputs.quantity == LOAD and curve.is_for_shear and _pulls_across(inputs):
        refuse(
            "loads", tr("part of the force is square to the weld, so a class in shear is too high; use the throat's")
        )
    if inputs.code == "aisc" and throat_class.upper() in AISC_ROOTS:
        return toe, _aisc_root(inputs, sheet, curve, plate, is_groove=throat_class == "C'")
    if toe:
        assumption = tr(
            "The throat's stress is the force on the weld over the throat, with {sides:g} sides welded.", sides=sides
        )
        sheet.assume(assumption)
    else:
        sheet.assume(tr("The throat's stress is the force on the weld over the throat."))
    return toe, lambda throat: Site(THROAT, curve, sheet.metric(force / throat, STRESS))


def _aisc_root(
    inputs: DamageInputs, sheet: CalculationSheet, curve: Curve, plate: float, *, is_groove: bool
) -> Callable[[float], Site]:
    t = inputs.thickness or refuse("thickness", tr("this key is needed for a crack from the root"))
    if is_groove != (inputs.unfused_root is not None) or (inputs.unfused_root or 0) > t or inputs.sides != 2:
        refuse(
            "unfused_root", tr("belongs to class C', and is at most the thickness; C' and C'' are welded on both sides")
        )
    sheet.assume(tr("A crack from the root is judged on the plate's stress, with the strength times R of Appendix 3."))

    def at(throat: float) -> Site:
        factor = aisc_root_factor(t, throat * math.sqrt(2), inputs.unfused_root, sheet.units)
        return Site(THROAT, curve.weakened(factor), plate)

    return at


def _peak_force(inputs: DamageInputs, sheet: CalculationSheet) -> float:
    group = Group(inputs.geometry())
    loads = Loads.of(inputs.loads)
    solution = solve(group, loads.forces, loads.moments(group.centroid))
    sheet.inputs += [statics.welds_listed(group, sheet.units), statics.loads_listed(loads, solution.peaks, sheet.units)]
    sheet.steps += statics.properties(group, sheet.units) + statics.force_at(
        solution, loads, 0, solution.places[0], sheet.units
    )
    sheet.results["peak_force"] = float(solution.peaks[0])
    assumption = tr(
        "A value of 1 puts {force} on the weld, by the elastic method.",
        force=sheet.amount(solution.peaks[0], LINE_FORCE),
    )
    sheet.assume(assumption)
    return float(solution.peaks[0])


def _pulls_across(inputs: DamageInputs) -> bool:
    group = Group(inputs.geometry())
    loads = Loads.of(inputs.loads)
    solution = solve(group, loads.forces, loads.moments(group.centroid))
    across = throat_stresses.worst(solution, lambda along, larger, smaller: (larger**2 + smaller**2) ** 0.5)
    return bool(across.value > 0.15 * solution.peaks[0])
