from django.db import models

from weldqa.materials.steels.conformity import ELEMENTS, MillTest
from weldqa.projects.models import CompanyRecord
from weldqa.quantities import ENERGY, PERCENTAGE, STRENGTH, TEST_TEMPERATURE
from weldqa.records import fields

OLD_TYPES = {"3.1.B": "3.1", "3.1B": "3.1", "3.1.A": "3.2", "3.1.C": "3.2"}
TYPES = ("2.1", "2.2", "3.1", "3.2")
TYPE_SPELLINGS = OLD_TYPES | {
    spelling: name for name in TYPES for spelling in (name.replace(".", ","), f"EN 10204 {name}", f"{name}0")
}


def certificate_type(header: str) -> fields.Choice:
    return fields.Choice(header, TYPES, TYPE_SPELLINGS, help_text="by EN 10204")


class Heat(CompanyRecord):
    number = fields.Name("Heat", required=True)

    def __str__(self) -> str:
        return self.number


class MillCertificate(CompanyRecord):
    """One product of a heat. Values are kept as certified, even impossible ones: the audit judges them."""

    heat = models.ForeignKey(Heat, models.PROTECT, verbose_name="Heat", related_name="+")
    grade = fields.Text("Grade")
    thickness = fields.Length("Thickness")
    number = fields.Name("Certificate")
    type = certificate_type("Certificate type")
    yield_strength = fields.Amount("Yield", STRENGTH, least=None)
    tensile = fields.Amount("Tensile", STRENGTH, least=None)
    c = fields.Amount("C", PERCENTAGE, least=None)
    mn = fields.Amount("Mn", PERCENTAGE, least=None)
    si = fields.Amount("Si", PERCENTAGE, least=None)
    cr = fields.Amount("Cr", PERCENTAGE, least=None)
    mo = fields.Amount("Mo", PERCENTAGE, least=None)
    v = fields.Amount("V", PERCENTAGE, least=None)
    ni = fields.Amount("Ni", PERCENTAGE, least=None)
    cu = fields.Amount("Cu", PERCENTAGE, least=None)
    b = fields.Amount("B", PERCENTAGE, least=None)
    impact = fields.Amount("Impact", ENERGY, least=None)
    impact_temperature = fields.Amount("Impact temperature", TEST_TEMPERATURE, least=None)
    specimen_width = fields.Length("Specimen width", help_text="of a Charpy specimen narrower than 10 mm")
    tensile_max = fields.Amount("Tensile max", STRENGTH, least=None, help_text="of several specimens")
    other_grades = fields.Many(fields.Text("Also certified as"))
    manufacturer = fields.Text("Manufacturer")
    product = fields.Text("Product")
    units = fields.Units()

    def __str__(self) -> str:
        return f"{self.number} of heat {self.heat}" if self.number else f"heat {self.heat}"

    def mill_test(self) -> MillTest:
        shares = {element: getattr(self, element.lower()) for element in ELEMENTS}
        return MillTest(
            grade=self.grade,
            thickness=self.thickness,
            document=self.type,
            yield_strength=self.yield_strength,
            tensile=self.tensile,
            chemistry={element: share for element, share in shares.items() if share is not None},
            impact=self.impact,
            impact_temperature=self.impact_temperature,
            specimen_width=self.specimen_width,
            tensile_max=self.tensile_max,
        )
