"""Running totals and ordered lists of a project's welds, so that no report has to read them all. All is derived."""

from typing import Any

from django.db import models

from inspections.models.welds import Weld
from weldqa.projects.models import Project


class SortKey(models.TextField):
    """Text that every database sorts as Python does, whatever its locale."""

    def db_parameters(self, connection: Any) -> Any:
        collation = "C" if connection.vendor == "postgresql" else None
        return {**super().db_parameters(connection), "collation": collation}


class RunningTotal(models.Model):
    """What the welds of one key add up to: under the topic "assemblies" and the key "a1", `{"welds": 40, ...}`."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    topic = models.TextField()
    key = SortKey()
    rank = SortKey()  # the key's natural order. It is cut short to fit an index, and rows are looked up by it
    amounts = models.JSONField()  # whole numbers by name
    first_weld = models.BigIntegerField(null=True)  # of an assembly: the id of the one that was entered first

    class Meta:
        indexes = (
            models.Index(fields=["project", "topic", "rank"], name="total_by_rank"),
            models.Index(fields=["project", "topic", "first_weld"], name="total_by_first_weld"),
        )

    def __str__(self) -> str:
        return f"{self.topic}: {self.key}"


class Listing(models.Model):
    """A weld's place in one list: under the topic "heats" and the key "h1" are that heat's welds, in the log's order.

    An import adds several for each weld, so there is no constraint to check, and one index that answers every query.
    """

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False, db_constraint=False)
    topic = models.TextField()
    key = models.TextField()
    place = SortKey()  # a list goes by this, then by the weld's id, and then by the detail
    weld = models.ForeignKey(Weld, models.DO_NOTHING, related_name="+", db_index=False, db_constraint=False)
    detail = SortKey()  # what the list can be narrowed by, or which of the weld's rows this is

    class Meta:
        indexes = (
            models.Index(fields=["project", "topic", "key", "place", "weld", "detail"], name="listing_in_order"),
        )

    def __str__(self) -> str:
        return f"{self.topic}: {self.key}"


class SamplingSummary(models.Model):
    """Where each joint stands with its extents, and the samples that it still calls for."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    lots = models.TextField()  # a list of `LotSummary`, as JSON

    class Meta:
        verbose_name_plural = "sampling summaries"

    def __str__(self) -> str:
        return f"sampling of {self.project}"
