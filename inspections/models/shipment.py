from django.db import models

from weldqa.projects.models import Project


class ShippingAnswer(models.Model):
    """The answer to "can we ship?" as it was last worked out. It is derived, and counts while the audit does."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    verdict = models.CharField(max_length=10)  # for lists to sort and filter by
    outcome = models.CharField(max_length=20, default="")  # likewise; by the findings alone
    version = models.PositiveBigIntegerField(default=0)  # so that a long check does not replace a later answer
    paperwork = models.JSONField(default=dict)
    # The release note that last held, so that its signers are told once when it no longer does.
    note_id = models.PositiveBigIntegerField(null=True)

    def __str__(self) -> str:
        return f"{self.project}: {self.verdict}"
