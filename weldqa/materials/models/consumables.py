from django.db import models

from weldqa.projects.models import CompanyRecord, Part
from weldqa.quantities import DURATION, TEMPERATURE
from weldqa.records import fields
from weldqa.records.spans import Span


class Batch(CompanyRecord):
    number = fields.Name("Batch", required=True)
    filler = fields.Many(fields.Text("Filler"), help_text="each classification that it carries")
    certificate = fields.Name("Certificate")
    consumable = fields.Choice("Consumable", ("filler", "flux", "gas"), help_text="filler unless given")
    maker = fields.Text("Maker and trade name")
    use_by = fields.Day("Use by")
    bake_at = Span(fields.Amount("Bake at", TEMPERATURE), help_text="if it must be baked, such as 300-350")
    bake_for = fields.Amount("Bake for", DURATION)
    units = fields.Units()

    class Meta(CompanyRecord.Meta):
        verbose_name = "consumable batch"
        verbose_name_plural = "consumable batches"

    def __str__(self) -> str:
        return self.number


class OfBatch(Part):
    part_of = "batch"

    batch = models.ForeignKey(Batch, models.PROTECT, verbose_name="Batch", related_name="+")

    class Meta(Part.Meta):
        abstract = True


class Baking(OfBatch):
    date = fields.Day("Baked", required=True)
    temperature = fields.Amount("Temperature", TEMPERATURE, required=True)
    time = fields.Amount("Time", DURATION, required=True)
    oven = fields.Citation("Oven", "equipment")
    units = fields.Units()

    def __str__(self) -> str:
        return f"{self.batch} on {self.date}"


class Issue(OfBatch):
    welder = fields.Citation("Issued to", "welders", required=True)
    date = fields.Day("Date", required=True)
    quantity = fields.Text("Quantity")
    returned = fields.Text("Returned")

    def __str__(self) -> str:
        return f"{self.batch} to {self.welder} on {self.date}"
