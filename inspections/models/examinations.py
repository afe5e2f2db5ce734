from collections.abc import Mapping
from typing import Any

from calculations.models import METHOD_SPELLINGS, METHODS
from calculations.models.joints import category_field, extents_field
from inspections.models.welds import AboutWeld, NamesWelds, WeldList, result_field
from inspections.rules.facts import REJECT
from inspections.rules.log_rows import ExaminationRow, ImperfectionRow
from inspections.rules.random_draw import draw
from procedures.codes.imperfections import NUMBERS, number_of
from procedures.models import fields as term
from weldqa.projects.models import ProjectRecord, quality_level_field, visual_limits_field
from weldqa.records import fields
from weldqa.records.links.table import citing_name
from weldqa.records.models import Faults
from weldqa.records.registry import kind_of
from weldqa.records.text_index import TextIndex
from weldqa.text.language import tr
from weldqa.text.prose import listed, nearest
from weldqa.values.quantities import ANGLE, DURATION, NUMBER, PERCENTAGE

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
    return fields.Choice(tr("Method"), METHODS, METHOD_SPELLINGS, **options)


def _clean_number(text: str) -> str:
    if not (number := number_of(text)):
        hint = nearest(text, NUMBERS)
        raise ValueError(
            tr("{text!r} is not a number of ISO 6520-1, such as 5011, or its name{hint}", text=text, hint=hint)
        )
    return number


def imperfection_field(**options: Any) -> fields.Text:
    return fields.Text(
        "ISO 6520-1", clean=_clean_number, help_text=tr("its number, or a name such as undercut"), **options
    )


class Report(ProjectRecord):
    """How an examination was made. Its results are the examinations that name it."""

    number = fields.Name(tr("Report"), required=True)
    method = method_field(required=True)
    date = fields.PastDay(tr("Date"))
    inspector = fields.Citation(tr("Inspector"), "inspectors")
    procedure = fields.Citation(tr("Procedure"), "written-procedures")
    instruments = fields.Many(fields.Citation(tr("Instruments"), "equipment"))
    quality_level = quality_level_field(tr("by ISO 5817, if not the project's"))
    surface = fields.Text(tr("Surface"))
    temperature = term.temperature(tr("Temperature"))
    remarks = fields.Prose(tr("Remarks"))
    lighting = fields.Amount(tr("Lighting"), NUMBER, help_text=tr("in lux"))
    viewing = fields.Choice(tr("Viewing"), ("direct", "remote"))
    visual_limits = visual_limits_field(tr("if not the project's"))
    magnetising = fields.Text(tr("Magnetising"), help_text=tr("such as AC yoke"))
    medium = fields.Text(tr("Medium"))
    field_check = fields.Text(tr("Field check"), help_text=tr("such as the lift"))
    penetrant = fields.Text(tr("Penetrant system"))
    dwell = fields.Amount(tr("Dwell"), NUMBER, help_text=tr("in minutes"))
    development = fields.Amount(tr("Development"), NUMBER, help_text=tr("in minutes"))
    probes = fields.Text(tr("Probes"), help_text=tr("angles and frequencies"))
    reference_block = fields.Text(tr("Reference block"))
    sensitivity = fields.Text(tr("Sensitivity"))
    couplant = fields.Text(tr("Couplant"))
    source = fields.Text(tr("Source"))
    film = fields.Text(tr("Film"), help_text=tr("or detector"))
    distance = fields.Length(tr("Source to film"))
    exposure = fields.Text(tr("Exposure"))
    iqi = fields.Text("IQI", help_text=tr("required and seen"))
    density = fields.Text(tr("Density"))
    scale = fields.Text(tr("Scale"), help_text=tr("such as HV10"))
    hardness_max = fields.Amount(tr("Hardness max"), NUMBER, least=1)
    analyser_mode = fields.Text(tr("Analysis"), help_text=tr("such as XRF"))
    alloy = fields.Text(tr("Alloy required"))
    units = fields.Units()

    class Meta(ProjectRecord.Meta):
        verbose_name = "NDT report"

    def __str__(self) -> str:
        return self.number

    def named_by(self, model: type["Examination | Imperfection"]) -> list[Any]:
        citing = citing_name(kind_of(model), "report", [self.key])
        return list(model.objects.live().filter(citing, project=self.project_id).order_by("pk"))

    def faults(self) -> Faults:
        for method, names in OWN_FIELDS.items():
            if method == self.method:
                continue
            for name in names.split():
                if getattr(self, name) not in (None, ""):
                    yield name, tr("belongs to {method}, and this is {own}", method=method, own=self.method)


# The columns that a search reads, besides the key.
EXAMINATION_TEXTS = (
    *("report", "inspector", "result", "imperfection", "drawing"),
    *("quality_level", "justification", "hardness", "alloy", "units"),
)


class Examination(AboutWeld):
    audit_row = ExaminationRow

    report = fields.Citation(tr("Report"), "reports")
    method = method_field(required=True)
    date = fields.PastDay(tr("Date"))
    inspector = fields.Citation(tr("Inspector"), "inspectors")
    result = result_field()
    imperfection = fields.Text(
        tr("Imperfection"), max_length=1000, help_text=tr("in words; one with a size has its own record")
    )
    waited = fields.Amount(tr("Waited"), DURATION, help_text=tr("from the end of welding, as the report states it"))
    quality_level = quality_level_field(tr("by ISO 5817, if it was not judged to the project's"))
    justification = fields.Text(
        tr("Justification"), max_length=1000, help_text=tr("of a verdict that differs from the limits")
    )
    examined_length = fields.Length(tr("Length examined"), help_text=tr("by default the weld's"))
    rejected_length = fields.Length(tr("Length rejected"), least=0)
    hardness = fields.Many(fields.Amount(tr("Hardness"), NUMBER))
    alloy = fields.Text(tr("Alloy found"))
    units = fields.Units()

    class Meta(AboutWeld.Meta):
        indexes = (*AboutWeld.Meta.indexes, TextIndex(texts=EXAMINATION_TEXTS, name="examination_text"))  # type: ignore[assignment]

    def __str__(self) -> str:
        return tr("{report} of {weld}", report=self.report or self.method, weld=self.weld)

    @property
    def is_adverse(self) -> bool:
        return self.result == REJECT

    def faults(self) -> Faults:
        yield from self._in_order("rejected_length", "examined_length")


class Imperfection(AboutWeld):
    audit_row = ImperfectionRow

    method = method_field(required=True)
    report = fields.Citation(tr("Report"), "reports", help_text=tr("as its examination names it"))
    number = imperfection_field(required=True)
    place = fields.Text(tr("Place"), help_text=tr("such as 120 from the datum, in the root"))
    size = fields.Length(tr("Size"), least=0, help_text=tr("its height or depth, or a pore's diameter"))
    length = fields.Length(tr("Length"))
    width = fields.Length(tr("Bead width"), help_text=tr("of the cap or the root"))
    angle = fields.Amount(tr("Toe angle"), ANGLE)
    area = fields.Amount(tr("Area"), PERCENTAGE, help_text=tr("of porosity"))
    units = fields.Units()

    def __str__(self) -> str:
        return tr("{number} in {weld}", number=self.number, weld=self.weld)

    @property
    def is_adverse(self) -> bool:
        return True


class ExtentRule(ProjectRecord):
    """A row of the project's own table. It serves the joints that state no extent, and the first that fits counts."""

    number = fields.Name(tr("Extent rule"), required=True, help_text=tr("they are tried in this order"))
    type = term.weld_type()
    category = category_field()
    thickness_min = fields.Length(tr("Thickness min"), least=0)
    ndt = extents_field()
    hold_time = fields.Amount(tr("Hold time"), DURATION)
    units = fields.Units()

    def __str__(self) -> str:
        return self.number


class Selection(NamesWelds):
    """A random sample, with all that it takes to draw it again."""

    number = fields.Name(tr("Selection"), required=True)
    joint = fields.Citation(tr("Joint"), "joints")
    method = fields.Text(tr("Method"), required=True)
    date = fields.PastDay(tr("Drawn"))
    seed = fields.Name(tr("Seed"), required=True)
    # These two stay as they were on the day, since the draw goes by a hash of each name.
    lot = WeldList(fields.Text(tr("Lot"), max_length=310), required=True, help_text=tr("those from which it was drawn"))
    drawn_as = WeldList(
        fields.Text(tr("Drawn as"), max_length=310), help_text=tr("its welds' numbers then, if any has changed since")
    )
    wanted = fields.Many(
        fields.Text(tr("Welders wanted"), max_length=1000), help_text=tr("for each weld of the lot, or -")
    )

    def __str__(self) -> str:
        return self.number

    @property
    def issued(self) -> bool:
        return bool(self.version)

    def show_present_names(self, values: Mapping[str, Any]) -> None:
        """Also keep the names as they were drawn, since an export must show that its seed draws these welds."""
        super().show_present_names(values)
        if not self.typed("drawn_as"):
            drawn = self.typed("welds")
            super().show_present_names({"drawn_as": () if drawn == self.welds else drawn})

    def faults(self) -> Faults:
        if self.wanted and len(self.wanted) != len(self.lot):
            yield "wanted", tr("needs one for each weld of the lot")
        elif (self.drawn_as or self.welds) != (drawn := draw(self.seed, self.lot, len(self.welds), self.wanted)):
            yield "welds", tr("are not what this seed draws, which is {welds}", welds=listed(drawn))
