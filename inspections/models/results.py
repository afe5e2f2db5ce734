"""What the audit last found. All of it is derived, and can be worked out again from the records."""

from django.db import models

from inspections.models.welds import Weld
from weldqa.projects.models import Project


class Audit(models.Model):
    """A project's stored results count only while this row exists and names the rules now installed."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    rules = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"audit of {self.project}"


class Standing(models.Model):
    weld = models.OneToOneField(Weld, models.CASCADE, primary_key=True, related_name="standing")
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    state = models.CharField(max_length=10)
    inspection = models.CharField(max_length=10)
    cites = models.TextField()  # a line for each name looked up and each record used
    sample = models.TextField()  # its part in the joint's extent, as JSON

    class Meta:
        indexes = (models.Index(fields=["project", "state"]),)

    def __str__(self) -> str:
        return self.state


class Finding(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    weld = models.ForeignKey(Weld, models.CASCADE, null=True, related_name="+")
    family = models.TextField(db_index=True)  # empty for a finding about a joint
    subject = models.TextField()
    drawing = models.TextField()
    rank = models.TextField()
    rule = models.CharField(max_length=30)
    severity = models.CharField(max_length=10)
    clause = models.TextField()
    message = models.TextField()
    cause = models.TextField()
    refs = models.JSONField()
    confirmed = models.BooleanField()

    class Meta:
        ordering = ("severity", "rank", "rule", "message")

    def __str__(self) -> str:
        return f"{self.subject}: {self.message}"
