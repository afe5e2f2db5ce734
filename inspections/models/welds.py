"""The log: what happened, as it was typed."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, ClassVar

from django.db import models

from calculations.methods.details.fatigue import FINISHES
from inspections.rules.facts import ACCEPT, REJECT, REMEDIES, STAGES
from inspections.rules.log_rows import PassRow, label_of, name_of
from inspections.rules.weld_lists import as_item, labels_in
from inspections.rules.weld_numbers import family_of, named_in
from procedures.models import fields as term
from weldqa.projects.models import ProjectRecord
from weldqa.records import fields
from weldqa.records.models import Faults
from weldqa.records.text_index import TextIndex
from weldqa.text.language import tr
from weldqa.text.prose import natural
from weldqa.text.spellings import ACCEPTED, REJECTED
from weldqa.values.quantities import MM

RESULT_SPELLINGS = dict.fromkeys(ACCEPTED, ACCEPT) | dict.fromkeys(REJECTED, REJECT)

_drawing_rank = lru_cache(maxsize=2**14)(natural)


def result_field(**options: Any) -> fields.Choice:
    return fields.Choice(tr("Result"), (ACCEPT, REJECT), RESULT_SPELLINGS, **options)


class WeldLabel(fields.Citation):
    """A weld among several in one cell: `W-1`, or `W-1 on DRAWING`."""

    def name_in(self, text: str, record: object) -> fields.CitedName:
        return fields.CitedName(*named_in(text))

    def text_for(self, name: fields.CitedName) -> str:
        return label_of(name.text, name.within)


class WeldList(fields.Many):
    """Welds in one cell, which offices also set apart with commas. Their names are stored with semicolons."""

    def parse(self, text: str, notation: fields.Notation) -> Any:
        labels = (label for item in text.split(";") for label in labels_in(item))
        return tuple(self.item.read(label, notation) for label in labels if label)

    def to_text(self, value: Any, units: str = MM) -> str:
        return ";".join(map(as_item, value))

    def to_json(self, value: Any, units: str = MM) -> Any:
        return self.to_text(value, units) or None


def welds_field(header: str = tr("Welds"), *, or_kinds: Sequence[str] = (), **options: Any) -> fields.Many:
    hint = tr("as W-1, or W-1 on DRAWING where numbers repeat")
    return WeldList(WeldLabel(header, "welds", or_kinds=or_kinds, max_length=310), **{"help_text": hint} | options)


class NamesWelds(ProjectRecord):
    welds = welds_field()

    class Meta(ProjectRecord.Meta):
        abstract = True


class LogRecord(ProjectRecord):
    """A weld, or something that names one by its number and drawing."""

    drawing = fields.Text(tr("Drawing"), help_text=tr("needed where weld numbers repeat from drawing to drawing"))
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


# The columns that a search reads, besides the key.
WELD_TEXTS = (
    *("drawing", "joint", "type", "position", "heat_1", "heat_2", "wps", "welders", "batches", "machines"),
    *("measured_size", "finishes", "part_1", "part_2", "assembly", "remedy", "remarks", "units", "steels"),
)


class Weld(LogRecord):
    number = fields.Name(tr("Weld"), required=True, help_text=tr("W-12R1 is a repair of W-12"))
    joint = fields.Citation(tr("Joint"), "joints")
    type = term.weld_type()
    thickness = fields.Length(tr("Thickness"))
    diameter = fields.Length(tr("Diameter"), help_text=tr("outside; empty for plate"))
    position = term.position()
    rotated = fields.YesNo(tr("Rotated"), help_text=tr("for pipe; in PA or 1G it is taken as rotated"))
    heat_1 = fields.Citation(tr("Heat 1"), "heats")
    heat_2 = fields.Citation(tr("Heat 2"), "heats")
    wps = fields.Citation("WPS", "wps")
    welders = fields.Many(fields.Citation(tr("Welder"), "welders"))
    batches = fields.Many(fields.Citation(tr("Batch"), "batches"))
    machines = fields.Many(fields.Citation(tr("Machine"), "equipment"))
    date = fields.PastDay(tr("Date"), help_text=tr("empty while it is planned"))
    measured_size = fields.Size(tr("Measured size"))
    finishes = fields.Many(fields.Choice(tr("Finish"), FINISHES), help_text=tr("such as ground flush or toe ground"))
    length = fields.Length(tr("Length"))
    part_1 = fields.Citation(tr("Part 1"), "parts", help_text=tr("instead of its heat"))
    part_2 = fields.Citation(tr("Part 2"), "parts")
    assembly = fields.Citation(tr("Assembly"), "assemblies", help_text=tr("by default that of its parts"))
    remedy = fields.Choice(tr("Remedy"), REMEDIES, help_text=tr("of a weld that mends another"))
    remarks = fields.Text(tr("Remarks"), max_length=1000)
    steels = fields.Many(fields.Text(tr("Steel")), help_text=tr("of each part; it counts where no heat gives it"))
    units = fields.Units()
    drawing_rank = models.TextField(editable=False, default="")  # lists go by the drawing first

    unledgered = LogRecord.unledgered | {"drawing_rank"}

    class Meta(LogRecord.Meta):
        ordering = ("drawing_rank", "rank", "pk")  # type: ignore[assignment]
        indexes = (  # type: ignore[assignment]
            *LogRecord.Meta.indexes,
            models.Index(
                fields=["project", "drawing_rank", "rank"], condition=models.Q(void=False), name="weld_by_drawing"
            ),
            models.Index(
                fields=["project", "assembly"], condition=models.Q(void=False, assembly__gt=""), name="weld_by_assembly"
            ),
            TextIndex(texts=WELD_TEXTS, name="weld_text"),
        )

    def __str__(self) -> str:
        return self.number

    @property
    def weld_number(self) -> str:
        return self.number

    @property
    def label(self) -> str:
        return label_of(self.number, self.drawing)

    @property
    def heading(self) -> str:
        same_number = Weld.objects.live().filter(project=self.project_id, family=self.family)
        is_repeated = self.drawing and same_number.exclude(drawing__iexact=self.drawing).exists()
        return name_of(self.number, self.drawing) if is_repeated else self.number

    def derive(self) -> None:
        super().derive()
        self.drawing_rank = _drawing_rank(self.drawing)

    def faults(self) -> Faults:
        if self.diameter and self.thickness and self.diameter < self.thickness:
            yield "diameter", tr("is less than the thickness")


class AboutWeld(LogRecord):
    """A record of one weld. Its kind is loaded by the audit, listed on the weld's page and printed in the book."""

    audit_row: ClassVar[Any] = None  # a named tuple of its columns, which loads faster than the default `RecordRow`
    is_audited: ClassVar[bool] = True
    book_section: ClassVar[str] = "weld log"  # in which it is listed, unless `book_sections` places it

    weld = fields.Citation(tr("Weld"), "welds", within="drawing", required=True)

    class Meta(LogRecord.Meta):
        abstract = True

    @property
    def weld_number(self) -> str:
        return self.weld

    @property
    def heading(self) -> str:
        return tr("{record} on {drawing}", record=self, drawing=self.drawing) if self.drawing else str(self)


class Pass(AboutWeld):
    """One stage of a weld that had several processes or welders."""

    audit_row = PassRow

    stage = fields.Choice(tr("Pass"), STAGES, required=True)
    process = term.process()
    welders = fields.Many(fields.Citation(tr("Welder"), "welders"))
    deposit = fields.Length(tr("Deposit"))
    batches = fields.Many(fields.Citation(tr("Batch"), "batches"))
    machines = fields.Many(fields.Citation(tr("Machine"), "equipment"))
    units = fields.Units()

    class Meta(LogRecord.Meta):
        verbose_name_plural = "passes"

    def __str__(self) -> str:
        return tr("{stage} of {weld}", stage=tr(self.stage), weld=self.weld)
