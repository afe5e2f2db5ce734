"""Two side welds whose lengths put their resultant on the line of the load, as for an angle."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from calculations.methods.codes.basis import CodeName
from calculations.methods.codes.code import DesignCode
from calculations.methods.codes.registry import code_of
from calculations.methods.fillet_inputs import FilletInputs
from calculations.methods.fillets import PARENT_METAL, WELD_METAL, Demand, Fillet, FilletAction
from calculations.methods.inputs import Area, Force, Size, refuse
from calculations.methods.joints import sketches
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, Comparison, Figure, drawn
from calculations.methods.sizes import throat_of
from weldqa.text.language import term, tr
from weldqa.values.quantities import FORCE, LENGTH, LINE_FORCE, STRESS

CLAUSE = tr("Shigley, balanced welds")


class BalancedInputs(FilletInputs):
    heading = tr("Member and load")

    force: Force = Field(title=tr("Force F"))
    width: Size = Field(title=tr("Width b"), description=tr("between the two welds"))
    offset: Size = Field(title=tr("Offset e"), description=tr("of the load's line from weld 2"))
    end_weld: bool = Field(False, title=tr("End weld"), description=tr("also welded across the end"))
    member_area: Area | None = Field(None, title=tr("Member area"), description=tr("to check the member in tension"))
    lengths: Annotated[list[Size], Field(min_length=2, max_length=2)] | None = Field(
        None, title=tr("Lengths"), description=tr("of welds 1 and 2, to check; leave empty to find them")
    )
    code: CodeName = Field("aws-d1.1", title=tr("Code"))

    @model_validator(mode="after")
    def _can_balance(self) -> Self:
        if self.offset >= self.width:
            raise ValueError(tr("offset must be less than width, so that the load passes between the welds"))
        if not self.given_legs:
            raise ValueError(tr("give the leg or the throat"))
        if self.base_metal not in (None, "leg"):
            raise ValueError(tr("base_metal is always leg here"))
        return self

    @classmethod
    def idle(cls, given: Mapping[str, Any]) -> set[str]:
        return super().idle(given) | {"fixed_leg", "base_metal"}


TITLE = tr("Balanced welds")
INPUTS = BalancedInputs


def calculate(inputs: BalancedInputs, sheet: CalculationSheet, resources: Resources) -> None:
    code = code_of(inputs, sheet, resources)
    b = inputs.width
    e = inputs.offset
    force = abs(inputs.force) * inputs.load_factor
    legs = inputs.given_legs or (0, 0)
    gap = inputs.gap if inputs.gap and inputs.gap > code.gap_rule().ignored else 0.0
    strength, sized_by = _strength(code, (legs[0] - gap, legs[1] - gap))
    throat = throat_of((legs[0] - gap, legs[1] - gap))
    across = 0.0
    if inputs.end_weld:
        beta = _beta_with_end_weld(inputs, code, force, strength, throat)
        formula = "F3 = min({β} × {q} × {b}, 2 × {F} × min({e}, {b} − {e}) / {b})"
        across = min(beta * strength * b, 2 * force * min(e, b - e) / b)
        sheet.step(tr("Force on the end weld"), formula, across, FORCE, β=beta, q=strength, b=b, F=force, e=e)
    half = " − {F3} / 2" if inputs.end_weld else ""
    symbols = {"F": force, "e": e, "b": b, "F3": across}
    forces = [
        sheet.step(
            tr("Force on weld 1"), "F1 = {F} × {e} / {b}" + half, force * e / b - across / 2, FORCE, CLAUSE, **symbols
        ),
        sheet.step(
            tr("Force on weld 2"),
            "F2 = {F} × ({b} − {e}) / {b}" + half,
            force * (b - e) / b - across / 2,
            FORCE,
            CLAUSE,
            **symbols,
        ),
    ]
    titles = tr("Length of weld 1"), tr("Length of weld 2")
    needed = [
        sheet.step(titles[n - 1], f"l{n} = {{F}} / {{q}}", weld_force / strength, LENGTH, F=weld_force, q=strength)
        for n, weld_force in enumerate(forces, 1)
    ]
    specified = _practical(code, needed, throat, legs[0])
    lengths = inputs.lengths or specified

    peak = max(across / b, *(weld_force / length for weld_force, length in zip(forces, lengths, strict=True)))
    which = tr("given") if inputs.lengths else tr("to specify")
    formula = tr("f = the largest F / l, at the lengths {which}", which=which)
    sheet.step(tr("Largest force on a weld"), formula, peak, LINE_FORCE)
    demand = Demand(
        [FilletAction(WELD_METAL, "f", peak, code.fillet_stress())],
        peak,
        length=sum(lengths) + b if inputs.end_weld else sum(lengths),
        shortest_run=min(lengths),
        loaded_length=max(lengths),
    )
    Fillet(inputs.model_copy(update={"base_metal": "leg"}), code, demand).finish(more=_member(inputs, code, force))
    if not inputs.lengths:
        sheet.checks = [check for check in sheet.checks if not check.holds]
    sheet.results |= {"lengths": needed, "specified_lengths": specified}
    sheet.sized_by = sized_by
    sheet.premises.chosen = {"lengths": lengths}
    words = f"{tr(' and ').join(drawn(length, sheet.units) for length in specified)} {LENGTH.unit(sheet.units)}"
    sheet.answers = {term("Lengths to specify"): words, term("Weld metal"): sheet.answers["Weld metal"]}
    sheet.figures.insert(0, Figure(tr("The welds"), sketches.balanced(sheet, b, e, lengths, end_weld=inputs.end_weld)))


def _strength(code: DesignCode, legs: tuple[float, float]) -> tuple[float, str]:
    """The force per length, and what limits it."""
    if legs[0] <= 0:
        refuse("gap", tr("leaves the fillet no throat"))
    sheet = code.sheet
    weld = code.fillet_stress()
    parent = code.base_shear()
    a = throat_of(legs)
    strengths = {
        WELD_METAL: sheet.step(
            tr("Strength of the weld metal"), "q = {τ} × {a}", weld.value * a, LINE_FORCE, τ=weld.value, a=a
        ),
        PARENT_METAL: sheet.step(
            tr("Strength of the parent metal"),
            "q = {τb} × {z}",
            parent.value * legs[0],
            LINE_FORCE,
            τb=parent.value,
            z=legs[0],
        ),
    }
    return min((strength, name) for name, strength in strengths.items())


def _beta_with_end_weld(
    inputs: BalancedInputs, code: DesignCode, force: float, strength: float, throat: float
) -> float:
    """Find the long-weld factor by iteration: it weakens the end weld too, which lengthens the side welds again."""
    b = inputs.width
    e = inputs.offset
    leg = (inputs.given_legs or (0, 0))[0]
    beta = 1.0
    while True:
        half = min(beta * strength * b / 2, force * min(e, b - e) / b)
        lengths = inputs.lengths or _practical(
            code, [(force * arm / b - half) / strength for arm in (e, b - e)], throat, leg
        )
        if (lower := code.long_weld_factor(max(lengths), throat)) >= beta:
            return beta
        beta = lower


def _practical(code: DesignCode, needed: list[float], throat: float, leg: float) -> list[float]:
    """The lengths to specify: increased for the long-weld reduction and the least length, and rounded up."""
    sheet = code.sheet
    longest = max(needed)
    for _ in range(500):
        longest = min(max(needed) / code.long_weld_factor(longest, throat), 1000 * leg + max(needed))
    beta = code.long_weld_factor(longest, throat)
    if beta * longest < max(needed) * (1 - 1e-6):
        refuse("leg", tr("is too small: no length of weld carries the force, since a long weld loses strength"))
    least = max(4 * leg, run.value if (run := code.least_run(throat)) else 0)
    step = sheet.either(1 / 4, 5)
    # Rounding lengthens the longer weld, which lowers its β a little further.
    lengths = [math.ceil(max(least_length / beta, least) / step - 1e-9) * step for least_length in needed]
    beta = code.long_weld_factor(max(lengths), throat)
    return [
        max(length, math.ceil(least_length / beta / step - 1e-9) * step)
        for least_length, length in zip(needed, lengths, strict=True)
    ]


def _member(inputs: BalancedInputs, code: DesignCode, force: float) -> list[Comparison]:
    if not (area := inputs.member_area):
        return []
    stress = code.sheet.step(tr("Stress in the member"), "σ = {F} / {A}", force / area, STRESS, F=force, A=area)
    code.sheet.results["member_stress"] = stress
    code.sheet.assume(tr("The member's whole area is effective: shear lag is not counted."))
    return [code.sheet.within(term("member in tension"), stress, code.base_tension(), STRESS)]
