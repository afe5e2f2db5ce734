"""The files that records were imported from, and the mappings that people have chosen."""

from collections.abc import Mapping

from django.db import models
from django.db.models import Q

from weldqa.language import tr
from weldqa.records import fields
from weldqa.records.access import STAFF, Actor
from weldqa.records.models import Record


class ImportedSheet(Record):
    """Kept by each import that it changed anything in."""

    label = fields.Text(tr("Sheet"), required=True, max_length=600)  # as ledger entries name it
    name = fields.Text(tr("File"), max_length=400)
    sha256 = fields.Name("SHA-256", required=True)
    since = fields.Count(tr("First ledger entry"), required=True)
    layout = fields.Name(tr("Layout"))  # the fingerprint of its headers
    home = fields.Count(tr("Project"))

    def __str__(self) -> str:
        return self.label

    @classmethod
    def scope(cls, actor: Actor) -> Q:
        """A file may hold more than its records, so outsiders never see it."""
        return Q() if actor.company_roles else Q(home__in=[pk for pk in actor.project_roles if actor.holds(STAFF, pk)])

    @property
    def stored_files(self) -> Mapping[str, str]:
        return {self.name: self.sha256}


class Layout(models.Model):
    """How sheets with these very headers are read."""

    fingerprint = models.CharField(max_length=64, unique=True)
    sheet = models.CharField(max_length=50)  # empty if they are passed over
    columns = models.JSONField()  # what each is read as, or nothing
    chosen_by = models.TextField()

    def __str__(self) -> str:
        return tr("{sheet} as mapped by {chosen_by}", sheet=self.sheet, chosen_by=self.chosen_by)
