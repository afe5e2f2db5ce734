"""A calculation's steel and filler, from the catalogue and in the sheet's units."""

from functools import cached_property

from calculations.methods.codes.basis import Basis
from calculations.methods.inputs import refuse
from calculations.methods.sheet import CalculationSheet
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.materials.steels.strengths import Metal
from weldqa.text.language import tr
from weldqa.values.quantities import STRESS


class Metals:
    def __init__(self, basis: Basis, sheet: CalculationSheet, catalogue: Catalogue) -> None:
        self.basis = basis
        self.sheet = sheet
        self.catalogue = catalogue
        self._steel = catalogue.steel(basis.steel) if basis.steel else None
        self._filler = catalogue.filler(basis.electrode) if basis.electrode else None
        for name, found in ((basis.steel, self._steel), (basis.electrode, self._filler)):
            if name and not found:
                sheet.warn(tr("{name} is not in the catalogue.", name=name))
        premises = sheet.premises
        if self._steel:
            premises.steel = self._steel.name
            premises.tensile = self._steel.tensile
            premises.yield_strength = self._steel.yield_strength
        else:
            premises.yield_strength = basis.fy and sheet.metric(basis.fy, STRESS)
            premises.tensile = basis.fu and sheet.metric(basis.fu, STRESS)
        if self._filler:
            premises.filler = self._filler.name
            premises.filler_tensile = self._filler.tensile

    @property
    def steel(self) -> Metal:
        """The steel, with the strengths by which its grade is known, in MPa."""
        return self._steel or refuse("steel", _lacking(self.basis.steel))

    @property
    def filler(self) -> Metal:
        return self._filler or refuse("electrode", _lacking(self.basis.electrode))

    @property
    def has_filler(self) -> bool:
        return self._filler is not None

    @cached_property
    def fy(self) -> float:
        return self.basis.fy or self._of_steel("fy", "yield_strength")

    @cached_property
    def fu(self) -> float:
        return self.basis.fu or self._of_steel("fu", "tensile")

    def of_filler(self, strength: str) -> float:
        if not self.filler.confirmed:
            self.sheet.unconfirmed(tr("the strength of {name}", name=self.filler.name))
        return self.sheet.of(getattr(self.filler, strength), STRESS.metric, STRESS)

    def need_low_hydrogen(self, why: str) -> None:
        if self._filler and self._filler.low_hydrogen is False:
            refuse("electrode", tr("{filler} is not low in hydrogen, as {why}", filler=self._filler.name, why=why))
        self.sheet.premises.low_hydrogen = True
        self.sheet.assume(tr("The filler is low in hydrogen, as {why}.", why=why))

    def _of_steel(self, key: str, strength: str) -> float:
        if not self.basis.steel:
            refuse(key, tr("this key is needed, or else steel"))
        name = self.steel.name
        thicknesses = [self.sheet.metric(thickness) for thickness in self.basis.thickness or ()]
        parts = [self.catalogue.steel(name, thickness) for thickness in thicknesses] or [self.steel]
        known = [part for part in parts if part]
        if len(known) < len(parts):
            refuse(
                key,
                tr("this key is needed, since the catalogue has no strength for {name} at this thickness", name=name),
            )
        if not all(part.confirmed for part in known):
            self.sheet.unconfirmed(tr("the strength of {name}", name=name))
        value = self.sheet.of(min(getattr(part, strength) for part in known), STRESS.metric, STRESS)
        where = tr("the weaker part") if thicknesses else tr("its thinnest usual band; give thickness for a thick part")
        assumption = tr(
            "{key} = {strength}: the least specified for {steel}, in {where}.",
            key=key,
            strength=self.sheet.amount(value, STRESS),
            steel=name,
            where=where,
        )
        self.sheet.assume(assumption)
        return value


def _lacking(name: str | None) -> str:
    if name:
        return tr("{name!r} is not in the catalogue; add it there, or correct the name", name=name)
    return tr("this key is needed")
