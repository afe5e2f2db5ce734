from django.db import models

from weldqa.projects.models import CompanyRecord
from weldqa.records import fields
from weldqa.records.models import Faults


class Equipment(CompanyRecord):
    number = fields.Name("Equipment", required=True)
    description = fields.Text("Description")

    class Meta(CompanyRecord.Meta):
        verbose_name_plural = "equipment"

    def __str__(self) -> str:
        return self.number


class Calibration(CompanyRecord):
    equipment = models.ForeignKey(Equipment, models.PROTECT, verbose_name="Equipment", related_name="+")
    calibrated = fields.Day("Calibrated")
    due = fields.Day("Due", help_text="the last day on which it holds")
    certificate = fields.Name("Certificate")
    calibrated_by = fields.Text("Calibrated by")

    def __str__(self) -> str:
        return f"{self.equipment} on {self.calibrated or 'an unknown day'}"

    def faults(self) -> Faults:
        yield from self._in_order("calibrated", "due")


class Maintenance(CompanyRecord):
    equipment = models.ForeignKey(Equipment, models.PROTECT, verbose_name="Equipment", related_name="+")
    date = fields.Day("Maintained", required=True)
    work = fields.Text("Work", max_length=1000)

    class Meta(CompanyRecord.Meta):
        verbose_name = "maintenance record"

    def __str__(self) -> str:
        return f"{self.equipment} on {self.date}"
