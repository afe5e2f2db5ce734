"""Design without a code: by a stated allowable stress, or by a factor of safety."""

from calculations.methods.codes.basis import KEYS_OF_CODE
from calculations.methods.codes.code import DesignCode
from calculations.methods.sheet import CodeLimit
from weldqa.text.language import tr

SHIGLEY = tr("Shigley, conventional method")


class Allowable(DesignCode):
    title = tr("Stated allowable stress")
    keys = KEYS_OF_CODE["allowable"]

    def fillet_stress(self) -> CodeLimit:
        return CodeLimit(self._given("allowable", tr("the stress allowed on the throat")), tr("Allowable stress"))


class FactorOfSafety(DesignCode):
    """Design against yield, with shear by the distortion-energy theory."""

    title = tr("Factor of safety on yield")
    keys = KEYS_OF_CODE["factor-of-safety"]

    def fillet_stress(self) -> CodeLimit:
        return self._reduced(tr("Stress allowed on the throat"), "τ", 0.577, self.metals.of_filler("yield_strength"))

    def base_tension(self) -> CodeLimit:
        return self._reduced(tr("Parent metal in tension"), "σb", 1, self.metals.fy)

    def base_shear(self) -> CodeLimit:
        return self._reduced(tr("Parent metal in shear"), "τb", 0.577, self.metals.fy)

    def _reduced(self, title: str, symbol: str, share: float, strength: float) -> CodeLimit:
        n = self._given("safety_factor", tr("the factor of safety to design to"))
        multiplier = "" if share == 1 else f"{share} × "
        formula = f"{symbol} = {multiplier}{{Sy}} / {{n}}"
        return self._stress(title, formula, share * strength / n, SHIGLEY, Sy=strength, n=n)
