import re

from weldqa.materials.steels.catalogue import AddedSteel, FillerNumbers
from weldqa.materials.steels.fillers import weld_metal_of
from weldqa.materials.steels.strengths import Metal, strength_of
from weldqa.projects.models import CompanyRecord
from weldqa.records import fields
from weldqa.records.models import Faults
from weldqa.text.language import tr
from weldqa.values.quantities import STRENGTH


def _clean_group(text: str) -> str:
    if not re.fullmatch(r"(1[01]|[1-9])(\.[1-4])?", group := text.replace(",", ".")):
        raise ValueError(tr("{text!r} is not an ISO/TR 15608 group of steels, such as 1.2", text=text))
    return group


def _clean_p_number(text: str) -> str:
    if not (match := re.fullmatch(r"(?:P[- ]?(?:NO\.? ?)?)?(\d\d?[A-K]?)", text.upper())):
        raise ValueError(tr("{text!r} is not a P-number, such as 5A", text=text))
    return match[1]


class CatalogueEntry(CompanyRecord):
    """Specified minimum strengths. They never change, since calculations rest on them."""

    yield_strength = fields.Amount(tr("Yield"), STRENGTH, required=True, least=50)
    tensile = fields.Amount(tr("Tensile"), STRENGTH, required=True, least=50)
    source = fields.Text(tr("Source"), help_text=tr("the standard or data sheet that gives these"))

    class Meta(CompanyRecord.Meta):
        abstract = True

    def faults(self) -> Faults:
        yield from self._in_order("yield_strength", "tensile")
        if (self.tensile or 0) > 3000:
            yield "tensile", tr("is more than any steel has; give it in MPa, or with its unit")

    def _metal(self, name: str, low_hydrogen: bool | None = None) -> Metal:
        return Metal(name, float(self.yield_strength or 0), float(self.tensile or 0), low_hydrogen=low_hydrogen)


class Steel(CatalogueEntry):
    name = fields.Name(tr("Steel"), required=True)
    thickness_max = fields.Length(
        tr("Thickness max"), help_text=tr("where strength falls with thickness, add one for each band")
    )
    group = fields.Text(tr("Group"), clean=_clean_group, help_text=tr("by ISO/TR 15608"))
    p_number = fields.Text(tr("P-number"), clean=_clean_p_number, help_text=tr("by ASME IX"))
    units = fields.Units()

    class Meta(CatalogueEntry.Meta):
        verbose_name = tr("added steel")
        verbose_name_plural = tr("added steels")

    def __str__(self) -> str:
        return self.name

    def faults(self) -> Faults:
        yield from super().faults()
        if strength_of(self.name):
            yield "name", tr("is built in already")
        if self.p_number and not self.group:
            yield "group", tr("is needed with a P-number")

    def entry(self) -> AddedSteel:
        thickest = float(self.thickness_max) if self.thickness_max else None
        return AddedSteel(self._metal(self.name), self.group, thickest, self.p_number)


class Filler(CatalogueEntry):
    classification = fields.Name(tr("Classification"), required=True)
    low_hydrogen = fields.YesNo(tr("Low hydrogen"))
    f_number = fields.Count(tr("F-number"), help_text=tr("by ASME IX"))
    a_number = fields.Count(tr("A-number"))

    class Meta(CatalogueEntry.Meta):
        verbose_name = tr("added filler")
        verbose_name_plural = tr("added fillers")

    def __str__(self) -> str:
        return self.classification

    def faults(self) -> Faults:
        yield from super().faults()
        if weld_metal_of(self.classification) and not self.f_number:
            yield "classification", tr("states its own strength, which weldqa reads; add it only to give its F-number")

    def numbers(self) -> FillerNumbers:
        return FillerNumbers(self.classification, str(self.f_number or ""), str(self.a_number or ""))

    def metal(self) -> Metal:
        return self._metal(self.classification, self.low_hydrogen)
