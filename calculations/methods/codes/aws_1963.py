"""The AWS building code and bridge specification of 1963, as Blodgett's section 7.4 tabulates them."""

import math

from calculations.methods.codes.basis import KEYS_OF_CODE
from calculations.methods.codes.code import DesignCode, GapRule, by_thickness
from calculations.methods.inputs import refuse
from calculations.methods.sheet import ROUNDING, CodeLimit, Comparison
from weldqa.materials.steels.strengths import KSI
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.quantities import INCH, STRESS

CARBON, LOW_ALLOY = ("A7", "A373", "A36"), ("A441", "A242")
TOPS, LEGS = (1 / 2, 3 / 4, 1.5, 2.25, 6), (3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8)  # Table 3
FATIGUE = {100_000: 8800, 600_000: 7100, 2_000_000: 5100}  # lbf/in for each inch of leg, Tables 8 and 9


class Aws1963(DesignCode):
    withdrawn = True
    short_run_clause = "Blodgett, Figure 7"

    def least_leg(self) -> CodeLimit | None:
        if not (parts := self._parts(tr("minimum size"))):
            return None
        leg = self._inches(by_thickness(parts[1] / self._inches(1), TOPS, LEGS))
        return CodeLimit(min(leg, parts[0]), "Blodgett, Table 3")

    def greatest_leg(self, edge: float) -> CodeLimit:
        thin = edge < self._inches(1 / 4) * (1 - ROUNDING)
        return CodeLimit(edge if thin else edge - self._inches(1 / 16), "Blodgett, Figures 5 and 6")

    def least_lap(self, thinner: float) -> CodeLimit:
        return CodeLimit(max(5 * thinner, self._inches(1)), "Blodgett, Figure 9")

    def bar_end_checks(self, run: float, width: float) -> list[Comparison]:
        clause = "Blodgett, Figure 8"
        return [
            self.sheet.reaches(term("length beside a flat bar"), run, CodeLimit(width, clause)),
            self.sheet.within(term("width of a flat bar"), width, CodeLimit(self._inches(8), clause)),
        ]

    def gap_rule(self) -> GapRule:
        self.sheet.unconfirmed(tr("that the 1963 rule on gaps was that of AWS D1.1"))
        return GapRule(self._inches(1 / 16), CodeLimit(self._inches(3 / 16), "AWS D1.1, 7.21.1"))

    def _inches(self, value: float) -> float:
        return self.sheet.of(value, INCH)

    def _psi(self, value: float, clause: str) -> CodeLimit:
        return self._stress(tr("Stress allowed on the throat"), "τ", self.sheet.of(value, "psi", STRESS), clause)

    def _per_leg(self, force: float, clause: str) -> CodeLimit:
        """The stress on the throat, from a table that rounds a fillet's strength to a force for each inch of leg."""
        q = self.sheet.of(force, "psi", STRESS)
        self._stress(tr("Force allowed for each unit of leg"), "q", q, clause)
        return self._stress(tr("Stress allowed on the throat"), "τ = {q} × √2", q * math.sqrt(2), clause, q=q)

    def _has_e70_on(self, steels: tuple[str, ...]) -> bool:
        steel = self.metals.steel.name
        filler = self.metals.filler
        if steel not in CARBON + LOW_ALLOY:
            refuse("steel", tr("the 1963 tables list only {steels}", steels=listed(CARBON + LOW_ALLOY)))
        if filler.tensile < 60 * KSI * (1 - ROUNDING):
            refuse("electrode", tr("the 1963 tables list nothing weaker than E60"))
        if steel in LOW_ALLOY:
            self.metals.need_low_hydrogen(tr("the 1963 tables ask for {steel}", steel=steel))
        return steel in steels and filler.tensile >= 70 * KSI * (1 - ROUNDING)


class Building(Aws1963):
    title = tr("AWS building code of 1963")

    def fillet_stress(self) -> CodeLimit:
        return self._per_leg(11_200 if self._has_e70_on(("A36", *LOW_ALLOY)) else 9600, "Blodgett, Table 6")

    def throat_stress(self) -> CodeLimit:
        return self._psi(15_800 if self._has_e70_on(("A36", *LOW_ALLOY)) else 13_600, "Blodgett, Table 6")

    def groove_stresses(self, *, compressed: bool) -> tuple[CodeLimit, CodeLimit]:
        return self.base_tension() if compressed else self.throat_stress(), self.throat_stress()

    def least_groove_throat(self) -> CodeLimit | None:
        parts = self._parts(tr("minimum throat"))
        return CodeLimit(math.sqrt(parts[0] * self._inches(1) / 6), "Blodgett, section 4") if parts else None


class Bridge(Aws1963):
    title = tr("AWS bridge specification of 1963")
    keys = KEYS_OF_CODE["aws-1963-bridge"]

    def fillet_stress(self) -> CodeLimit:
        steady = 10_400 if self._is_strong() else 8800
        if self.basis.cycles is None and self.basis.ratio is None:
            return self._per_leg(steady, "Blodgett, Table 7")
        cycles = self._given("cycles", tr("with a ratio"))
        ratio = self._given("ratio", tr("the least load over the greatest"))
        column = next((most_cycles for most_cycles in FATIGUE if cycles <= most_cycles), max(FATIGUE))
        if cycles > column:
            self.sheet.warn(tr("The 1963 tables end at 2,000,000 cycles, and that column is used."))
        clause = tr("Blodgett, Tables 8 and 9, at {cycles:,} cycles", cycles=column)
        of = self.sheet.of
        q = of(FATIGUE[column], "psi", STRESS)
        most = of(steady, "psi", STRESS)
        formula = "τ = min({q} / (1 − {K} / 2), {qmax}) × √2"
        value = min(q / (1 - ratio / 2), most) * math.sqrt(2)
        return self._stress(tr("Stress allowed on the throat"), formula, value, clause, q=q, K=ratio, qmax=most)

    def throat_stress(self) -> CodeLimit:
        self._refuse_fatigue()
        return self._psi(14_700 if self._is_strong() else 12_400, "Blodgett, Table 7")

    def plug_stress(self) -> CodeLimit:
        self._refuse_fatigue()
        self._is_strong()
        return self._psi(12_400, "Blodgett, Table 7")

    def groove_stresses(self, *, compressed: bool) -> tuple[CodeLimit, CodeLimit]:
        refuse("code", tr("the 1963 bridge specification allows no partial-penetration grooves"))

    def base_tension(self) -> CodeLimit:
        return self._parent(tr("Parent metal in tension"), tr("tension"), "σb", 0.55)

    def base_shear(self) -> CodeLimit:
        return self._parent(tr("Parent metal in shear"), tr("shear"), "τb", 0.33)

    def _parent(self, title: str, action: str, symbol: str, share: float) -> CodeLimit:
        self._refuse_fatigue()
        self.sheet.unconfirmed(tr("{share} fy for bridge steel in {action}", share=share, action=action))
        return self._of_yield(title, symbol, share, tr("Bridge practice of the time"))

    def _refuse_fatigue(self) -> None:
        if self.basis.cycles is not None:
            refuse("cycles", tr("here it applies to a fillet's throat only"))

    def _is_strong(self) -> bool:
        if self.metals.steel.name == "A36" and (self.thicker or 0) > self._inches(1) * (1 + ROUNDING):
            self.metals.need_low_hydrogen(tr("the bridge table asks for A36 over 1 in"))
        return self._has_e70_on(LOW_ALLOY)
