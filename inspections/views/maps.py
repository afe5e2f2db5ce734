import base64
from typing import Any

from django.http import HttpResponse
from django.utils.cache import patch_cache_control

from inspections.models import Drawing, Marker, Weld
from inspections.services import markers
from weldqa.errors import InputError
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.projects.models import User
from weldqa.records import fields as typed
from weldqa.records.registry import kind_of
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed
from weldqa.web.actions import Action, action
from weldqa.web.pages import Context, Request, panel
from weldqa.web.questions import fields_of
from weldqa.web.views.records import KindView


def _page(request: Request) -> int:
    text = request.GET.get("page", "")
    return int(text) if text.isdecimal() and len(text) < 6 else 1


@panel(Drawing, template="inspections/map.html", on_top=True)
def weld_map(request: Request, drawing: Drawing) -> Context:
    try:
        sheet = markers.sheet_of(drawing, _page(request))
    except InputError as error:
        return {"problem": error}
    return {
        "sheet": sheet,
        "pages": range(1, sheet.pages + 1),
        "file": markers.file_of(drawing),
        "numbers": markers.unplaced(drawing) if PlaceMarker().is_offered(request.user, drawing) else [],
        "lost": _lost(drawing, sheet.pages),
    }


def _lost(drawing: Drawing, pages: int) -> str:
    lost = listed(marker.weld for marker in markers.markers_of(drawing) if (marker.page or 0) > pages)
    return tr("These are marked on a page that this revision does not have: {welds}.", welds=lost) if lost else ""


@panel(Weld, template="inspections/on_maps.html", on_top=True)
def on_maps(request: Request, weld: Weld) -> Context:
    markers = Marker.objects.live().filter(project=weld.project_id, family=weld.family)
    places = []
    for marker in markers:
        if (fold(marker.weld), fold(marker.drawing)) != (weld.key, fold(weld.drawing)):
            continue
        revisions = Drawing.objects.live().filter(project=weld.project_id, key=fold(marker.map))
        if drawing := revisions.order_by("pk").last():
            places.append((drawing, marker.page))
    return {"places": places}


class PictureView(KindView):
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        response = HttpResponse(markers.picture(self.record, _page(request))[1], "image/jpeg")
        patch_cache_control(response, private=True, max_age=3600)  # its address names the file
        return response


@action
class PlaceMarker(Action[Drawing]):
    """Put a weld's marker on the map, or move it. A number that is not in the log is planned as a new weld."""

    model = Drawing
    slug = "place"
    title = tr("Place by co-ordinates")
    writes = Marker
    fields = {"weld": typed.Name(tr("Weld"), required=True)} | fields_of(Marker, "page x y label_x label_y", "page x y")

    def obstacle(self, record: Drawing) -> str:
        return tr("there is a later revision") if record.latest != record else ""

    def do(self, user: User, record: Drawing, **values: Any) -> Marker:
        return markers.place(user, record, values.pop("weld"), values)


@printout(Drawing, term("weld map"))
def marked_up(drawing: Drawing, units: str) -> Document:
    """Print the pages that have markers, or else the first."""
    pages = markers.picture(drawing, 1)[0]
    numbers = sorted({marker.page or 1 for marker in markers.markers_of(drawing)} & set(range(1, pages + 1))) or [1]
    sheets = [markers.sheet_of(drawing, number) for number in numbers]
    pins = [pin for sheet in sheets for pin in sheet.pins]
    return Document(
        tr("Weld map {drawing}", drawing=drawing),
        "inspections/print/map.html",
        {"record": drawing, "lost": _lost(drawing, pages)},
        list(map(_piece, sheets)),
        {"markers": [kind_of(Marker).display_english(pin.marker) | {"state": pin.state} for pin in pins]},
    )


def _piece(sheet: markers.MapPage) -> Context:
    """One page's context, with its picture as large as fits under the letterhead of an A3 page."""
    shape = sheet.height / markers.WIDTH
    across, down = (385, 225) if shape < 1 else (262, 345)
    width = min(across, down / shape)
    size = {"width": f"{width:.1f}", "height": f"{width * shape:.1f}"}
    return {"sheet": sheet, "picture": base64.b64encode(sheet.jpeg).decode(), **size}
