"""The order of runs, drawn in their groove or fillet."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from calculations.methods.details.preparations import Corner, Groove
from calculations.methods.details.sections import HEIGHT, WIDTH
from calculations.methods.svg import INK, PLATE, WASH, Canvas
from weldqa.text.language import tr

Section = Callable[[float], tuple[Corner, Corner]]  # the ends of the layer at a share of the way from root to cap


def draw_groove_sequence(groove: Groove, first: Sequence[str], second: Sequence[str] = ()) -> str:
    """Draw the runs in a groove. `first` and `second` hold each side's labels, in the order of welding."""
    canvas = Canvas(WIDTH, HEIGHT)
    left, right = groove.edges
    t = groove.thickness
    scale = min(130 / t, 240 / max(max(x for x, _ in right) - min(x for x, _ in left), 1e-6))

    def at(corner: Corner) -> Corner:
        return WIDTH / 2 + corner[0] * scale, 88 + (t / 2 - corner[1]) * scale

    def between(start: float, end: float) -> Section:
        def section(share: float) -> tuple[Corner, Corner]:
            y = start + (end - start) * share
            return at((_x_at(left, y), y)), at((_x_at(right, y), y))

        return section

    canvas.shape(map(at, groove.outline), WASH, WASH)
    for edge, end in ((left, 20), (right, WIDTH - 20)):
        canvas.shape([(end, at((0, 0))[1]), *map(at, edge), (end, at((0, t))[1])], PLATE)
    root = 0.0
    if second:
        root = groove.depths[1] + groove.row.root_face / 2 if groove.kind.sides == 2 else t / 5
    _beads(canvas, between(t - groove.depths[0] if groove.partial else root, t), first)
    _beads(canvas, between(root, 0), second)
    canvas.text((WIDTH / 2, HEIGHT - 4), tr("Sequence of runs"))
    return canvas.svg()


def draw_fillet_sequence(labels: Sequence[str]) -> str:
    canvas = Canvas(WIDTH, HEIGHT)
    x = 150
    y = 135
    leg = 110
    canvas.box(50, y, WIDTH - 100, 30)
    canvas.box(x - 30, 10, 30, y - 10)
    canvas.shape([(x, y), (x + leg, y), (x, y - leg)], WASH)
    _beads(canvas, lambda share: ((x + leg * share, y), (x, y - leg * share)), labels)
    canvas.text((WIDTH / 2, HEIGHT - 4), tr("Sequence of runs"))
    return canvas.svg()


def _x_at(edge: Sequence[Corner], y: float) -> float:
    for (x1, y1), (x2, y2) in pairwise(edge):
        if y1 <= y <= y2 and y2 > y1:
            return x1 + (x2 - x1) * (y - y1) / (y2 - y1)
    return edge[-1][0]


def _beads(canvas: Canvas, section: Section, labels: Sequence[str]) -> None:
    """Draw the beads in the fewest layers that hold them all, each half as wide again as it is deep."""
    counts: list[int] = []  # of the beads in each layer
    ends: list[tuple[Corner, Corner]] = []
    middles = [_along(section(share), 0.5) for share in (0, 1)]
    while sum(counts) < len(labels):
        layers = len(counts) + 1
        ends = [section((layer + 0.55) / layers) for layer in range(layers)]
        counts = [max(1, round(math.dist(*layer_ends) / (1.5 * math.dist(*middles) / layers))) for layer_ends in ends]
    while sum(counts) > len(labels):
        counts[counts.index(max(counts))] -= 1
    places = [
        _along(layer_ends, (index + 0.5) / count)
        for layer_ends, count in zip(ends, counts, strict=True)
        for index in range(count)
    ]
    for label, place in zip(labels, places, strict=True):
        radius = max(4, min(12, math.dist(*middles) / len(counts) / 2))
        canvas.ring(place, radius, INK, "#fff", 0.8)
        canvas.text(
            (place[0], place[1] + radius / 3), label[:5], size=round(radius * (1 if len(label) < 3 else 0.7), 1)
        )


def _along(ends: tuple[Corner, Corner], share: float) -> Corner:
    (x1, y1), (x2, y2) = ends
    return x1 + (x2 - x1) * share, y1 + (y2 - y1) * share
