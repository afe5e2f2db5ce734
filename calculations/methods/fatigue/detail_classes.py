"""From a code and a class, or a picked detail, to the design curve at the toe and at the throat."""

from dataclasses import replace
from statistics import NormalDist

from calculations.methods.details.fatigue import FATIGUE_DETAILS, IMPROVEMENTS
from calculations.methods.details.fatigue_sketches import sketch
from calculations.methods.fatigue.curve_inputs import CurveInputs
from calculations.methods.fatigue.curves import Curve
from calculations.methods.fatigue.places import TOE
from calculations.methods.fatigue.standards import STANDARDS, tidied
from calculations.methods.inputs import refuse
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet, Figure
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, nearest
from weldqa.values.quantities import NUMBER, STRESS

GAMMA_MF = {"tolerant-low": 1.0, "tolerant-high": 1.15, "safe-life-low": 1.15, "safe-life-high": 1.35}
FROM_THE_ROOT = ("fillet-shear", "butt-one-side", "butt-backed")
THROAT_CLASSES = ("W", "W1", "W3", "S1", "S2", "36")


class DetailCurves:
    """Finds the classes and the design curves of a detail. `thickness` is the plate's, in the sheet's units."""

    def __init__(
        self, inputs: CurveInputs, thickness: float | None, sheet: CalculationSheet, resources: Resources
    ) -> None:
        self.inputs = inputs
        self.thickness = thickness
        self.sheet = sheet
        self.resources = resources
        self.code = inputs.code or refuse("code", tr("this key is needed"))
        self.standard = STANDARDS.get(self.code)
        self.detail = FATIGUE_DETAILS.get(inputs.joint_detail or "")
        if not (inputs.detail or (self.detail and self.standard)):
            cause = tr("this key is needed")
            if self.standard:
                cause += tr(", or else joint_detail")
            refuse("detail", cause)
        self.deviations = NormalDist().inv_cdf(inputs.survival / 100) if inputs.survival else inputs.deviations
        if self.deviations is None:
            self.deviations = 2.0
        elif self.deviations != 2 and not (self.standard and self.standard.has_deviations):
            refuse(
                "survival" if inputs.survival else "deviations", tr("only the curves of BS 7608 have a stated scatter")
            )
        self.gamma = (GAMMA_MF[inputs.assessment] if inputs.assessment else inputs.gamma_mf or 1) * inputs.gamma_ff
        self.life_factor = inputs.improvement_factor or 1
        if inputs.improvement and self._cracks_from_the_root():
            refuse(
                "improvement", tr("treats the toe, and this class is for a crack from the root or through the throat")
            )
        self._describe()

    def _cracks_from_the_root(self) -> bool:
        if self.inputs.joint_detail and not self.inputs.detail:
            return self.inputs.joint_detail in FROM_THE_ROOT
        name = tidied(self.inputs.detail or "")
        return bool(self.standard) and (name in THROAT_CLASSES or "SHEAR" in name or (self.code, name) == ("aisc", "F"))

    def class_at(self, place: str) -> str:
        """The class at the toe or the throat, or nothing.

        A class that is given stands for the toe's. The throat has one only where it carries the load.
        """
        if place == TOE and self.inputs.detail:
            return tidied(self.inputs.detail) if self.standard else self.inputs.detail
        if not (self.detail and self.standard):
            return ""
        name, confirmed = self.detail.class_in(self.code, place)
        if place == TOE and not name:
            refuse(
                "joint_detail", tr("{standard} has no class for this detail; give detail", standard=self.standard.title)
            )
        if name and not confirmed:
            self.sheet.unconfirmed(
                tr("class {name} for this detail in {standard}", name=name, standard=self.standard.title)
            )
        return name

    def curve(self, name: str, place: str = TOE, key: str = "detail") -> Curve:
        """The design curve of a class, with the thickness and the partial factors in it."""
        sheet = self.sheet
        curve = self._named(name, key)
        for doubt in curve.unconfirmed:
            sheet.unconfirmed(doubt)
        strength = sheet.of(curve.strength(2e6), STRESS.metric, STRESS)
        title = tr("Strength at 2 million cycles, {place}", place=tr(place))
        sheet.step(title, tr("Sc, with m = {slope:.3g}", slope=curve.slope), strength, STRESS, curve.name)
        factor = self._thickness_factor(curve) if place == TOE else 1.0
        if factor / self.gamma != 1:
            title = tr("Design strength, {place}", place=tr(place))
            formula = "Sd = {Sc} × {ks} / {γ}"
            sheet.step(title, formula, strength * factor / self.gamma, STRESS, Sc=strength, ks=factor, γ=self.gamma)
        return curve.weakened(factor / self.gamma)

    def _named(self, name: str, key: str) -> Curve:
        if self.standard:
            return self.standard.curve_of(name, self.deviations or 0, self.sheet.units, key)
        added = {fold(curve.name): curve for curve in self.resources.curves()}
        hint = nearest(name, (curve.name for curve in added.values()))
        return added.get(fold(name)) or refuse(
            key, tr("no curve called {name!r} has been added{hint}", name=name, hint=hint)
        )

    def _thickness_factor(self, curve: Curve) -> float:
        if self.inputs.thickness_exponent is not None:
            curve = replace(curve, exponent=self.inputs.thickness_exponent, exponent_confirmed=True)
        elif self.detail and self.code == "iiw" and curve.exponent:
            curve = replace(curve, exponent=self.detail.exponent)
        elif self.detail and self.code == "en1993-1-9" and not self.detail.is_butt:
            return 1.0
        if not self.thickness:
            if curve.exponent:
                warning = tr(
                    "No thickness is given, so this holds up to {thickness:g} mm only.",
                    thickness=curve.reference_thickness,
                )
                self.sheet.warn(warning)
            return 1.0
        mm = self.sheet.metric(self.thickness)
        if (factor := curve.thickness_factor(mm)) < 1:
            symbols = {"tref": curve.reference_thickness, "t": mm, "k": curve.exponent}
            self.sheet.step(tr("Thickness, in mm"), "ks = ({tref} / {t})^{k}", factor, NUMBER, curve.name, **symbols)
            if not curve.exponent_confirmed:
                self.sheet.unconfirmed(tr("the thickness exponent of {exponent:g}", exponent=curve.exponent))
        return factor

    def _describe(self) -> None:
        sheet = self.sheet
        inputs = self.inputs
        if self.standard and self.standard.has_deviations:
            survival = NormalDist().cdf(self.deviations or 0)
            assumption = tr(
                "The curve lies {deviations:.3g} deviations below the mean: {survival:.1%} survive.",
                deviations=self.deviations,
                survival=survival,
            )
            sheet.assume(assumption)
        sheet.assume(
            tr("The weld is in air and at ordinary temperatures, and the whole range counts, even in compression.")
        )
        if self.detail and inputs.joint_detail:
            sheet.premises.fatigue_detail = inputs.joint_detail
            sheet.figures.append(Figure(self.detail.title, sketch(inputs.joint_detail)))
            sheet.assume(f"{self.detail.title}: {self.detail.looks.lower()}.")
            if self.detail.conditions:
                sheet.assume(tr("The class takes: {conditions}.", conditions=listed(self.detail.conditions)))
        if inputs.improvement:
            treatment = IMPROVEMENTS[inputs.improvement]
            sheet.premises.finish = treatment.finish
            warning = tr(
                "The toe's life is multiplied by {factor:g} for {improvement}. {condition}.",
                factor=self.life_factor,
                improvement=inputs.improvement,
                condition=treatment.condition,
            )
            sheet.warn(warning)
