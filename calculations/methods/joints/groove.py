"""A butt weld of complete or partial penetration, under force across it, shear along it and bending in its plane."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from calculations.methods.codes.basis import Basis
from calculations.methods.codes.code import DesignCode
from calculations.methods.codes.registry import code_of
from calculations.methods.details.preparations import PREPARATIONS, Groove, groove_of
from calculations.methods.details.sections import draw_groove
from calculations.methods.details.symbols import add_symbol, groove_symbol
from calculations.methods.fillets import PARENT_METAL, WELD_METAL
from calculations.methods.inputs import Force, Moment, OneOf, Parts, Size, refuse
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, CodeLimit, Comparison, Figure, drawn
from calculations.methods.sizes import weigh
from weldqa.text.language import term, tr
from weldqa.values.quantities import AREA, LENGTH, LINE_FORCE, NUMBER, STRESS, VOLUME


class GrooveInputs(Basis):
    heading = tr("Weld and loads")

    penetration: Literal["complete", "partial"] = Field("complete", title=tr("Penetration"))
    preparation: Annotated[str, OneOf(PREPARATIONS)] = Field("single-v", title=tr("Preparation"))
    length: Size = Field(title=tr("Length L"))
    thickness: Parts = Field(title=tr("Thickness"), description=tr("of both parts"))
    depth: Size | None = Field(
        None, title=tr("Depth"), description=tr("of each groove, to check; leave empty to find it")
    )
    submerged_arc: bool = Field(False, title=tr("Submerged arc"), description=tr("it reaches the bottom of a bevel"))
    normal_force: Force = Field(0, title=tr("Force N"), description=tr("across the weld; tension is positive"))
    shear: Force = Field(0, title=tr("Shear V"), description=tr("along the weld"))
    moment: Moment = Field(0, title=tr("Moment M"), description=tr("in the plane of the plate"))

    @classmethod
    def idle(cls, given: Mapping[str, Any]) -> set[str]:
        unused = super().idle(given)
        if given.get("penetration") != "partial":
            unused |= {"depth", "submerged_arc"}
        return unused


TITLE = tr("Groove weld")
INPUTS = GrooveInputs


def calculate(inputs: GrooveInputs, sheet: CalculationSheet, resources: Resources) -> None:
    if not (inputs.normal_force or inputs.shear or inputs.moment):
        refuse("normal_force", tr("give it, a shear or a moment"))
    code = code_of(inputs, sheet, resources)
    length = inputs.length
    thinner = min(inputs.thickness)
    n = inputs.normal_force * inputs.load_factor
    v = abs(inputs.shear) * inputs.load_factor
    m = abs(inputs.moment) * inputs.load_factor
    formula = "fn = {N} / {L} + 6 × {M} / {L}²"
    across = abs(n) / length + 6 * m / length**2
    sheet.step(tr("Force across the weld"), formula, across, LINE_FORCE, N=abs(n), L=length, M=m)
    along = sheet.step(tr("Force along the weld"), "fv = {V} / {L}", v / length, LINE_FORCE, V=v, L=length)
    sheet.assume(tr("The shear is uniform along the weld, and nothing bends the plate out of its plane."))
    if inputs.penetration == "complete":
        if inputs.depth:
            refuse("depth", tr("belongs to partial penetration"))
        parent = _check(code, PARENT_METAL, thinner, (across, code.base_tension()), (along, code.base_shear()))
        sheet.results |= {
            "throat": thinner,
            "throat_stress": math.hypot(across, along) / thinner,
            "utilisation": parent.utilisation,
        }
        sheet.judge([parent, *code.matching_filler(tr("A complete groove is as strong as the plate"))])
        depth = None
    else:
        depth = _partial(inputs, code, across, along, compressed=n / length + 6 * m / length**2 <= 0)
    groove = _groove(inputs, sheet, depth)
    area = sheet.step(tr("Section of the groove"), tr("A, without the cap"), groove.area * sheet.of(1, "mm") ** 2, AREA)
    weigh(sheet, sheet.step(tr("Weld metal"), "V = {A} × {L}", area * length, VOLUME, A=area, L=length))
    sheet.figures.append(Figure(tr("The preparation"), draw_groove(groove, sheet.units)))
    add_symbol(sheet, groove_symbol(groove))
    sheet.premises.complete = depth is None
    sheet.premises.depth = depth and sheet.metric(depth)


def _check(
    code: DesignCode, name: str, throat: float, across: tuple[float, CodeLimit], along: tuple[float, CodeLimit]
) -> Comparison:
    used = math.hypot(across[0] / across[1].value, along[0] / along[1].value) / throat
    symbols = {"fn": across[0], "σ": across[1].value, "fv": along[0], "τ": along[1].value, "a": throat}
    title = tr("Utilisation of the {part}", part=tr(name))
    code.sheet.step(title, "u = √(({fn} / {σ})² + ({fv} / {τ})²) / {a}", used, NUMBER, **symbols)
    normal, shear = (code.sheet.amount(force / throat, STRESS) for force, _ in (across, along))
    return Comparison(
        name, across[1].clause, used, tr("{normal} and {shear}, across and along", normal=normal, shear=shear)
    )


def _partial(inputs: GrooveInputs, code: DesignCode, across: float, along: float, *, compressed: bool) -> float:
    """Size and check a groove of partial penetration, and return the depth of each groove."""
    sheet = code.sheet
    kind = PREPARATIONS[inputs.preparation]
    thinner = min(inputs.thickness)
    if kind.shape == "square" or kind.backed or kind.uneven:
        refuse("preparation", tr("partial penetration takes a plain single or double V, U, J or bevel"))
    normal, shear = code.groove_stresses(compressed=compressed)
    symbols = {"fn": across, "σ": normal.value, "fv": along, "τ": shear.value, "sides": kind.sides}
    required = math.hypot(across / normal.value, along / shear.value) / kind.sides
    sheet.step(
        tr("Throat of each groove"), "a = √(({fn} / {σ})² + ({fv} / {τ})²) / {sides}", required, LENGTH, **symbols
    )
    needs = {WELD_METAL: required}
    least = code.least_groove_throat()
    if least:
        needs[term("minimum throat")] = sheet.step(tr("Minimum throat"), "a", least.value, LENGTH, least.clause)
    loss = sheet.either(1 / 8, 3) if kind.shape == "bevel" and not inputs.submerged_arc else 0.0
    if loss:
        sheet.step(tr("Depth that a hand-welded bevel may miss"), "d0", loss, LENGTH, "Blodgett, Figure 13")
    sheet.sized_by = max(needs, key=lambda name: needs[name])
    specified = sheet.step(
        tr("Depth to specify"),
        tr("the throat and d0, rounded up"),
        sheet.rounded_up(max(needs.values()) + loss),
        LENGTH,
    )
    sheet.results |= {"required_throat": required, "specified_depth": specified}

    depth = inputs.depth or specified
    if depth * kind.sides >= thinner:
        refuse(
            "depth" if inputs.depth else "penetration",
            tr("grooves {depth} deep go through the plate; use complete penetration", depth=sheet.amount(depth)),
        )
    if depth <= loss:
        refuse("depth", tr("leaves the groove no throat"))
    throat = depth - loss
    checks = [_check(code, WELD_METAL, throat * kind.sides, (across, normal), (along, shear))]
    if least:
        checks.append(sheet.reaches(term("minimum throat"), throat, least))
    if inputs.steel or inputs.fy:
        checks.append(_check(code, PARENT_METAL, thinner, (across, code.base_tension()), (along, code.base_shear())))
    else:
        sheet.assume(tr("The parent metal is not checked."))
    sheet.judge([*checks, *code.material_checks()], given=bool(inputs.depth))
    if inputs.depth:
        stress = math.hypot(across, along) / (throat * kind.sides)
        sheet.results |= {"throat": throat, "throat_stress": stress, "utilisation": checks[0].utilisation}
    if kind.sides == 1 and across and not compressed:
        sheet.warn(
            tr("A groove on one side only is eccentric: the joint must be held from turning, or its root opens.")
        )
    sheet.answers[term("Depth to specify")] = f"{drawn(specified, sheet.units)} {LENGTH.unit(sheet.units)}"
    return depth


def _groove(inputs: GrooveInputs, sheet: CalculationSheet, depth: float | None) -> Groove:
    groove = groove_of(inputs.preparation, sheet.metric(min(inputs.thickness)), depth=depth and sheet.metric(depth))
    if depth is None:
        for doubt in groove.doubts:
            sheet.warn(doubt)
    return groove
