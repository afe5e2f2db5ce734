"""BS 449 and the IIW formula, as Hicks's chapter 7 gives them."""

import math

from calculations.methods.codes.basis import KEYS_OF_CODE
from calculations.methods.codes.code import HICKS, DesignCode, PlugRules
from calculations.methods.inputs import refuse
from calculations.methods.sheet import ROUNDING, CodeLimit, Comparison
from weldqa.text.language import tr
from weldqa.values.quantities import STRESS

CLAUSE = tr("BS 449, after Hicks")
IIW = tr("IIW formula, after Hicks")
MILD, HIGH_YIELD = 245, 340  # MPa: the least yield that stands for Grade 43, and for Grade 50


class OfGrades43And50(DesignCode):
    withdrawn = True

    def base_tension(self) -> CodeLimit:
        if self._is_high_yield():
            self.sheet.unconfirmed(tr("215 MPa for Grade 50 in tension"))
        return self._mpa(tr("Parent metal in tension"), "σb", 215 if self._is_high_yield() else 155)

    def base_shear(self) -> CodeLimit:
        if self._is_high_yield():
            self.sheet.unconfirmed(tr("160 MPa for Grade 50 in shear"))
        return self._mpa(tr("Parent metal in shear"), "τb", 160 if self._is_high_yield() else 115)

    def advise_on_run(self, run: float, leg: float) -> None:
        if run < 4 * leg * (1 - ROUNDING):
            self.sheet.warn(tr("A run is under four legs long. BS 449 is recalled, but not confirmed, to forbid that."))

    def least_lap(self, thinner: float) -> CodeLimit:
        self.sheet.unconfirmed(tr("a lap of four thicknesses in BS 449"))
        return CodeLimit(4 * thinner, "BS 449")

    def plug_rules(self, plate: float, depth: float) -> PlugRules:
        if plate >= self.sheet.of(10, "mm"):
            warning = tr(
                "From 10 mm, British practice is to fillet weld round a hole of three thicknesses and 25 mm or "
                "more, and do not fill it ({source}).",
                source=HICKS,
            )
            self.sheet.warn(warning)
        return super().plug_rules(plate, depth)

    def _mpa(self, title: str, symbol: str, value: float) -> CodeLimit:
        return self._stress(title, symbol, self.sheet.of(value, STRESS.metric, STRESS), CLAUSE)

    def _is_high_yield(self) -> bool:
        steel = self.metals.steel
        fy = self.basis.fy
        strength = self.sheet.metric(fy, STRESS) if fy else steel.yield_strength
        if strength < MILD:
            refuse("fy" if fy else "steel", tr("is weaker than Grade 43, and no allowable stress is held for it"))
        if fy or not steel.name.startswith("Grade"):
            self.sheet.assume(
                tr("{steel} is taken as Grade {grade}.", steel=steel.name, grade=50 if strength >= HIGH_YIELD else 43)
            )
        return strength >= HIGH_YIELD


class Bs449(OfGrades43And50):
    title = "BS 449"

    def fillet_stress(self) -> CodeLimit:
        tensile = self.metals.filler.tensile
        if tensile < 410:
            refuse("electrode", tr("BS 449 lists nothing weaker than E43"))
        return self._mpa(
            tr("Stress allowed on the throat"), "τ", 160 if self._is_high_yield() and tensile >= 510 else 115
        )


class Iiw(OfGrades43And50):
    title = tr("The IIW formula")
    keys = KEYS_OF_CODE["iiw"]

    def resolved_stresses(self) -> tuple[CodeLimit, CodeLimit | None]:
        tension, beta = self._factors()
        return self._stress(
            tr("Limit of the combined stress"), "σe = {Pa} / {β}", tension / beta, IIW, Pa=tension, β=beta
        ), None

    def fillet_stress(self) -> CodeLimit:
        tension, beta = self._factors()
        formula = "τ = {Pa} / (√3 × {β})"
        value = tension / (math.sqrt(3) * beta)
        return self._stress(tr("Stress allowed on the throat"), formula, value, IIW, Pa=tension, β=beta)

    def base_tension(self) -> CodeLimit:
        return CodeLimit(self.basis.allowable, IIW) if self.basis.allowable else super().base_tension()

    def material_checks(self) -> list[Comparison]:
        return self.matching_filler(IIW)

    def _factors(self) -> tuple[float, float]:
        if not self.basis.steel:
            return self._given("allowable", tr("the steel's, in tension")), self._given("beta", tr("or else steel"))
        return self.base_tension().value, self.basis.beta or (0.85 if self._is_high_yield() else 0.7)
