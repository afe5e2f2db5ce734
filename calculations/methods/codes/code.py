"""What every design code can be asked. A limit is None where the code, as held here, has no such rule."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from calculations.methods.codes.basis import CODE_KEYS, Basis
from calculations.methods.codes.metals import Metals
from calculations.methods.inputs import refuse
from calculations.methods.sheet import ROUNDING, CalculationSheet, CodeLimit, Comparison
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.quantities import STRESS

HICKS = "Hicks, chapter 4"


@dataclass(frozen=True)
class GapRule:
    ignored: float  # a gap up to this takes no larger leg
    greatest: CodeLimit


@dataclass(frozen=True)
class PlugRules:
    least_depth: CodeLimit
    least_width: CodeLimit
    greatest_width: CodeLimit | None = None
    longest_slot: CodeLimit | None = None
    spacing_clause: str = ""  # set if plugs stand four widths apart, and slots in line two lengths


class DesignCode:
    title: ClassVar[str]
    withdrawn: ClassVar[bool] = False
    factored: ClassVar[bool] = False  # whether it takes design loads, and not service loads
    keys: ClassVar[frozenset[str]] = frozenset()  # its row of `basis.KEYS_OF_CODE`
    variants: ClassVar[Mapping[str, Mapping[str, str]]] = {"": {}}  # for a comparison of codes
    short_run_clause: ClassVar[str] = ""  # set if a leg counts for at most a quarter of its run
    limits_the_throat: ClassVar[bool] = False  # whether its minimum size is a throat, stated as the equal leg
    long_weld_formula: ClassVar[tuple[str, str] | None] = None  # with its clause

    def __init__(self, basis: Basis, sheet: CalculationSheet, catalogue: Catalogue) -> None:
        self.basis = basis
        self.sheet = sheet
        self.metals = Metals(basis, sheet, catalogue)
        self.thinner = min(basis.thickness) if basis.thickness else None
        self.thicker = max(basis.thickness) if basis.thickness else None
        loads = tr("design values") if self.factored else tr("service values")
        if basis.load_factor != 1:
            loads = tr("{loads}, after the factor of {factor:.4g}", loads=loads, factor=basis.load_factor)
        sheet.assume(tr("{code}. The loads are {loads}.", code=self.label(), loads=loads))
        if self.withdrawn:
            sheet.warn(tr("{code} is withdrawn. Use it to assess old work, and not for new.", code=self.title))
        fields = type(basis).model_fields
        keys_of_other_codes = [key for key in sorted(CODE_KEYS - self.keys) if key in fields]
        unused = [key for key in keys_of_other_codes if getattr(basis, key) != fields[key].default]
        if unused:
            sheet.warn(tr("The code {code} makes no use of {keys}.", code=basis.code, keys=listed(unused)))

    @classmethod
    def label(cls) -> str:
        return tr("{code} (withdrawn)", code=cls.title) if cls.withdrawn else cls.title

    # Stresses

    def fillet_stress(self) -> CodeLimit:
        """The stress allowed for the resultant force on a fillet's throat."""
        raise NotImplementedError

    def throat_stress(self) -> CodeLimit:
        """The shear allowed on any throat. It is a fillet's, unless a code rounds that to a force per leg."""
        return self.fillet_stress()

    def resolved_stresses(self) -> tuple[CodeLimit, CodeLimit | None] | None:
        """The limits of the combined and of the normal stress, or None if forces are not resolved on the throat."""
        return None

    def groove_stresses(self, *, compressed: bool) -> tuple[CodeLimit, CodeLimit]:
        """The stresses allowed across and along the throat of a partial-penetration groove."""
        return self.throat_stress(), self.throat_stress()

    def plug_stress(self) -> CodeLimit:
        return self.throat_stress()

    def base_tension(self) -> CodeLimit:
        return self._of_yield(tr("Parent metal in tension"), "σb", 0.6, tr("Shigley, permissible stresses"))

    def base_shear(self) -> CodeLimit:
        return self._of_yield(tr("Parent metal in shear"), "τb", 0.4, tr("Shigley, permissible stresses"))

    def material_checks(self) -> list[Comparison]:
        return []

    def matching_filler(self, clause: str) -> list[Comparison]:
        self.sheet.premises.matching = True
        self.sheet.assume(tr("The filler is at least as strong as the parent metal."))
        if not (self.sheet.premises.tensile and self.metals.has_filler):
            return []
        parent = CodeLimit(self.sheet.of(self.sheet.premises.tensile, STRESS.metric, STRESS), clause)
        return [self.sheet.reaches(term("filler strength"), self.metals.of_filler("tensile"), parent, STRESS)]

    # Detailing

    def least_leg(self) -> CodeLimit | None:
        self.sheet.assume(tr("No minimum size of fillet is applied."))
        return None

    def least_run(self, throat: float) -> CodeLimit | None:
        return None

    def advise_on_run(self, run: float, leg: float) -> None:
        """Warn where a rule is too doubtful to fail a weld by."""

    def greatest_leg(self, edge: float) -> CodeLimit:
        return CodeLimit(max(edge - self.sheet.of(2, "mm"), min(edge, self.sheet.of(3, "mm"))), HICKS)

    def least_lap(self, thinner: float) -> CodeLimit | None:
        return None

    def bar_end_checks(self, run: float, width: float) -> list[Comparison]:
        return []

    def gap_rule(self) -> GapRule:
        return GapRule(0, CodeLimit(self.sheet.of(3, "mm"), HICKS))

    def long_weld_factor(self, length: float, throat: float) -> float:
        return 1.0

    def least_stitch(self, leg: float) -> CodeLimit:
        """The least length of one weld in an intermittent run."""
        return CodeLimit(max(4 * leg, self.sheet.either(1.5, 38)), tr("Blodgett, minimum effective length"))

    def greatest_pitch(self, length: float, thinner: float) -> CodeLimit | None:
        return None

    def least_groove_throat(self) -> CodeLimit | None:
        return None

    def plug_rules(self, plate: float, depth: float) -> PlugRules:
        """The AWS rules, which Blodgett and Hicks both give."""
        clause = "Blodgett, Figures 10 to 12"
        deep = self.sheet.either(5 / 8, 16)
        return PlugRules(
            least_depth=CodeLimit(min(plate, max(deep, plate / 2)), clause),
            least_width=CodeLimit(plate + self.sheet.either(5 / 16, 8), clause),
            greatest_width=CodeLimit(2.25 * depth, clause),
            longest_slot=CodeLimit(10 * depth, clause),
            spacing_clause=clause,
        )

    # For the codes' own use

    def _stress(self, title: str, formula: str, value: float, clause: str, **symbols: float) -> CodeLimit:
        return CodeLimit(self.sheet.step(title, formula, value, STRESS, clause, **symbols), clause)

    def _of_yield(self, title: str, symbol: str, share: float, clause: str) -> CodeLimit:
        return self._stress(title, f"{symbol} = {share} × {{fy}}", share * self.metals.fy, clause, fy=self.metals.fy)

    def _given(self, key: str, what: str) -> float:
        value: float | None = getattr(self.basis, key)
        if value is None:
            refuse(key, tr("this key is needed: {what}", what=what))
        return value

    def _parts(self, rule: str) -> tuple[float, float] | None:
        """The thinner and the thicker part, or a warning that `rule` could not be judged."""
        if self.thinner and self.thicker:
            return self.thinner, self.thicker
        self.sheet.warn(tr("The {rule} was not checked, since no thickness is given.", rule=rule))
        return None


def by_thickness(thickness: float, tops: Sequence[float], sizes: Sequence[float]) -> float:
    """Look up the size for a thickness. `sizes` has one more entry than `tops`, for what lies above the last."""
    tops_exceeded = [top for top in tops if thickness > top * (1 + ROUNDING)]
    return sizes[len(tops_exceeded)]
