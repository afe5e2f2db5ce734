"""Drawings, and where each weld is on them."""

from inspections.models.welds import AboutWeld
from weldqa.projects.models import ProjectRecord
from weldqa.records import fields
from weldqa.records.models import Faults
from weldqa.text.language import term, tr
from weldqa.values.quantities import PERCENTAGE


class Drawing(ProjectRecord):
    """One revision. Its picture is the newest PDF or image that is attached to it."""

    number = fields.Name(tr("Drawing"), required=True)
    revision = fields.Name(tr("Revision"))
    title = fields.Text(tr("Title"))

    class Meta(ProjectRecord.Meta):
        verbose_name = "weld map"

    def __str__(self) -> str:
        return f"{self.number} rev. {self.revision}" if self.revision else self.number

    @property
    def latest(self) -> "Drawing":
        """The revision that was entered last."""
        return Drawing.objects.live().filter(project=self.project_id, key=self.key).order_by("pk").last() or self

    @property
    def state(self) -> str:
        if state := super().state:
            return state
        return term("superseded") if self.latest != self else ""


class Marker(AboutWeld):
    """A weld's place on a drawing. It names no revision, so a new revision keeps it."""

    is_audited = False

    map = fields.Citation(tr("Map"), "drawings", required=True)
    page = fields.Count(tr("Page"), required=True)
    x = fields.Amount("X", PERCENTAGE, required=True, help_text=tr("of the page's width, from the left"))
    y = fields.Amount("Y", PERCENTAGE, required=True, help_text=tr("of its height, from the top"))
    label_x = fields.Amount(tr("Label X"), PERCENTAGE)
    label_y = fields.Amount(tr("Label Y"), PERCENTAGE)

    def __str__(self) -> str:
        return tr("{weld} on {map}", weld=self.weld, map=self.map)

    def faults(self) -> Faults:
        for name in ("x", "y", "label_x", "label_y"):
            if (getattr(self, name) or 0) > 100:
                yield name, tr("is off the page")
        if self.page == 0:
            yield "page", tr("is counted from 1")
