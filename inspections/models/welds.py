"""The log: what happened, as it was typed."""

from typing import Any

from django.db import models

from calculations.methods.details.fatigue import FINISHES
from inspections.rules.facts import ACCEPT, REJECT, REMEDIES, STAGES
from inspections.rules.logged import label_of
from inspections.rules.numbering import family_of
from procedures import fields as term
from weldqa.projects.models import ProjectRecord
from weldqa.records import fields
from weldqa.records.models import Faults
from weldqa.spellings import ACCEPTED, REJECTED

RESULT_SPELLINGS = dict.fromkeys(ACCEPTED, ACCEPT) | dict.fromkeys(REJECTED, REJECT)


def result_field(**options: Any) -> fields.Choice:
    return fields.Choice("Result", (ACCEPT, REJECT), RESULT_SPELLINGS, **options)


def welds_field(header: str = "Welds", **options: Any) -> fields.Many:
    hint = "as W-1, or W-1 on DRAWING where numbers repeat"
    return fields.Many(fields.Text(header, max_length=310), **{"help_text": hint} | options)


class NamesWelds(ProjectRecord):
    welds = welds_field()

    class Meta(ProjectRecord.Meta):
        abstract = True


class LogRecord(ProjectRecord):
    """A weld, or something that names one by its number and drawing."""

    drawing = fields.Text("Drawing", help_text="needed where weld numbers repeat from drawing to drawing")
    # A weld and its repairs are judged together, with all that names any of them.
    family = models.TextField(editable=False)

    unledgered = ProjectRecord.unledgered | {"family"}

    class Meta(ProjectRecord.Meta):
        abstract = True
        indexes = (
            models.Index(fields=["project", "family"], name="%(class)s_family"),
            models.Index(fields=["project", "rank"], condition=models.Q(void=False), name="%(class)s_listed"),
        )

    @property
    def weld_number(self) -> str:
        raise NotImplementedError

    def derive(self) -> None:
        self.family = family_of(self.weld_number, self.project.suffixes)


class Weld(LogRecord):
    number = fields.Name("Weld", required=True, help_text="W-12R1 is a repair of W-12")
    joint = fields.Citation("Joint", "joints")
    type = term.weld_type()
    thickness = fields.Length("Thickness")
    diameter = fields.Length("Diameter", help_text="outside; empty for plate")
    position = term.position()
    rotated = fields.YesNo("Rotated", help_text="for pipe; in PA or 1G it is taken as rotated")
    heat_1 = fields.Citation("Heat 1", "heats")
    heat_2 = fields.Citation("Heat 2", "heats")
    wps = fields.Citation("WPS", "wps")
    welders = fields.Many(fields.Citation("Welder", "welders"))
    batches = fields.Many(fields.Citation("Batch", "batches"))
    machines = fields.Many(fields.Citation("Machine", "equipment"))
    date = fields.Day("Date", help_text="empty while it is planned")
    measured_size = fields.Size("Measured size")
    finishes = fields.Many(fields.Choice("Finish", FINISHES), help_text="such as ground flush or toe ground")
    length = fields.Length("Length")
    part_1 = fields.Citation("Part 1", "parts", help_text="instead of its heat")
    part_2 = fields.Citation("Part 2", "parts")
    assembly = fields.Citation("Assembly", "assemblies", help_text="by default that of its parts")
    remedy = fields.Choice("Remedy", REMEDIES, help_text="of a weld that mends another")
    remarks = fields.Text("Remarks", max_length=1000)
    units = fields.Units()

    def __str__(self) -> str:
        return self.number

    @property
    def weld_number(self) -> str:
        return self.number

    @property
    def label(self) -> str:
        return label_of(self.number, self.drawing)

    def faults(self) -> Faults:
        if self.diameter and self.thickness and self.diameter < self.thickness:
            yield "diameter", "is less than the thickness"


class AboutWeld(LogRecord):
    weld = fields.Citation("Weld", "welds", required=True)

    class Meta(LogRecord.Meta):
        abstract = True

    @property
    def weld_number(self) -> str:
        return self.weld


class Pass(AboutWeld):
    """One stage of a weld that had several processes or welders."""

    stage = fields.Choice("Pass", STAGES, required=True)
    process = term.process()
    welders = fields.Many(fields.Citation("Welder", "welders"))
    deposit = fields.Length("Deposit")
    batches = fields.Many(fields.Citation("Batch", "batches"))
    machines = fields.Many(fields.Citation("Machine", "equipment"))
    units = fields.Units()

    class Meta(LogRecord.Meta):
        verbose_name_plural = "passes"

    def __str__(self) -> str:
        return f"{self.stage} of {self.weld}"
