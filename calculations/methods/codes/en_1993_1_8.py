"""EN 1993-1-8:2005, section 4."""

import math

from calculations.methods.codes.basis import KEYS_OF_CODE
from calculations.methods.codes.code import DesignCode, GapRule, PlugRules
from calculations.methods.inputs import refuse
from calculations.methods.sheet import ROUNDING, CodeLimit, Comparison
from weldqa.text.language import term, tr

EN = "EN 1993-1-8"
BETA_W = {235: 0.8, 275: 0.85, 355: 0.9, 420: 1.0, 460: 1.0}  # Table 4.1
GAMMA_M2 = 1.25
SIMPLIFIED, DIRECTIONAL = term("simplified"), term("directional")


class En199318(DesignCode):
    title = f"{EN}:2005"
    factored = limits_the_throat = True
    keys = KEYS_OF_CODE["en1993-1-8"]
    variants = {word: {"check": word} for word in (SIMPLIFIED, DIRECTIONAL)}
    long_weld_formula = ("β = 1.2 − 0.2 × {l} / (150 × {a})", f"{EN}, 4.11")

    def fillet_stress(self) -> CodeLimit:
        fu, beta, gamma = self._factors()
        formula = "fvw,d = {fu} / (√3 × {βw} × {γM2})"
        value = fu / (math.sqrt(3) * beta * gamma)
        return self._stress(tr("Design shear strength"), formula, value, f"{EN}, 4.5.3.3", fu=fu, βw=beta, γM2=gamma)

    def resolved_stresses(self) -> tuple[CodeLimit, CodeLimit | None] | None:
        if getattr(self.basis, "check", None) != DIRECTIONAL:
            return None
        fu, beta, gamma = self._factors()
        clause = f"{EN}, 4.5.3.2"
        formula = "σe = {fu} / ({βw} × {γM2})"
        return (
            self._stress(
                tr("Limit of the combined stress"), formula, fu / (beta * gamma), clause, fu=fu, βw=beta, γM2=gamma
            ),
            self._stress(
                tr("Limit of the normal stress"), "σn = 0.9 × {fu} / {γM2}", 0.9 * fu / gamma, clause, fu=fu, γM2=gamma
            ),
        )

    def base_tension(self) -> CodeLimit:
        fy = self.metals.fy
        return self._stress(tr("Parent metal in tension"), "σb = {fy} / {γM0}", fy, "EN 1993-1-1, 6.2.3", fy=fy, γM0=1)

    def base_shear(self) -> CodeLimit:
        fy = self.metals.fy
        formula = "τb = {fy} / (√3 × {γM0})"
        return self._stress(tr("Parent metal in shear"), formula, fy / math.sqrt(3), "EN 1993-1-1, 6.2.6", fy=fy, γM0=1)

    def material_checks(self) -> list[Comparison]:
        if self.thinner and self.thinner < self.sheet.of(4, "mm"):
            self.sheet.warn(tr("Section 4 of {standard} is for parts of 4 mm and more.", standard=EN))
        return self.matching_filler(f"{EN}, 4.2")

    def least_leg(self) -> CodeLimit:
        return CodeLimit(self.sheet.of(3, "mm") * math.sqrt(2), f"{EN}, 4.5.2")

    def least_run(self, throat: float) -> CodeLimit:
        return CodeLimit(max(self.sheet.of(30, "mm"), 6 * throat), f"{EN}, 4.5.1")

    def greatest_leg(self, edge: float) -> CodeLimit:
        return CodeLimit(edge, tr("The edge's own thickness"))

    def gap_rule(self) -> GapRule:
        self.sheet.unconfirmed(tr("that a gap adds to the leg, and may be at most 3 mm"))
        return GapRule(0, CodeLimit(self.sheet.of(3, "mm"), "EN 1090-2, 7.5.8"))

    def long_weld_factor(self, length: float, throat: float) -> float:
        # The floor only keeps an absurdly long lap from dividing by zero; such a weld still fails.
        return min(1.0, max(1.2 - 0.2 * length / (150 * throat), ROUNDING))

    def least_stitch(self, leg: float) -> CodeLimit:
        return self.least_run(leg / math.sqrt(2))

    def greatest_pitch(self, length: float, thinner: float) -> CodeLimit:
        self.sheet.unconfirmed(tr("the gap between intermittent welds, at most 12 thicknesses and 200 mm"))
        return CodeLimit(length + min(12 * thinner, self.sheet.of(200, "mm")), f"{EN}, Figure 4.1")

    def least_groove_throat(self) -> CodeLimit:
        return CodeLimit(self.sheet.of(3, "mm"), f"{EN}, 4.7.2 and 4.5.2")

    def plug_rules(self, plate: float, depth: float) -> PlugRules:
        self.sheet.unconfirmed(tr("the sizes of plug welds in {standard}", standard=EN))
        self.sheet.warn(tr("The spacing of plug welds must also prevent local buckling, which is not checked."))
        clause = f"{EN}, 4.3.5"
        of = self.sheet.of
        return PlugRules(
            CodeLimit(min(plate, max(of(16, "mm"), plate / 2)), clause), CodeLimit(plate + of(8, "mm"), clause)
        )

    def _factors(self) -> tuple[float, float, float]:
        return self.metals.fu, self.basis.beta_w or self._correlation(), self.basis.gamma_m2 or GAMMA_M2

    def _correlation(self) -> float:
        if not self.basis.steel:
            refuse("beta_w", tr("this key is needed, or else steel"))
        grade = self.metals.catalogue.grade(self.basis.steel)
        if grade is None or not grade.name.startswith("S") or grade.nominal_yield not in BETA_W:
            refuse("beta_w", tr("this key is needed, since Table 4.1 does not list {steel}", steel=self.basis.steel))
        return BETA_W[grade.nominal_yield]
