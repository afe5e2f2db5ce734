from django.db import models


class KeyUse(models.Model):
    """That a key was taken into use. It is noted in the database, so that the loss of keys/ can be told."""

    name = models.CharField(max_length=20)
    sha256 = models.CharField(max_length=64, blank=True)  # of its file; empty if it was lost before it was noted
    since = models.DateTimeField(auto_now_add=True)
    replaced_by = models.TextField(blank=True)  # who made it in place of a lost one

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.name} since {self.since:%Y-%m-%d}"
