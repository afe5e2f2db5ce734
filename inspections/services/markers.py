import io
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PurePath

from inspections.audit.judgement import judge
from inspections.models import Drawing, Marker, Weld
from inspections.rules.weld_numbers import named_in
from weldqa.errors import InputError, Problem
from weldqa.printing.render_pool import UnreadableError, picture_of
from weldqa.records.access import Person
from weldqa.records.attachments import scans_of
from weldqa.records.changes import typed_values, writing
from weldqa.records.links.table import links_named
from weldqa.records.registry import Values, kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural

AS_PAGES = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff")
MOST_OFFERED = 499  # welds to place, beside the next free number
WIDTH = 1000  # of a map, in its own units
LEADER = Decimal(4)  # from a weld to its label, in per cent
COLOURS = {"sound": "#1b6e3c", "unjudged": "#855700", "broken": "#b3261e", "planned": "#1a5aa6"}
SIGNS = {"sound": "✓", "unjudged": "?", "broken": "✕", "planned": "○"}


@dataclass(frozen=True)
class Pin:
    marker: Marker
    weld_id: int | None
    state: str  # the audit's
    at: tuple[float, float]
    label: tuple[float, float]

    @property
    def text(self) -> str:
        return f"{SIGNS[self.state]} {self.marker.weld}"

    @property
    def width(self) -> float:
        return 8 + 6.2 * len(self.text)

    @property
    def half(self) -> float:
        return self.width / 2

    @property
    def colour(self) -> str:
        return COLOURS[self.state]


@dataclass(frozen=True)
class MapPage:
    number: int
    pages: int
    jpeg: bytes
    height: float
    pins: list[Pin]


def markers_of(drawing: Drawing) -> list[Marker]:
    links = links_named(kind_of(Drawing), [drawing.key], drawing.project_id).filter(source_kind=kind_of(Marker).slug)
    return list(kind_of(Marker).records().live().filter(pk__in=links.values("source_id")))


def file_of(drawing: Drawing) -> str:
    """The SHA-256 of the drawing's newest PDF or picture. Empty if it has none."""
    for scan in scans_of(drawing).order_by("-pk"):
        if PurePath(scan.name).suffix.lower() in AS_PAGES:
            return scan.sha256
    return ""


def picture(drawing: Drawing, page: int) -> tuple[int, bytes]:
    if not (sha256 := file_of(drawing)):
        raise InputError(tr("{drawing} has no PDF or picture attached.", drawing=drawing))
    try:
        return picture_of(sha256, page)
    except UnreadableError as error:
        raise InputError(tr("{drawing} cannot be shown: {error}.", drawing=drawing, error=error)) from None


def sheet_of(drawing: Drawing, page: int) -> MapPage:
    """One page of the drawing, with its pins. A marker whose weld is not in the log shows as unjudged."""
    from PIL import Image

    pages, jpeg = picture(drawing, page)
    across, down = Image.open(io.BytesIO(jpeg)).size
    height = WIDTH * down / across
    markers = [marker for marker in markers_of(drawing) if marker.page == page]
    chains = judge(drawing.project, {marker.family for marker in markers}).chains if markers else []
    by_name = {(fold(chain.entry.weld.number), fold(chain.entry.weld.drawing)): chain for chain in chains}

    def pin(marker: Marker) -> Pin:
        x, y = marker.x or Decimal(), marker.y or Decimal()
        label_x = marker.label_x if marker.label_x is not None else x + (LEADER if x < 90 else -LEADER)
        label_y = marker.label_y if marker.label_y is not None else y - (LEADER if y > 10 else -LEADER)
        at = (float(x) * WIDTH / 100, float(y) * height / 100)
        label = (float(label_x) * WIDTH / 100, float(label_y) * height / 100)
        chain = by_name.get((fold(marker.weld), fold(marker.drawing)))
        return Pin(marker, chain.entry.weld.pk if chain else None, chain.state if chain else "unjudged", at, label)

    return MapPage(page, pages, jpeg, height, list(map(pin, markers)))


def unplaced(drawing: Drawing) -> list[str]:
    """The first of the log's welds on this drawing that have no marker yet; and then the next free number."""
    on_drawing = {"drawing_rank": natural(drawing.number), "drawing__iexact": drawing.number}  # the first is indexed
    numbers = Weld.objects.live().filter(project=drawing.project_id, **on_drawing).values_list("number", flat=True)
    placed = {fold(marker.weld) for marker in markers_of(drawing)}
    highest = numbers.filter(number__regex=r"^\D*\d+$").reverse()[:1]
    return [*numbers.exclude(key__among=placed)[:MOST_OFFERED], _next_free(list(highest))]


def _next_free(numbers: list[str]) -> str:
    """One past the highest number that ends in its only digits, with its prefix and its leading zeros."""
    highest = max((number for number in numbers if re.fullmatch(r"\D*\d+", number)), key=natural, default="0")
    match = re.fullmatch(r"(\D*)(\d+)", highest)
    assert match
    prefix, digits = match.groups()
    return prefix + str(int(digits) + 1).zfill(len(digits))


def place(user: Person, drawing: Drawing, weld: str, where: Values) -> Marker:
    """Place the weld's marker, or move it. A number that this drawing lacks in the log is planned on it."""
    if not 0 < where["page"] <= picture(drawing, 1)[0]:
        raise InputError(Problem(tr("is not a page of {drawing}", drawing=drawing), column=tr("Page"), field="page"))
    number, named = named_in(weld)
    with writing(user, tr("Placed on {drawing}", drawing=drawing)) as changes:
        log = Weld.objects.live().filter(project=drawing.project_id, key=fold(number))
        by_drawing = {fold(logged.drawing): logged for logged in log}
        found = by_drawing.get(fold(named)) if named else by_drawing.get(drawing.key) or by_drawing.get("")
        if found is None:
            found = kind_of(Weld).blank(drawing.project)
            cells = {"number": number, "drawing": named or drawing.number}
            changes.write(found, typed_values(found, cells))
            changes.flush()
        about = {"weld": found.number, "drawing": found.drawing, "map": drawing.number}
        existing = (
            marker
            for marker in markers_of(drawing)
            if (fold(marker.weld), fold(marker.drawing)) == (found.key, fold(found.drawing))
        )
        marker = next(existing, kind_of(Marker).blank(drawing.project))
        changes.write(marker, about | where)
    return marker
