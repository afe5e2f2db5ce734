"""Sections through a groove and a fillet, drawn to their dimensions."""

from calculations.methods.details.preparations import Corner, Groove
from calculations.methods.sheet import drawn
from calculations.methods.svg import PLATE, WELD, Canvas
from weldqa.text.language import tr
from weldqa.values.quantities import INCH

WIDTH, HEIGHT = 380, 190


def written(mm: float, units: str) -> str:
    return drawn(mm / 25.4, units) if units == INCH else drawn(round(mm, 1), units)


def draw_groove(groove: Groove, units: str) -> str:
    canvas = Canvas(WIDTH, HEIGHT)
    left, right = groove.edges
    t = groove.thickness
    row = groove.row
    scale = min(100 / t, 150 / max(max(x for x, _ in right) - min(x for x, _ in left), 1e-6), 12)

    def at(corner: Corner) -> Corner:
        return WIDTH / 2 + corner[0] * scale, 88 + (t / 2 - corner[1]) * scale

    top = at((0, t))[1]
    bottom = at((0, 0))[1]
    canvas.shape(map(at, groove.outline), WELD, WELD)
    for edge, end in ((left, 60), (right, WIDTH - 60)):
        canvas.shape([(end, bottom), *map(at, edge), (end, top)], PLATE)
    if groove.kind.backed:
        canvas.box(at((-row.gap / 2, 0))[0] - 30, bottom, row.gap * scale + 60, 10)
    canvas.dimension((48, top), (48, bottom), written(t, units))
    below = bottom + (20 if groove.kind.backed else 10)
    if row.gap:
        canvas.dimension(
            (at((-row.gap / 2, 0))[0], below),
            (at((row.gap / 2, 0))[0], below),
            tr("gap {gap}", gap=written(row.gap, units)),
            1,
        )
    first, second = groove.depths
    if row.angle:
        radius = tr(", radius {radius}", radius=written(row.radius, units)) if row.radius else ""
        land = tr(", land {land}", land=written(row.land, units)) if row.land else ""
        canvas.text(((at(left[-1])[0] + at(right[-1])[0]) / 2, top - 8), f"{row.angle:g}°{radius}{land}")
    if row.root_face and first:
        canvas.dimension(
            (WIDTH - 52, at((0, t - first))[1]), (WIDTH - 52, at((0, second))[1]), written(row.root_face, units), 1
        )
    title = (
        tr("{preparation}, partial penetration", preparation=groove.kind.title) if groove.partial else groove.kind.title
    )
    canvas.text((WIDTH / 2, HEIGHT - 4), f"{title} ({units})")
    return canvas.svg()


def draw_fillet(leg: float, thickness: float, units: str, *, both_sides: bool) -> str:
    canvas = Canvas(WIDTH, HEIGHT)
    scale = min(46 / thickness, 60 / leg)
    t = thickness * scale
    z = leg * scale
    middle = WIDTH / 2
    floor = 112
    canvas.box(60, floor, WIDTH - 120, t)
    canvas.box(middle - t / 2, 24, t, floor - 24)
    sides = (1, -1) if both_sides else (1,)
    for side in sides:
        root = middle + side * t / 2
        canvas.shape([(root, floor), (root + side * z, floor), (root, floor - z)], WELD)
    toe = middle + t / 2 + z + 10
    canvas.dimension((toe, floor - z), (toe, floor), f"z {written(leg, units)}, a {written(leg / 2**0.5, units)}", 1)
    canvas.dimension((middle - t / 2, 18), (middle + t / 2, 18), written(thickness, units))
    canvas.text((WIDTH / 2, HEIGHT - 4), tr("Fillet ({units})", units=units))
    return canvas.svg()
