from typing import Any

from calculations.models import METHOD_SPELLINGS, METHODS
from calculations.models.joints import category_field, extents_field
from inspections.models.welds import AboutWeld, NamesWelds, result_field, welds_field
from inspections.rules.sampling import draw
from procedures import fields as term
from procedures.codes.imperfections import NUMBERS, number_of
from weldqa.projects.models import ProjectRecord, quality_level_field, visual_limits_field
from weldqa.prose import fold, listed, nearest
from weldqa.quantities import ANGLE, DURATION, NUMBER, PERCENTAGE
from weldqa.records import fields
from weldqa.records.models import Faults

OWN_FIELDS = {
    "VT": "lighting viewing visual_limits",
    "MT": "magnetising medium field_check",
    "PT": "penetrant dwell development",
    "UT": "probes reference_block sensitivity couplant",
    "RT": "source film distance exposure iqi density",
    "HT": "scale hardness_max",
    "PMI": "analyser_mode alloy",
}


def method_field(**options: Any) -> fields.Choice:
    return fields.Choice("Method", METHODS, METHOD_SPELLINGS, **options)


def _clean_number(text: str) -> str:
    if not (number := number_of(text)):
        raise ValueError(f"{text!r} is not a number of ISO 6520-1, such as 5011, or its name{nearest(text, NUMBERS)}")
    return number


def imperfection_field(**options: Any) -> fields.Text:
    return fields.Text("ISO 6520-1", clean=_clean_number, help_text="its number, or a name such as undercut", **options)


class Report(ProjectRecord):
    """How an examination was made. Its results are the examinations that name it."""

    number = fields.Name("Report", required=True)
    method = method_field(required=True)
    date = fields.Day("Date")
    inspector = fields.Citation("Inspector", "inspectors")
    procedure = fields.Citation("Procedure", "written-procedures")
    instruments = fields.Many(fields.Citation("Instruments", "equipment"))
    quality_level = quality_level_field("by ISO 5817, if not the project's")
    surface = fields.Text("Surface")
    temperature = term.temperature("Temperature")
    remarks = fields.Prose("Remarks")
    lighting = fields.Amount("Lighting", NUMBER, help_text="in lux")
    viewing = fields.Choice("Viewing", ("direct", "remote"))
    visual_limits = visual_limits_field("if not the project's")
    magnetising = fields.Text("Magnetising", help_text="such as AC yoke")
    medium = fields.Text("Medium")
    field_check = fields.Text("Field check", help_text="such as the lift")
    penetrant = fields.Text("Penetrant system")
    dwell = fields.Amount("Dwell", NUMBER, help_text="in minutes")
    development = fields.Amount("Development", NUMBER, help_text="in minutes")
    probes = fields.Text("Probes", help_text="angles and frequencies")
    reference_block = fields.Text("Reference block")
    sensitivity = fields.Text("Sensitivity")
    couplant = fields.Text("Couplant")
    source = fields.Text("Source")
    film = fields.Text("Film", help_text="or detector")
    distance = fields.Length("Source to film")
    exposure = fields.Text("Exposure")
    iqi = fields.Text("IQI", help_text="required and seen")
    density = fields.Text("Density")
    scale = fields.Text("Scale", help_text="such as HV10")
    hardness_max = fields.Amount("Hardness max", NUMBER, least=1)
    analyser_mode = fields.Text("Analysis", help_text="such as XRF")
    alloy = fields.Text("Alloy required")
    units = fields.Units()

    class Meta(ProjectRecord.Meta):
        verbose_name = "NDT report"

    def __str__(self) -> str:
        return self.number

    def named_by(self, model: type["Examination | Imperfection"]) -> list[Any]:
        """The database ignores the case of ASCII letters alone."""
        rows = model.objects.live().filter(project=self.project_id).order_by("pk")
        rows = rows.filter(report__iexact=self.number) if self.number.isascii() else rows
        return [each for each in rows if fold(each.report) == self.key]

    def faults(self) -> Faults:
        for method, names in OWN_FIELDS.items():
            given = (name for name in names.split() if getattr(self, name) not in (None, ""))
            yield from (
                (name, f"belongs to {method}, and this is {self.method}") for name in given if method != self.method
            )


class Examination(AboutWeld):
    report = fields.Citation("Report", "reports")
    method = method_field(required=True)
    date = fields.Day("Date")
    inspector = fields.Citation("Inspector", "inspectors")
    result = result_field()
    imperfection = fields.Text(
        "Imperfection", max_length=1000, help_text="in words; one with a size has its own record"
    )
    waited = fields.Amount("Waited", DURATION, help_text="from the end of welding, as the report states it")
    quality_level = quality_level_field("by ISO 5817, if it was not judged to the project's")
    justification = fields.Text("Justification", max_length=1000, help_text="of a verdict that differs from the limits")
    examined_length = fields.Length("Length examined", help_text="by default the weld's")
    rejected_length = fields.Length("Length rejected", least=0)
    hardness = fields.Many(fields.Amount("Hardness", NUMBER))
    alloy = fields.Text("Alloy found")
    units = fields.Units()

    def __str__(self) -> str:
        return f"{self.report or self.method} of {self.weld}"

    def faults(self) -> Faults:
        yield from self._in_order("rejected_length", "examined_length")


class Imperfection(AboutWeld):
    method = method_field(required=True)
    report = fields.Citation("Report", "reports", help_text="as its examination names it")
    number = imperfection_field(required=True)
    place = fields.Text("Place", help_text="such as 120 from the datum, in the root")
    size = fields.Length("Size", least=0, help_text="its height or depth, or a pore's diameter")
    length = fields.Length("Length")
    width = fields.Length("Bead width", help_text="of the cap or the root")
    angle = fields.Amount("Toe angle", ANGLE)
    area = fields.Amount("Area", PERCENTAGE, help_text="of porosity")
    units = fields.Units()

    def __str__(self) -> str:
        return f"{self.number} in {self.weld}"


class ExtentRule(ProjectRecord):
    """A row of the project's own table. It serves the joints that state no extent, and the first that fits counts."""

    number = fields.Name("Extent rule", required=True, help_text="they are tried in this order")
    type = term.weld_type()
    category = category_field()
    thickness_min = fields.Length("Thickness min", least=0)
    ndt = extents_field()
    hold_time = fields.Amount("Hold time", DURATION)
    units = fields.Units()

    def __str__(self) -> str:
        return self.number


class Selection(NamesWelds):
    """A random sample, with all that it takes to draw it again."""

    number = fields.Name("Selection", required=True)
    joint = fields.Citation("Joint", "joints")
    method = fields.Text("Method", required=True)
    date = fields.Day("Drawn")
    seed = fields.Name("Seed", required=True)
    lot = welds_field("Lot", required=True, help_text="those from which it was drawn")
    wanted = fields.Many(fields.Text("Welders wanted", max_length=1000), help_text="for each weld of the lot, or -")

    def __str__(self) -> str:
        return self.number

    @property
    def issued(self) -> bool:
        return bool(self.version)

    def faults(self) -> Faults:
        if self.wanted and len(self.wanted) != len(self.lot):
            yield "wanted", "needs one for each weld of the lot"
        elif self.welds != (drawn := draw(self.seed, self.lot, len(self.welds), self.wanted)):
            yield "welds", f"are not what this seed draws, which is {listed(drawn)}"
