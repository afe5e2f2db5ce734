from django.db import models

from weldqa.projects.models import Project


class LackingName(models.Model):
    """A name that a project's log cites and a register does not have. It is a tally of the stored findings.

    Each spelling has a row of its own.
    """

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    rule = models.CharField(max_length=30)
    key = models.TextField()  # the name, folded
    name = models.TextField()
    findings = models.IntegerField()

    class Meta:
        indexes = (models.Index(fields=["project", "rule", "key"], name="lacking_by_key"),)

    def __str__(self) -> str:
        return self.name
