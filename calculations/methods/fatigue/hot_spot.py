"""The structural stress at a weld's toe, from readings in front of it, by the IIW's rules."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from calculations.methods.fatigue.curve_inputs import OptionalCurveInputs
from calculations.methods.fatigue.detail_classes import DetailCurves
from calculations.methods.fatigue.places import FATIGUE_AT, TOE
from calculations.methods.inputs import Gap, InputStyle, OneOf, Size, Stress, refuse
from calculations.methods.plots import Axis, Plot
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit, SheetListing, shown
from calculations.methods.svg import DASHED, RED
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.quantities import LENGTH, STRESS

# The weight of the stress at each distance: in thicknesses for type a, and in mm for type b.
SCHEMES = {
    "a": {
        "quadratic": {0.4: 2.52, 0.9: -2.24, 1.4: 0.72},
        "linear": {0.4: 1.67, 1.0: -0.67},
        "coarse": {0.5: 1.5, 1.5: -0.5},
    },
    "b": {"quadratic": {4.0: 3.0, 8.0: -3.0, 12.0: 1.0}, "coarse": {5.0: 1.5, 15.0: -0.5}},
}
NEAR = 0.01  # a reading within this share of a distance is at it


class HotSpotInputs(OptionalCurveInputs):
    heading = tr("Readings")

    type: Annotated[str, OneOf(SCHEMES)] = Field(title=tr("Type"), description=tr("a on a plate's face, b on its edge"))
    thickness: Size | None = Field(None, title=tr("Thickness"))
    readings: Annotated[list[tuple[Gap, Stress]], InputStyle.ROWS] = Field(
        min_length=2, title=tr("Readings"), description=tr("a distance from the toe and its stress on each row")
    )
    scheme: Annotated[str, OneOf(SCHEMES["a"])] | None = Field(
        None, title=tr("Scheme"), description=tr("unless given, the one that the readings fit")
    )


TITLE = tr("Hot-spot stress")
INPUTS = HotSpotInputs


def calculate(inputs: HotSpotInputs, sheet: CalculationSheet, resources: Resources) -> None:
    distances, stresses = np.array(sorted(inputs.readings)).T
    if not np.diff(distances).all():
        refuse("readings", tr("has two at one distance"))
    step = (
        sheet.of(1, "mm")
        if inputs.type == "b"
        else inputs.thickness or refuse("thickness", tr("this key is needed for type a"))
    )
    name, weights = _scheme(inputs, sheet, [float(distance) for distance in distances], step)
    if inputs.type == "b" and name == "coarse":
        sheet.unconfirmed(tr("the distances of 5 and 15 mm"))
    values = {
        f"σ{index}": float(np.interp(place * step, distances, stresses)) for index, place in enumerate(weights, 1)
    }
    for (symbol, value), place in zip(values.items(), weights, strict=True):
        sheet.step(tr("Stress at {place}", place=sheet.amount(place * step)), symbol, value, STRESS)
    terms = list(zip(weights.values(), values, strict=True))
    formula = " + ".join(f"{weight:g} × {{{symbol}}}" for weight, symbol in terms).replace("+ -", "− ")
    stress = sum(weight * values[symbol] for weight, symbol in terms)
    clause = tr("IIW, type {type}, {scheme}", type=inputs.type, scheme=name)
    sheet.step(tr("Hot-spot stress"), f"σhs = {formula}", stress, STRESS, clause, **values)
    sheet.results["hot_spot_stress"] = stress
    sheet.answers[term("Hot-spot stress")] = sheet.amount(stress, STRESS)
    sheet.assume(tr("The readings are of the stress square to the toe, on the surface, along a line away from it."))

    labels = (
        tr("Distance from the toe ({unit})", unit=LENGTH.unit(sheet.units)),
        tr("stress ({unit})", unit=STRESS.unit(sheet.units)),
    )
    sheet.inputs.append(
        SheetListing(
            tr("Readings"),
            [labels[0], tr("Stress ({unit})", unit=STRESS.unit(sheet.units))],
            [[shown(d), shown(s)] for d, s in sorted(inputs.readings)[:30]],
        )
    )
    plot = Plot(
        tr("Extrapolation"), Axis.over(labels[0], [0, *distances]), Axis.over(labels[1], [0, stress, *stresses])
    )
    plot.line(distances, stresses, tr("Readings"))
    plot.line([0, *(place * step for place in weights)], [stress, *values.values()], tr("To the toe"), RED, DASHED)
    sheet.figures.append(plot.figure())
    if inputs.cycles:
        curves = DetailCurves(inputs, inputs.thickness, sheet, resources)
        if curves.detail and curves.detail.throat:
            refuse(
                "joint_detail", tr("has a throat, which a hot spot cannot check; use hot-spot-loaded, and sn-damage")
            )
        curve = curves.curve(curves.class_at(TOE))
        allowed = sheet.of(curve.endurable(inputs.cycles / curves.life_factor), STRESS.metric, STRESS)
        sheet.step(
            tr("Range allowed"), tr("S at {cycles} cycles", cycles=shown(inputs.cycles)), allowed, STRESS, curve.name
        )
        sheet.judge([sheet.within(FATIGUE_AT[TOE], abs(stress), CodeLimit(allowed, curve.name), STRESS)])
        sheet.results["utilisation"] = abs(stress) / allowed


def _scheme(
    inputs: HotSpotInputs, sheet: CalculationSheet, distances: list[float], step: float
) -> tuple[str, dict[float, float]]:
    """Choose a scheme whose distances were all read, or else the simplest that the readings span."""
    schemes = {name: weights for name, weights in SCHEMES[inputs.type].items() if inputs.scheme in (None, name)}
    if not schemes:
        refuse("scheme", tr("type {type} has no {scheme} scheme", type=inputs.type, scheme=inputs.scheme))
    for name, weights in schemes.items():
        if all(any(math.isclose(distance, place * step, rel_tol=NEAR) for distance in distances) for place in weights):
            return name, weights
    for name, weights in sorted(schemes.items(), key=lambda pair: pair[0] != "linear"):
        if distances[0] <= min(weights) * step * (1 + NEAR) and distances[-1] >= max(weights) * step * (1 - NEAR):
            sheet.warn(tr("The readings are not at the scheme's distances, so those stresses are interpolated."))
            return name, weights
    needed = listed((tr(" and ").join(shown(place * step) for place in weights) for weights in schemes.values()), "or")
    return refuse(
        "readings", tr("must take in the distances {needed} {unit}", needed=needed, unit=LENGTH.unit(sheet.units))
    )
