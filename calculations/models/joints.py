import re

from calculations.methods.details.fatigue import FATIGUE_DETAILS
from calculations.methods.details.preparations import PREPARATIONS
from weldqa.projects.models import ProjectRecord, execution_class_field
from weldqa.prose import figure, listed
from weldqa.quantities import ANGLE, DURATION, parse_number
from weldqa.records import fields
from weldqa.records.models import Faults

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
        raise ValueError(f"{text!r} is not a method with its percentage, such as UT 20%")
    spellings = {spelling.upper(): method for spelling, method in METHOD_SPELLINGS.items()}
    methods = [spellings.get(each, each) for each in (match[1] or match[4]).split("/")]
    method, percent = "/".join(methods), parse_number(match[2] or match[3])
    if not set(methods) <= set(METHODS):
        raise ValueError(f"{method} is not {listed(METHODS, 'or')}")
    if percent > 100:
        raise ValueError(f"{text!r} is more than 100%")
    return f"{method} {figure(percent)}%"


def extents_field() -> fields.Many:
    return fields.Many(fields.Text("NDT", clean=clean_extent), help_text="such as UT/RT 20%; MT 10%")


def category_field() -> fields.Choice:
    return fields.Choice("Category", CATEGORIES, help_text="for the extent of NDT; transverse unless given")


class Joint(ProjectRecord):
    """A design detail. Its welds share its size, its calculations and its extent of examination."""

    name = fields.Name("Joint", required=True)
    description = fields.Text("Description")
    type = fields.Choice("Type", WELD_TYPES, WELD_TYPE_SPELLINGS)
    size = fields.Size("Size")
    calculations = fields.Many(fields.Citation("Calculation", "calculations"))
    ndt = extents_field()
    hold_time = fields.Amount("Hold time", DURATION, help_text="from welding to any examination but the visual")
    thickness = fields.Length("Thickness", help_text="of the part that is prepared, for the drawings")
    category = category_field()
    execution_class = execution_class_field("if not the project's")
    steels = fields.Many(fields.Text("Steel"), help_text="one, or one for each part, until its welds have heats")
    preparation = fields.Choice("Preparation", PREPARATIONS)
    gap = fields.Length("Root gap", least=0, help_text="if not the preparation's usual one")
    angle = fields.Amount("Included angle", ANGLE, help_text="likewise")
    root_face = fields.Length("Root face", least=0, help_text="likewise")
    depth = fields.Length("Groove depth", help_text="for partial penetration")
    both_sides = fields.YesNo("Both sides", help_text="a second fillet, or a sealing run")
    length = fields.Length("Weld length", help_text="of each intermittent weld")
    pitch = fields.Length("Pitch")
    all_round = fields.YesNo("All round")
    on_site = fields.YesNo("On site")
    flush = fields.YesNo("Flush")
    branch = fields.Choice("Branch", (ROUND, "RHS"), {"SHS": "RHS"}, help_text="of a hollow section")
    branch_width = fields.Length("Branch width", help_text="or diameter")
    chord_width = fields.Length("Chord width", help_text="or diameter")
    branch_angle = fields.Amount("Branch angle", ANGLE, least=5)
    fatigue_detail = fields.Choice("Fatigue detail", FATIGUE_DETAILS, help_text="its welds must meet its conditions")
    units = fields.Units()

    def __str__(self) -> str:
        return self.name

    def faults(self) -> Faults:
        if len({extent.split()[0] for extent in self.ndt}) < len(self.ndt):
            yield "ndt", "names a method twice"
        yield from self._in_order("length", "pitch")
        yield from self._in_order("root_face", "thickness")
        yield from self._in_order("branch_width", "chord_width")
        for name, needs in NEEDS.items():
            if getattr(self, name) not in (None, ""):
                header = getattr(self._meta.get_field(name), "verbose_name", name)
                yield from ((each, f"is needed with {header}") for each in needs if not getattr(self, each))
        for name, most in (("angle", 120), ("branch_angle", 90)):
            if (getattr(self, name) or 0) > most:
                yield name, f"is more than {most} degrees"
        if self.preparation and self.depth and self.thickness:
            if self.depth * PREPARATIONS[self.preparation].sides >= self.thickness:
                yield "depth", "goes through the plate; leave it empty for complete penetration"
            elif self.preparation.startswith("square"):
                yield "depth", "belongs to a preparation that is cut"
