import re

from calculations.methods.details.fatigue import FATIGUE_DETAILS
from calculations.methods.details.preparations import PREPARATIONS
from weldqa.projects.models import ProjectRecord, execution_class_field
from weldqa.records import fields
from weldqa.records.models import Faults
from weldqa.text.language import tr
from weldqa.text.prose import figure, listed
from weldqa.values.quantities import ANGLE, DURATION, parse_number

METHODS = ("VT", "MT", "PT", "UT", "RT", "HT", "PMI")
METHOD_SPELLINGS = {"visual": "VT", "MPI": "MT", "DPI": "PT", "LPI": "PT", "hardness": "HT"}
METHOD_SPELLINGS |= dict.fromkeys(("X-ray", "RX", "radiography", "РК", "РГК"), "RT") | {"VIS": "VT", "ВИК": "VT"}
METHOD_SPELLINGS |= {"ultrasonic": "UT", "PAUT": "UT", "TOFD": "UT", "УЗК": "UT", "МК": "MT", "ПВК": "PT", "LP": "PT"}
CATEGORIES = ("transverse butt", "T-butt", "transverse fillet", "crane web", "longitudinal")
WELD_TYPES = ("BW", "FW")
WELD_TYPE_SPELLINGS = {"butt": "BW", "groove": "BW", "fillet": "FW"}
WELD_TYPE_SPELLINGS |= dict.fromkeys(("butt weld", "Stumpfnaht", "a tope", "bout à bout", "стыковой"), "BW")
WELD_TYPE_SPELLINGS |= dict.fromkeys(("fillet weld", "Kehlnaht", "filete", "en ángulo", "angle", "угловой"), "FW")
ROUND = "CHS"
NEEDS = {
    "preparation": ("thickness",),
    **dict.fromkeys(("gap", "angle", "root_face", "depth"), ("preparation",)),
    "pitch": ("length",),
    "branch": ("thickness", "branch_width", "chord_width", "branch_angle"),
}


def clean_extent(text: str) -> str:
    """`20 % ut` becomes `UT 20%`. `UT/RT` is either."""
    match = re.fullmatch(r"([A-Z/]+)[ :]*([\d.,]+) ?%|([\d.,]+) ?% ?([A-Z/]+)", text.upper())
    if not match:
        raise ValueError(tr("{text!r} is not a method with its percentage, such as UT 20%", text=text))
    spellings = {spelling.upper(): method for spelling, method in METHOD_SPELLINGS.items()}
    methods = [spellings.get(typed, typed) for typed in (match[1] or match[4]).split("/")]
    method, percent = "/".join(methods), parse_number(match[2] or match[3])
    if not set(methods) <= set(METHODS):
        raise ValueError(tr("{method} is not {methods}", method=method, methods=listed(METHODS, "or")))
    if percent > 100:
        raise ValueError(tr("{text!r} is more than 100%", text=text))
    return f"{method} {figure(percent)}%"


def extents_field() -> fields.Many:
    return fields.Many(fields.Text("NDT", clean=clean_extent), help_text=tr("such as UT/RT 20%; MT 10%"))


def category_field() -> fields.Choice:
    return fields.Choice(tr("Category"), CATEGORIES, help_text=tr("for the extent of NDT; transverse unless given"))


class Joint(ProjectRecord):
    """A design detail. Its welds share its size, its calculations and its extent of examination."""

    name = fields.Name(tr("Joint"), required=True)
    description = fields.Text(tr("Description"))
    type = fields.Choice(tr("Type"), WELD_TYPES, WELD_TYPE_SPELLINGS)
    size = fields.Size(tr("Size"))
    calculations = fields.Many(fields.Citation(tr("Calculation"), "calculations"))
    ndt = extents_field()
    hold_time = fields.Amount(tr("Hold time"), DURATION, help_text=tr("from welding to any examination but the visual"))
    thickness = fields.Length(tr("Thickness"), help_text=tr("of the part that is prepared, for the drawings"))
    category = category_field()
    execution_class = execution_class_field(tr("if not the project's"))
    steels = fields.Many(
        fields.Text(tr("Steel")), help_text=tr("one, or one for each part, until its welds have heats")
    )
    preparation = fields.Choice(tr("Preparation"), PREPARATIONS)
    gap = fields.Length(tr("Root gap"), least=0, help_text=tr("if not the preparation's usual one"))
    angle = fields.Amount(tr("Included angle"), ANGLE, help_text=tr("likewise"))
    root_face = fields.Length(tr("Root face"), least=0, help_text=tr("likewise"))
    depth = fields.Length(tr("Groove depth"), help_text=tr("for partial penetration"))
    both_sides = fields.YesNo(tr("Both sides"), help_text=tr("a second fillet, or a sealing run"))
    length = fields.Length(tr("Weld length"), help_text=tr("of each intermittent weld"))
    pitch = fields.Length(tr("Pitch"))
    all_round = fields.YesNo(tr("All round"))
    on_site = fields.YesNo(tr("On site"))
    flush = fields.YesNo(tr("Flush"))
    branch = fields.Choice(tr("Branch"), (ROUND, "RHS"), {"SHS": "RHS"}, help_text=tr("of a hollow section"))
    branch_width = fields.Length(tr("Branch width"), help_text=tr("or diameter"))
    chord_width = fields.Length(tr("Chord width"), help_text=tr("or diameter"))
    branch_angle = fields.Amount(tr("Branch angle"), ANGLE, least=5)
    fatigue_detail = fields.Choice(
        tr("Fatigue detail"), FATIGUE_DETAILS, help_text=tr("its welds must meet its conditions")
    )
    units = fields.Units()

    class Meta(ProjectRecord.Meta):
        verbose_name = tr("joint")
        verbose_name_plural = tr("joints")

    def __str__(self) -> str:
        return self.name

    def faults(self) -> Faults:
        if len({extent.split()[0] for extent in self.ndt}) < len(self.ndt):
            yield "ndt", tr("names a method twice")
        yield from self._in_order("length", "pitch")
        yield from self._in_order("root_face", "thickness")
        yield from self._in_order("branch_width", "chord_width")
        yield from self._missing_needs()
        for name, most in (("angle", 120), ("branch_angle", 90)):
            if (getattr(self, name) or 0) > most:
                yield name, tr("is more than {most} degrees", most=most)
        if self.preparation and self.depth and self.thickness:
            if self.depth * PREPARATIONS[self.preparation].sides >= self.thickness:
                yield "depth", tr("goes through the plate; leave it empty for complete penetration")
            elif self.preparation.startswith("square"):
                yield "depth", tr("belongs to a preparation that is cut")

    def _missing_needs(self) -> Faults:
        for name, needs in NEEDS.items():
            if getattr(self, name) not in (None, ""):
                header = getattr(self._meta.get_field(name), "verbose_name", name)
                for needed in needs:
                    if not getattr(self, needed):
                        yield needed, tr("is needed with {header}", header=header)
