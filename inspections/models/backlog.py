from django.db import models

from weldqa.projects.models import Project


class PendingWork(models.Model):
    """Something that the audit has still to judge. A project's stored results are current only while it has none.

    Rows are added under the ledger's lock, so their ids are in the order of the changes.
    """

    class Scope(models.TextChoices):
        PROJECT = "project"
        FAMILY = "family"  # an empty name stands for the joints alone
        RESTING = "resting"  # the welds that rest on a name
        CLAIM = "claim"  # no work, but a worker's mark: it is judging all that the earlier rows ask for

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    scope = models.CharField(max_length=10, choices=Scope)
    kind = models.CharField(max_length=50, default="")  # the slug of the name's kind
    name = models.TextField(default="")  # folded
    after = models.DateField(null=True)  # only the welds that were made later

    class Meta:
        verbose_name_plural = "pending work"
        indexes = (models.Index(fields=["project", "scope"], name="pending_by_scope"),)

    def __str__(self) -> str:
        return f"{self.scope} {self.name}"
