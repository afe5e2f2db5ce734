"""Sizes and checks a fillet under a code, whatever put the force on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.methods.codes.code import DesignCode
from calculations.methods.details.symbols import Symbol, add_symbol
from calculations.methods.fillet_inputs import FilletInputs
from calculations.methods.inputs import refuse
from calculations.methods.sheet import HOPELESS, ROUNDING, CodeLimit, Comparison, drawn
from calculations.methods.sizes import ROOT_TWO, size_text, throat_of, weigh
from weldqa.text.language import term, tr
from weldqa.values.quantities import AREA, LENGTH, NUMBER, STRESS, VOLUME
from weldqa.values.sizes import parse_size

WELD_METAL, PARENT_METAL = term("weld metal"), term("parent metal")
MINIMUM_SIZE, MINIMUM_LENGTH = term("minimum size"), term("minimum length")


class FilletAction(NamedTuple):
    """A force per length, and the stress on the throat that it may cause."""

    name: str
    symbol: str
    force: float
    limit: CodeLimit


@dataclass(frozen=True)
class Demand:
    """What a fillet must carry, and the lengths that bear on its size."""

    actions: Sequence[FilletAction]
    resultant: float  # the largest force per length
    length: float | None = None  # of all the welds
    shortest_run: float | None = None
    loaded_length: float = 0.0  # of a joint that is loaded at its end
    counted_leg: CodeLimit | None = None  # the most of a leg that the parent metal can make use of
    on_parent: float | None = None  # the largest force per length, where `resultant` allows for a weld's direction


class Fillet:
    """A fillet under one code. Creating it finds the size that is needed, and `finish` makes the checks."""

    def __init__(self, inputs: FilletInputs, code: DesignCode, demand: Demand) -> None:
        self.inputs = inputs
        self.code = code
        self.demand = demand
        self.sheet = code.sheet
        self.least_leg = code.least_leg()
        self.gap_rule = code.gap_rule() if inputs.gap else None
        self.gap = inputs.gap if inputs.gap and self.gap_rule and inputs.gap > self.gap_rule.ignored else 0.0
        self.caps = {PARENT_METAL: demand.counted_leg} if demand.counted_leg else {}
        if demand.shortest_run and code.short_run_clause:
            self.caps[MINIMUM_LENGTH] = CodeLimit(demand.shortest_run / 4, code.short_run_clause)
        self.on_parent = demand.on_parent or demand.resultant
        self.required_throat = self._required_throat()
        self.specified = self._specified()
        self.legs = inputs.given_legs or self.specified
        if self.legs[0] <= self.gap:
            refuse("gap", tr("leaves the fillet no throat"))

    def counted_throat(self) -> float:
        """What is left of the throat after the gap, and after any limit on how much of it counts."""
        return min([self._throat(), *(cap.value / ROOT_TWO for cap in self.caps.values())])

    def parent_utilisation(self) -> float:
        """The utilisation of the parent metal, if the weld were continuous."""
        return max((check.utilisation for check in self._parent(1.0)), default=0.0)

    def finish(self, run: tuple[float, float] | None = None, more: Sequence[Comparison] = ()) -> None:
        """Check the size that was given, or else the one found, and state the result on the sheet.

        `run` is the length and pitch of an intermittent weld, and `more` holds the method's own checks.
        """
        share = run[0] / run[1] if run else 1.0
        given = self.inputs.given_legs is not None
        if share < 1:
            self._specify_for(share)
        checks = [*self._strength(share, record=given), *self._parent(share), *self._detailing(), *more]
        self.sheet.judge([*checks, *self.code.material_checks()], given=given)
        if (greatest := self._greatest_throat()) is not None:
            self.sheet.results["greatest_throat"] = greatest
        self._state_size()
        self._weigh(share)
        if self.legs[0] == self.legs[1]:
            length, pitch = map(self.sheet.metric, run) if run else (None, None)
            add_symbol(
                self.sheet, Symbol("fillet", size=parse_size(self.sheet.premises.size), length=length, pitch=pitch)
            )

    def _required_throat(self) -> float:
        sheet = self.sheet
        length = self.demand.loaded_length
        throat = max(
            sheet.step(
                tr("Throat for the {check}", check=tr(action.name)),
                f"a = {{{action.symbol}}} / {{limit}}",
                action.force / action.limit.value,
                LENGTH,
                action.limit.clause,
                **{action.symbol: action.force, "limit": action.limit.value},
            )
            for action in self.demand.actions
        )
        if length and not self.code.long_weld_formula:
            sheet.warn(tr("This code, as held here, makes no reduction for a long weld."))
        if throat and self.code.long_weld_formula and self.code.long_weld_factor(length, throat) < 1:
            low = throat
            high = max(throat, length)
            for _ in range(100):  # a β(a) rises with a
                middle = (low + high) / 2
                enough = middle * self.code.long_weld_factor(length, middle) >= throat
                low, high = (low, middle) if enough else (middle, high)
            beta = self._long_weld(high, tr("at the throat that it takes"))
            throat = sheet.step(tr("Throat for a long weld"), "a = {a0} / {β}", high, LENGTH, a0=throat, β=beta)
        leg = sheet.step(tr("Leg for the weld metal"), "z = {a} × √2", throat * ROOT_TWO, LENGTH, a=throat)
        sheet.results |= {"required_throat": throat, "required_leg": leg}
        return throat

    def _long_weld(self, throat: float, where: str) -> float:
        """Record and return β, the reduction for a long weld at this throat."""
        length = self.demand.loaded_length
        beta = self.code.long_weld_factor(self.demand.loaded_length, throat)
        if beta < 1 and self.code.long_weld_formula:
            formula, clause = self.code.long_weld_formula
            self.sheet.step(tr("Long weld, {where}", where=where), formula, beta, NUMBER, clause, l=length, a=throat)
        return beta

    def _specified(self) -> tuple[float, float]:
        """Find the two legs to specify."""
        sheet = self.sheet
        needs = {WELD_METAL: self.required_throat * ROOT_TWO}
        floor = {}  # what each leg must reach, however long the other is
        if self.inputs.base_metal == "leg":
            f = self.on_parent
            limit = self.code.base_shear()
            title = tr("Leg for the parent metal")
            formula = "z = {f} / {τb}"
            floor[PARENT_METAL] = sheet.step(title, formula, f / limit.value, LENGTH, limit.clause, f=f, τb=limit.value)
        if self.least_leg:
            floor[MINIMUM_SIZE] = sheet.step(
                tr("Minimum leg"), "z", self.least_leg.value, LENGTH, self.least_leg.clause
            )
        sheet.sized_by, least = max((needs | floor).items(), key=lambda need: need[1])
        if self.gap_rule and self.gap:
            clause = self.gap_rule.greatest.clause
            least = sheet.step(
                tr("Leg with the gap"), "z = {z0} + {g}", least + self.gap, LENGTH, clause, z0=least, g=self.gap
            )
        formula = tr("the largest, rounded up; set by the {rule}", rule=tr(sheet.sized_by))
        leg = self._rounded(least, tr("Leg to specify"), formula)
        if self.inputs.fixed_leg is None or self.inputs.fixed_leg >= leg:
            return leg, leg
        return self.inputs.fixed_leg, self._other_leg(self.inputs.fixed_leg - self.gap)

    def _specify_for(self, share: float) -> None:
        """Find the leg of an intermittent run, whose welds also carry the force of the gaps between them."""
        continuous = self.sheet.results["continuous_throat"] = self.sheet.results["least_throat"]
        on_parent = self.on_parent / self.code.base_shear().value if self.inputs.base_metal == "leg" else 0
        least = max(continuous * ROOT_TWO, max(self.required_throat * ROOT_TWO, on_parent) / share + self.gap)
        leg = self._rounded(
            least, tr("Leg to specify, for this run"), tr("that for strength over the share, rounded up")
        )
        if self.specified[0] == self.specified[1]:
            self.specified = leg, leg

    def _rounded(self, least: float, title: str, formula: str) -> float:
        """Round a leg up and record it. A finer step is used where a whole one is more than the run or edge allows."""
        most = (self._greatest_throat() or math.inf) * ROOT_TWO * (1 + ROUNDING)
        fine = self.sheet.either(1 / 64, 0.1)
        legs = (self.sheet.rounded_up(least), math.ceil(least / fine) * fine, least)
        leg = next((candidate for candidate in legs if candidate <= most), legs[0])
        throat = self.sheet.rounded_up(least / ROOT_TWO)
        self.sheet.results |= {"least_throat": least / ROOT_TWO, "specified_leg": leg}
        self.sheet.results["specified_throat"] = throat if throat * ROOT_TWO <= most else leg / ROOT_TWO
        return self.sheet.step(title, formula, leg, LENGTH)

    def _other_leg(self, fixed: float) -> float:
        a = self.required_throat
        if fixed <= a * (1 + 1e-6):
            refuse(
                "fixed_leg",
                tr("must be more than the throat that is needed, {throat}", throat=self.sheet.amount(a + self.gap)),
            )
        formula = "z2 = {a} × {z1} / √({z1}² − {a}²)"
        other = a * fixed / math.sqrt(fixed**2 - a**2)
        other = self.sheet.step(tr("The other leg"), formula, other, LENGTH, "Blodgett, Figure 2", a=a, z1=fixed)
        specified = self.sheet.rounded_up(max(other, fixed) + self.gap)
        self.sheet.results |= {"required_other_leg": other, "specified_other_leg": specified}
        return specified

    def _throat(self) -> float:
        return throat_of((self.legs[0] - self.gap, self.legs[1] - self.gap))

    def _strength(self, share: float, *, record: bool) -> list[Comparison]:
        sheet = self.sheet
        throat = self.counted_throat()
        name, cap = min(self.caps.items(), key=lambda named_cap: named_cap[1].value, default=("", None))
        capped = cap is not None and throat < self._throat() * (1 - ROUNDING)
        if not record:
            return [sheet.within(name, self.required_throat * ROOT_TWO, cap)] if cap else []
        short, long = (leg - self.gap for leg in self.legs)
        if short != long:
            sheet.step(tr("Throat"), "a = {z1} × {z2} / √({z1}² + {z2}²)", self._throat(), LENGTH, z1=short, z2=long)
        elif self.gap or not self.inputs.throat:
            title = tr("Throat, less the gap") if self.gap else tr("Throat")
            sheet.step(title, "a = {z} / √2", self._throat(), LENGTH, z=short)
        if cap and capped:
            title = tr("Throat that counts, by the {rule}", rule=tr(name))
            sheet.step(title, "a = {z} / √2", throat, LENGTH, cap.clause, z=cap.value)
        beta = self._long_weld(throat, tr("at the size given"))
        checks = []
        divisor = _divisor_of_stress(beta, share)
        for action in self.demand.actions:
            formula = f"{{{action.symbol}}} / {divisor}"
            symbols = {action.symbol: action.force, "a": throat, "β": beta, "share": share}
            stress = action.force / (throat * beta * share)
            sheet.step(tr("Stress in the {check}", check=tr(action.name)), f"σ = {formula}", stress, STRESS, **symbols)
            checks.append(sheet.within(action.name, stress, action.limit, STRESS))
        used = max(check.utilisation for check in checks)
        stress = self.demand.resultant / (throat * share)
        sheet.results |= {"throat": self._throat(), "throat_stress": stress, "utilisation": used}
        if self.inputs.safety_factor and "safety_factor" in self.code.keys and used:
            n = self.inputs.safety_factor
            sheet.results["safety_factor"] = sheet.step(
                tr("Factor of safety of the weld"), "n = {nd} / {u}", n / used, nd=n, u=used
            )
        return checks

    def _parent(self, share: float) -> list[Comparison]:
        how = self.inputs.base_metal
        f = self.on_parent / share
        if how is None:
            self.sheet.assume(tr("The parent metal beside the weld is not checked in shear."))
            return []
        if how == "leg":
            width = self.legs[0] - self.gap
        else:
            width = self.code.thinner or refuse("thickness", tr("this key is needed to check the parent metal"))
        n = 2 if how == "both-sides" else 1
        limit = self.code.base_shear()
        title = tr("Shear in the parent metal, at the welds") if share < 1 else tr("Shear in the parent metal")
        stress = self.sheet.step(title, "τ = {n} × {f} / {t}", n * f / width, STRESS, n=n, f=f, t=width)
        return [self.sheet.within(PARENT_METAL, stress, limit, STRESS)]

    def _detailing(self) -> list[Comparison]:
        inputs = self.inputs
        code = self.code
        sheet = self.sheet
        run = self.demand.shortest_run
        checks = []
        if self.least_leg:
            leg = self._throat() * ROOT_TWO if code.limits_the_throat else self.legs[0] - self.gap
            checks.append(sheet.reaches(MINIMUM_SIZE, leg, self.least_leg))
        if run and (least := code.least_run(self._throat())):
            checks.append(sheet.reaches(MINIMUM_LENGTH, run, least))
        if run:
            code.advise_on_run(run, self.legs[0])
        if inputs.edge_thickness:
            checks.append(
                sheet.within(term("maximum size"), self.legs[0] - self.gap, code.greatest_leg(inputs.edge_thickness))
            )
        if inputs.gap and self.gap_rule:
            checks.append(sheet.within(term("root gap"), inputs.gap, self.gap_rule.greatest))
        if inputs.lap:
            least = code.least_lap(code.thinner or refuse("thickness", tr("this key is needed to check the lap")))
            if least:
                checks.append(sheet.reaches(term("lap"), inputs.lap, least))
            else:
                sheet.warn(tr("This code, as held here, sets no least lap."))
        return checks

    def _greatest_throat(self) -> float | None:
        """The largest throat that the run and the edge allow. The audit holds a joint's own size against it."""
        bounds = []
        run = self.demand.shortest_run
        inputs = self.inputs
        if run and (least := self.code.least_run(run)) and (shortest := self.code.least_run(0)):
            long_enough = run >= shortest.value * (1 - ROUNDING)
            bounds.append(run * run / least.value + self.gap / ROOT_TWO if long_enough else 0.0)
        if inputs.edge_thickness and not (inputs.legs or inputs.fixed_leg):
            bounds.append((self.code.greatest_leg(inputs.edge_thickness).value + self.gap) / ROOT_TWO)
        return min(bounds, default=None)

    def _state_size(self) -> None:
        sheet = self.sheet
        unit = LENGTH.unit(self.sheet.units)
        legs = " × ".join(dict.fromkeys(drawn(leg, sheet.units) for leg in self.specified))
        hopeless = self.inputs.given_legs is None and sheet.verdict
        sheet.answers[term("Leg to specify")] = tr("none will do") if hopeless else f"{legs} {unit}"
        if self.legs[0] == self.legs[1] and not self.inputs.throat:
            sheet.premises.size = f"z{size_text(sheet.metric(self.legs[0]))}"
        else:
            sheet.premises.size = f"a{size_text(sheet.metric(throat_of(self.legs)))}"

    def _weigh(self, share: float) -> None:
        sheet = self.sheet
        z1, z2 = self.legs
        area = sheet.step(tr("Section of the fillet"), "A = {z1} × {z2} / 2", z1 * z2 / 2, AREA, z1=z1, z2=z2)
        sheet.results["weld_area"] = area
        if length := self.demand.length:
            weigh(
                sheet,
                sheet.step(tr("Weld metal"), "V = {A} × {L}", area * length * share, VOLUME, A=area, L=length * share),
            )
        excess = min(area / (self.specified[0] * self.specified[1] / 2) - 1, HOPELESS)
        if self.inputs.given_legs:
            sheet.results["overwelding"] = max(0.0, excess)
        if excess > 0.005:
            sheet.answers[term("Overwelding")] = tr("{excess:.0%} more than is needed", excess=excess)


def _divisor_of_stress(beta: float, share: float) -> str:
    """The formula of the throat that carries a force, naming only the factors that reduce it."""
    factors = ["{a}"]
    if beta < 1:
        factors.append("{β}")
    if share < 1:
        factors.append("{share}")
    return f"({' × '.join(factors)})" if len(factors) > 1 else factors[0]
