"""Weld symbols to ISO 2553 (system A) and AWS A2.4."""

from dataclasses import dataclass

from calculations.methods.details.preparations import Corner, Groove
from calculations.methods.details.sections import written
from calculations.methods.sheet import CalculationSheet, Figure
from calculations.methods.svg import DASHED, INK, Canvas, arc
from weldqa.text.language import tr
from weldqa.values.quantities import INCH
from weldqa.values.sizes import FilletSize

ISO, AWS = "ISO 2553", "AWS A2.4"
LINE, MIDDLE, KINK, END, TALL = 66, 178, 76, 296, 18

# Strokes standing on the reference line, with y away from it.
GLYPHS: dict[str, list[list[Corner]]] = {
    "fillet": [[(-9, 0), (-9, TALL), (9, 0)]],
    "square": [[(-5, 0), (-5, TALL)], [(5, 0), (5, TALL)]],
    "V": [[(-11, TALL), (0, 0), (11, TALL)]],
    "bevel": [[(-7, TALL), (-7, 0), (9, TALL)]],
    "U": [[(0, 0), (0, 7)], [(-9, TALL), *arc((0, 16), 9, 180, 360), (9, TALL)]],
    "J": [[(-6, 0), (-6, TALL)], [*arc((-6, TALL), 12, 270, 360)]],
    "plug": [[(-11, 0), (-11, 11), (11, 11), (11, 0)]],
    "spot": [arc((0, 8), 8, 0, 360)],
    "seam": [arc((0, 8), 8, 0, 360), [(-12, 5), (12, 5)], [(-12, 11), (12, 11)]],
    "backing": [[(-11, 0), (-11, 8), (11, 8), (11, 0)]],
    "sealing run": [arc((0, 0), 9, 0, 180)],
}


@dataclass(frozen=True)
class Symbol:
    shape: str
    other_side: str = ""  # the same shape, "backing" or "sealing run"; or "fillet"
    size: FilletSize | None = None
    depth: float | None = None  # of a groove of partial penetration
    width: float | None = None  # of a plug, spot or seam
    gap: float | None = None
    angle: float | None = None
    length: float | None = None  # of each intermittent weld
    pitch: float | None = None
    flush: bool = False
    all_round: bool = False
    on_site: bool = False
    tail: str = ""


def add_symbol(sheet: CalculationSheet, symbol: Symbol) -> None:
    """Add a weld symbol to the sheet, drawn to the standard that is usual with the sheet's units."""
    sheet.figures.append(
        Figure(tr("Weld symbol"), draw_symbol(symbol, AWS if sheet.units == INCH else ISO, sheet.units))
    )


def groove_symbol(groove: Groove, *, sealed: bool = False) -> Symbol:
    kind = groove.kind
    if kind.sides == 2:
        other_side = kind.shape
    elif kind.backed:
        other_side = "backing"
    elif sealed:
        other_side = "sealing run"
    else:
        other_side = ""
    depth = groove.depths[0] if groove.partial else None
    return Symbol(kind.shape, other_side, depth=depth, gap=groove.row.gap, angle=groove.row.angle)


def draw_symbol(symbol: Symbol, standard: str, units: str) -> str:
    """Draw a weld symbol as SVG.

    ISO puts the arrow side on the full line and the other side on the dashed one. AWS puts the arrow side below.
    """
    canvas = Canvas(380, 150)
    even = symbol.other_side == symbol.shape
    canvas.line([(KINK, LINE), (END, LINE)])
    if standard == AWS and symbol.shape in ("bevel", "J"):  # the break points at the part that is cut
        canvas.line([(KINK, LINE), (KINK - 14, 112)])
        canvas.arrow((KINK - 14, 112), (18, 120), head=10)
    else:
        canvas.arrow((KINK, LINE), (24, 120), head=10)
    arrow_way, other_line = (1, LINE) if standard == AWS else (-1, LINE if even else LINE + 5)
    if other_line != LINE:
        canvas.line([(KINK + 10, other_line), (END - 6, other_line)], extra=DASHED)
    _side(canvas, symbol, symbol.shape, (LINE, arrow_way), standard, units)
    if symbol.other_side:
        _side(canvas, symbol, symbol.other_side, (other_line, -arrow_way), standard, units)
    if symbol.all_round:
        canvas.ring((KINK, LINE), 6, width=1)
    if symbol.on_site:
        canvas.line([(KINK, LINE), (KINK, LINE - 30)])
        canvas.shape([(KINK, LINE - 30), (KINK + 15, LINE - 25), (KINK, LINE - 20)], INK)
    if symbol.tail:
        canvas.line([(END + 10, LINE - 11), (END, LINE), (END + 10, LINE + 11)])
        canvas.text((END + 13, LINE + 4), symbol.tail, anchor="start")
    canvas.text((190, 144), f"{standard} ({units})")
    return canvas.svg()


def _side(canvas: Canvas, symbol: Symbol, shape: str, where: tuple[int, int], standard: str, units: str) -> None:
    line, way = where
    for stroke in GLYPHS[shape]:
        canvas.line([(MIDDLE + x, line + way * y) for x, y in stroke], width=1.4)
    if shape != symbol.shape:
        return

    def baseline(away: float) -> float:
        return line + way * away + 4.5

    canvas.text((MIDDLE - 17, baseline(10)), _size(symbol, standard, units), anchor="end", size=13)
    canvas.text((MIDDLE + 17, baseline(10)), _run(symbol, standard, units), anchor="start", size=13)
    away = TALL + 4
    if symbol.gap and shape != "square":
        middle = MIDDLE - 1 if shape in ("bevel", "J") else MIDDLE
        canvas.text((middle, baseline(TALL + 3)), written(symbol.gap, units), size=9)
        away += 9
    elif symbol.gap:
        canvas.text((MIDDLE, baseline(TALL + 7)), written(symbol.gap, units), size=9)
        away += 13
    if symbol.angle:
        canvas.text((MIDDLE, baseline(away + 3)), f"{symbol.angle:g}°", size=10)
        away += 13
    if symbol.flush:
        ends = [(-5, TALL + 3), (13, 3)] if shape == "fillet" else [(-11, away), (11, away)]
        canvas.line([(MIDDLE + x, line + way * y) for x, y in ends], width=1.4)


def _size(symbol: Symbol, standard: str, units: str) -> str:
    if size := symbol.size:
        if standard == ISO:
            return f"{size.measure}{written(float(size.mm), units)}"
        # AWS sizes a fillet by its leg, which must not come out smaller for being rounded.
        step = 25.4 / 16 if units == INCH else 0.5
        leg = float(size.mm) if size.measure == "z" else -(-float(size.mm) * 2**0.5 // step) * step
        return written(leg, units)
    if symbol.depth:
        prefix = "h" if standard == ISO else ""
        return f"{prefix}{written(symbol.depth, units)}"
    if symbol.width:
        prefix = ""
        if symbol.shape == "plug" and not symbol.length:
            prefix = "d" if standard == ISO else "Ø"
        return f"{prefix}{written(symbol.width, units)}"
    return ""


def _run(symbol: Symbol, standard: str, units: str) -> str:
    length = symbol.length
    pitch = symbol.pitch
    if not pitch:
        return written(length, units) if length else ""
    if standard == AWS:
        return "-".join(written(size, units) for size in (length, pitch) if size)
    return (
        f"n × {written(length, units)} ({written(pitch - length, units)})" if length else f"n ({written(pitch, units)})"
    )
