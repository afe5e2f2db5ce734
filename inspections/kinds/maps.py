from inspections.kinds.log import AboutWelds, Welds
from inspections.models import Drawing, Marker
from weldqa.records.access import Role
from weldqa.records.registry import MAIN, Kind, register
from weldqa.text.language import tr

WRITERS = Welds.writers | {Role.DESIGNER}


@register
class Drawings(Kind[Drawing]):
    model = Drawing
    slug = sheet = "drawings"
    place_in_menu = 2
    section = MAIN
    fields = ("number", "revision", "title")
    key = fixed = ("number",)
    qualifiers = ("revision",)
    copy_label = tr("New revision")
    upload = tr("a PDF of any number of pages, or a PNG, JPEG or TIFF")
    by_name_only = True
    writers = WRITERS


@register
class Markers(AboutWelds[Marker]):
    model = Marker
    slug = sheet = "markers"
    place_in_menu = 70
    fields = ("weld", "drawing", "map", "page", "x", "y", "label_x", "label_y")
    filters = ("map",)
    key = ("weld", "map")
    qualifiers = ("drawing",)
    by_name_only = True
    writers = WRITERS
