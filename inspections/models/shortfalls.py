from django.db import models

from calculations.models import Calculation
from inspections.models.welds import Weld


class ShortfallCheck(models.Model):
    """The last comparison of a revised calculation with more welds than a page can judge. It is derived."""

    calculation = models.OneToOneField(Calculation, models.CASCADE, primary_key=True, related_name="+")
    head = models.PositiveBigIntegerField()  # the ledger's last entry, in the snapshot that was judged
    rules = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"shortfalls of {self.calculation}"


class ShortfallRow(models.Model):
    """A weld that fell short. Their ids are in the order of their numbers."""

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="+")
    weld = models.ForeignKey(Weld, models.CASCADE, related_name="+", db_index=False)
    reasons = models.JSONField()

    def __str__(self) -> str:
        return f"{self.weld}: {' '.join(self.reasons)}"
