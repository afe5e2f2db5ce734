"""A small sketch of each fatigue detail, with arrows for the stress and the likely crack in red."""

from collections.abc import Callable
from functools import cache

from calculations.methods.svg import BLUE, INK, PLATE, RED, WELD, Canvas, arc

Draw = Callable[[Canvas], None]


def _crack(canvas: Canvas, x: float, y: float, depth: float = 9) -> None:
    canvas.line([(x, y), (x + 1.5, y + depth / 3), (x - 1, y + 2 * depth / 3), (x + 0.5, y + depth)], RED, 1.6)


def _plate(canvas: Canvas, top: float = 34, depth: float = 14) -> None:
    canvas.box(16, top, 88, depth)
    canvas.arrow((14, top + depth / 2), (1, top + depth / 2), BLUE, head=5)
    canvas.arrow((106, top + depth / 2), (119, top + depth / 2), BLUE, head=5)


def _plain(canvas: Canvas) -> None:
    _plate(canvas)
    _crack(canvas, 60, 34)


def _seam(*runs: tuple[int, int], ripple: bool = False) -> Draw:
    def draw(canvas: Canvas) -> None:
        canvas.box(16, 12, 88, 30)
        _plate(canvas, 42, 10)
        for start, end in runs:
            canvas.box(start, 36, end - start, 6, WELD, 2)
        if ripple:
            for x in (45, 75):
                canvas.line(arc((x, 39), 3, -90, 90))
        _crack(canvas, runs[0][1] if len(runs) > 1 else 60, 38, 11)

    return draw


def _butt(cap: float, *, sides: int = 2, strip: bool = False) -> Draw:
    def draw(canvas: Canvas) -> None:
        _plate(canvas, 26, 18)
        below = [(62, 35), (69, 44), (60, 44 + cap), (51, 44), (58, 35)] if sides == 2 else [(63, 44), (57, 44)]
        canvas.shape([(49, 26), (55, 26 - cap), (65, 26 - cap), (71, 26), *below], WELD)
        if strip:
            canvas.box(47, 44, 26, 6)
        if sides == 1:
            _crack(canvas, 57, 44, -9)
        else:
            _crack(canvas, 71 if cap else 60, 26)

    return draw


def _attachment(left: float, right: float, top: float, *, dots: bool = False) -> Draw:
    def draw(canvas: Canvas) -> None:
        _plate(canvas, 42)
        canvas.box(left, top, right - left, 42 - top)
        for x, way in ((left, -1), (right, 1)):
            canvas.shape([(x, 42), (x, 35), (x + 7 * way, 42)], WELD)
        if right - left > 12:
            canvas.box(left, 36, right - left, 6, WELD)
        if dots:
            for x in (right + 11, right + 21):
                canvas.ring((x, 40), 1.2, BLUE, BLUE)
            canvas.line([(right + 21, 32), (right + 7, 24), (right + 7, 40)], BLUE)
        _crack(canvas, right + 7, 42)

    return draw


def _edge(canvas: Canvas) -> None:
    _plate(canvas, 32, 28)
    canvas.box(42, 10, 36, 19)
    canvas.box(40, 28, 40, 5, WELD, 2)
    _crack(canvas, 80, 32, 13)


def _cross(*, fillets: bool, dots: bool = False) -> Draw:
    def draw(canvas: Canvas) -> None:
        _plate(canvas, 29, 12)
        canvas.box(54, 6, 12, 58)
        for x, way in ((54, -1), (66, 1)):
            for y, up in ((29, -1), (41, 1)):
                inner = [(x, y)] if fillets else [(x + 8 * way, y), (x, 35)]
                canvas.shape([(x, y + 9 * up), (x + 9 * way, y), *inner], WELD)
        _crack(canvas, 75, 29, 8)
        if fillets and not dots:
            canvas.line([(54, 29), (49, 24)], RED, 1.6)
        if dots:
            for x in (82, 94):
                canvas.ring((x, 27), 1.2, BLUE, BLUE)

    return draw


def _shear(canvas: Canvas) -> None:
    canvas.box(10, 10, 58, 50)
    canvas.box(30, 24, 74, 22)
    for y in (19, 46):
        canvas.box(30, y, 36, 5, WELD, 2)
    canvas.line([(66, 21.5), (50, 21.5)], RED, 1.6)
    canvas.arrow((106, 35), (119, 35), BLUE, head=5)


def _tubular(canvas: Canvas) -> None:
    canvas.box(10, 40, 100, 24, PLATE, 5)
    foot = [(x, 40 + (y - 40) / 3) for x, y in arc((60, 40), 13, 0, 180)]
    canvas.shape([(47, 16), (73, 16), *foot], PLATE, INK)
    canvas.line(foot, WELD, 3)
    canvas.arrow((60, 14), (60, 1), BLUE, head=5)
    canvas.line([(x, y + 3) for x, y in foot[4:13]], RED, 1.6)


SKETCHES: dict[str, Draw] = {
    "plain": _plain,
    "seam-mechanised": _seam((16, 104)),
    "seam-manual": _seam((16, 104), ripple=True),
    "seam-intermittent": _seam((22, 48), (72, 98)),
    "butt-ground": _butt(0),
    "butt-smooth": _butt(2),
    "butt": _butt(5),
    "butt-backed": _butt(3, sides=1, strip=True),
    "butt-one-side": _butt(3, sides=1),
    "stiffener": _attachment(55, 65, 8),
    "gusset-short": _attachment(50, 70, 18),
    "gusset-long": _attachment(30, 88, 14),
    "gusset-edge": _edge,
    "cover-plate": _attachment(23, 76, 32),
    "cruciform-butt": _cross(fillets=False),
    "cruciform-fillet": _cross(fillets=True),
    "fillet-shear": _shear,
    "hot-spot": _attachment(45, 55, 8, dots=True),
    "hot-spot-loaded": _cross(fillets=True, dots=True),
    "tubular": _tubular,
}


@cache
def sketch(name: str) -> str:
    canvas = Canvas(120, 70)
    SKETCHES[name](canvas)
    return canvas.svg()
