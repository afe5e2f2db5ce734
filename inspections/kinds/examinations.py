from inspections.kinds.log import AboutWelds
from inspections.models import Examination, ExtentRule, Imperfection, Inspector, InspectorCertificate, Report, Selection
from inspections.models.examinations import OWN_FIELDS
from weldqa.records.access import Role
from weldqa.records.registry import Kind, register
from weldqa.text.language import tr

EXAMINATION, INSPECTION = tr("Examination"), tr("Inspection")
WRITERS = frozenset({Role.INSPECTOR})


@register
class Reports(Kind[Report]):
    model = Report
    slug = sheet = "reports"
    place_in_menu = 6
    section = EXAMINATION
    groups = {
        "Report": "number method date inspector procedure instruments quality_level surface temperature units remarks"
    } | OWN_FIELDS
    groups_by = "method"
    fields = " ".join(groups.values()).split()
    list_display = fields[:7]
    filters = ("method", "inspector", "date")
    key = ("number",)
    never_copied = ("number",)
    copy_label = tr("Copy for a new report")
    writers = WRITERS


@register
class Examinations(AboutWelds[Examination]):
    model = Examination
    slug = sheet = "inspections"
    place_in_menu = 5
    section = EXAMINATION
    list_display = ("report", "weld", "method", "date", "inspector", "result", "imperfection", "waited", "drawing")
    fields = (
        *list_display,
        "quality_level",
        "justification",
        "examined_length",
        "rejected_length",
        "hardness",
        "alloy",
        "units",
    )
    filters = ("method", "result", "inspector", "date")
    key = ("weld", "method")
    qualifiers = ("drawing", "report")
    particulars = ("date", "result")
    as_grid = True
    writers = WRITERS


@register
class Imperfections(AboutWelds[Imperfection]):
    model = Imperfection
    slug = sheet = "imperfections"
    place_in_menu = 7
    section = EXAMINATION
    fields = (
        "weld",
        "drawing",
        "method",
        "report",
        "number",
        "place",
        "size",
        "length",
        "width",
        "angle",
        "area",
        "units",
    )
    list_display = ("number", "weld", *fields[1:4], *fields[5:-1])
    filters = ("method", "number")
    key = ("weld", "method", "number")
    qualifiers = ("drawing", "report", "place")
    writers = WRITERS


@register
class Selections(Kind[Selection]):
    model = Selection
    slug = sheet = "selections"
    section = EXAMINATION
    fields = ("number", "joint", "method", "date", "seed", "welds", "lot", "wanted")
    later_fields = ("drawn_as",)
    list_display = fields[:6]
    key = ("number",)
    writers = WRITERS


@register
class ExtentRules(Kind[ExtentRule]):
    model = ExtentRule
    slug = sheet = "extents"
    section = EXAMINATION
    fields = ("number", "type", "category", "thickness_min", "ndt", "hold_time", "units")
    list_display = fields[:-1]
    key = ("number",)
    writers = frozenset({Role.COORDINATOR, Role.DESIGNER})


@register
class Inspectors(Kind[Inspector]):
    model = Inspector
    slug = "inspectors"
    place_in_menu = 60
    section = INSPECTION
    fields = ("stamp", "name", "eye_tests")
    key = fixed = ("stamp",)
    writers = frozenset({Role.COORDINATOR})


@register
class InspectorCertificates(Kind[InspectorCertificate]):
    model = InspectorCertificate
    slug = "inspector-certificates"
    place_in_menu = 60
    sheet = "inspectors"
    section = INSPECTION
    fields = ("inspector.stamp", "inspector.name", "methods", "level", "issued_on", "expires", "inspector.eye_tests")
    list_display = ("methods", "inspector", "name", "level", "issued_on", "expires")
    filters = ("methods", "expires")
    key = ("inspector",)
    qualifiers = ("issued_on", "methods")
    owner = "inspector"
    writers = Inspectors.writers
