"""A hollow section branching from another, after Hicks's chapter 5: the elevation, and the weld at three places."""

import math
from dataclasses import dataclass

from calculations.methods.details.preparations import Corner
from calculations.methods.details.sections import written
from calculations.methods.svg import BLUE, DASHED, FAINT, PLATE, WELD, Canvas, arc
from weldqa.text.language import term, tr

LEAST_ANGLE, THICKEST_BUTT = 30, 30  # degrees; mm
TOE, SIDE, HEEL = term("Toe"), term("Side"), term("Heel")
FLUSH = 160  # degrees between the faces
GROOVE_ANGLE, ROOT_GAP = 45, 2  # as for a single bevel; the book's figures are not legible


@dataclass(frozen=True)
class Branch:
    round: bool
    width: float  # or diameter
    chord_width: float
    angle: float  # between the axes, in degrees
    thickness: float  # of the branch's wall
    leg: float | None  # None for a butt weld

    @property
    def openings(self) -> dict[str, float]:
        """The angle between the two outer faces, at each place."""
        ratio = min(self.width / self.chord_width, 1)
        if self.round:
            side = 90 + math.degrees(math.asin(ratio))
        elif ratio == 1:
            side = 180.0
        else:
            side = 90.0
        return {TOE: 180 - self.angle, SIDE: side, HEEL: self.angle}

    @property
    def doubts(self) -> list[str]:
        doubts = []
        if self.angle < LEAST_ANGLE:
            doubts.append(tr("Below {angle}°, the joint's strength must be shown by other means.", angle=LEAST_ANGLE))
        if self.leg is None and self.round and self.thickness > THICKEST_BUTT:
            doubts.append(tr("These butt details are for walls up to {thickness} mm.", thickness=THICKEST_BUTT))
        if self.leg and (wide := [tr(place).lower() for place, angle in self.openings.items() if angle > 120]):
            places = tr(" and the ").join(wide)
            doubts.append(tr("At the {places} the faces are over 120° apart, so a fillet loses throat.", places=places))
        return doubts


def draw_branch(branch: Branch, units: str) -> str:
    canvas = Canvas(760, 230)
    _elevation(canvas, branch, units)
    for index, (place, opening) in enumerate(branch.openings.items()):
        _section(canvas, branch, (365 + 155 * index, 150), opening)
        canvas.text((365 + 155 * index, 200), f"{tr(place)}: {opening:.0f}°")
    weld = (
        tr("fillet of leg {leg}", leg=written(branch.leg, units))
        if branch.leg
        else tr("butt weld, with a throat of at least the wall")
    )
    shape = tr("Circular") if branch.round else tr("Rectangular")
    wall = written(branch.thickness, units)
    caption = tr("{shape} branch, wall {thickness}; {weld}", shape=shape, thickness=wall, weld=weld)
    canvas.text((380, 224), f"{caption} ({units})")
    return canvas.svg()


def _elevation(canvas: Canvas, branch: Branch, units: str) -> None:
    sin = math.sin(math.radians(branch.angle))
    cos = math.cos(math.radians(branch.angle))
    scale = min(64 / branch.chord_width, 110 * sin / branch.width)
    half = branch.width * scale / 2
    top = 126
    chord = branch.chord_width * scale
    canvas.box(46, top, 220, chord)
    foot = []
    for across, sideways in arc((0, 0), half, 180, 0):
        drop = chord / 2 - math.sqrt(max((chord / 2) ** 2 - sideways**2, 0)) if branch.round else 0
        foot.append((130 + (across - drop * cos) / sin, top + drop))
    reach = 70 + half * cos / sin
    ends = [(130 + reach * cos + side * half * sin, top - reach * sin + side * half * cos) for side in (1, -1)]
    canvas.shape([*foot, *ends], PLATE)
    canvas.line(foot, WELD, 3.5)
    canvas.line([(130, top), (130 + (reach + 10) * cos, top - (reach + 10) * sin)], FAINT, 0.7, DASHED)
    canvas.dimension((40, top), (40, top + chord), written(branch.chord_width, units))
    canvas.text(
        (136 + (reach + 14) * cos, top - (reach + 14) * sin),
        tr("{width} at {angle:g}°", width=written(branch.width, units), angle=branch.angle),
    )
    for label, (x, y), shift in ((TOE, foot[0], (-16, -5)), (SIDE, foot[8], (0, 15)), (HEEL, foot[-1], (22, 13))):
        canvas.text((x + shift[0], y + shift[1]), tr(label), BLUE)


def _section(canvas: Canvas, branch: Branch, origin: Corner, opening: float) -> None:
    """Draw the weld at one place. The wall meets the chord's face at `origin`, with the outside to its right."""
    scale = min(20 / branch.thickness, 34 / (branch.leg or branch.thickness))
    wall = branch.thickness * scale
    x, y = origin
    if opening > FLUSH:  # the two walls lie in one plane
        canvas.shape([(x - wall, y - 2), (x - 2, y + wall), (x + 4, y + wall), (x + wall, y - 2)], WELD)
        canvas.shape([(x - 66, y), (x - wall, y), (x - 2, y + wall), (x - 66, y + wall)], PLATE)
        canvas.shape([(x + 66, y), *arc((x + 4 + wall, y + wall), wall, 270, 180), (x + 66, y + wall)], PLATE)
        return
    sin = math.sin(math.radians(opening))
    cos = math.cos(math.radians(opening))

    def at(along: float, inward: float, level: float = 0) -> Corner:
        return origin[0] + along * cos - inward * sin + level, origin[1] - along * sin - inward * cos

    canvas.box(origin[0] - 66, origin[1], 132, 24)
    inner = -wall * cos / sin if opening < 90 else 0  # how far along the inner face it meets the chord
    if branch.leg:
        z = branch.leg * scale
        lift = max(0.0, -wall * cos / sin) if opening > 90 else 0.0
        canvas.shape([at(lift, wall), at(0, 0, z), at(lift + z, 0)], WELD)
        canvas.shape([at(inner + lift, wall), at(lift, 0), at(lift + 62, 0), at(lift + 62, wall)], PLATE)
        return
    inner = -wall * cos / sin + ROOT_GAP * scale / sin
    groove = math.radians(min(GROOVE_ANGLE, opening / 2) if opening <= 135 else opening - 90)
    outer = inner + wall / math.tan(math.radians(opening) - groove)
    heel = at(-wall * cos / sin, wall)
    canvas.shape(
        [heel, (max(at(outer, 0)[0], heel[0] + wall) + wall / 2, origin[1]), at(outer, 0), at(inner, wall)], WELD
    )
    end = max(inner, outer) + 40
    canvas.shape([at(inner, wall), at(outer, 0), at(end, 0), at(end, wall)], PLATE)
