"""Plans of the joints in this package, to scale."""

import math
from collections.abc import Sequence

from calculations.methods.sheet import CalculationSheet, shown
from calculations.methods.svg import BLUE, DASHED, FAINT, RED, WASH, WELD, Canvas
from weldqa.text.language import tr
from weldqa.values.quantities import STRESS

WIDTH = 640


def stitches(sheet: CalculationSheet, runs: Sequence[tuple[str, float | None, float | None]]) -> str:
    """Draw runs of weld. Each has its label, and the length and pitch of its welds unless it is continuous."""
    canvas = Canvas(WIDTH, 104 * len(runs))
    scale = 560 / max(2 * (pitch or 1) + (length or 1) for _, length, pitch in runs)
    for row, (label, length, pitch) in enumerate(runs):
        y = 104 * row + 52
        canvas.text((40, y - 36), label, anchor="start")
        canvas.box(40, y, 560, 14)
        if not (length and pitch):
            canvas.box(40, y - 7, 560, 7, WELD)
            continue
        for index in range(min(100, math.ceil(560 / (pitch * scale)))):
            start = 40 + index * pitch * scale
            canvas.box(start, y - 7, min(length * scale, 600 - start), 7, WELD, 3)
        canvas.dimension((40 + pitch * scale, y - 15), (40 + (pitch + length) * scale, y - 15), sheet.amount(length))
        canvas.dimension((40, y + 24), (40 + pitch * scale, y + 24), tr("pitch {pitch}", pitch=sheet.amount(pitch)), 1)
    return canvas.svg()


def balanced(sheet: CalculationSheet, width: float, offset: float, lengths: Sequence[float], *, end_weld: bool) -> str:
    canvas = Canvas(WIDTH, 240)
    scale = min(150 / width, 300 / max(*lengths, width / 10))
    left = 150
    top = 120 - width * scale / 2
    bottom = 120 + width * scale / 2
    reach = max(lengths) * scale + 70
    canvas.box(left, top, reach, bottom - top)
    for number, (length, y, side) in enumerate(zip(lengths, (top - 6, bottom), (-1, 1), strict=True), 1):
        canvas.box(left, y, length * scale, 6, WELD, 2)
        label = tr("weld {number}: {length}", number=number, length=sheet.amount(length))
        canvas.dimension((left, y + 3 + 12 * side), (left + length * scale, y + 3 + 12 * side), label, side)
    if end_weld:
        canvas.box(left - 6, top, 6, bottom - top, WELD, 2)
    line = bottom - offset * scale
    canvas.line([(left, line), (left + reach, line)], FAINT, 0.7, DASHED)
    canvas.arrow((left + reach, line), (left + reach + 50, line), BLUE)
    canvas.text((left + reach + 56, line + 4), "F", BLUE, "start")
    canvas.dimension((left - 24, top), (left - 24, bottom), sheet.amount(width))
    canvas.dimension((left + reach + 14, line), (left + reach + 14, bottom), sheet.amount(offset), 1)
    return canvas.svg()


def holes(sheet: CalculationSheet, count: int, width: float, length: float, spacing: float | None) -> str:
    """A row of plugs, slots, spots or seams, of which five at most are drawn."""
    canvas = Canvas(WIDTH, 170)
    drawn = min(count, 5)
    pitch = max(spacing or length + 2 * width, length)
    scale = min(480 / ((drawn - 1) * pitch + length), 44 / width)
    left = 340 - ((drawn - 1) * pitch + length) * scale / 2
    canvas.box(70, 40, 540, 80)
    for index in range(drawn):
        canvas.box(
            left + index * pitch * scale, 80 - width * scale / 2, length * scale, width * scale, WELD, width * scale / 2
        )
    canvas.dimension((60, 80 - width * scale / 2), (60, 80 + width * scale / 2), sheet.amount(width))
    if length > width:
        canvas.dimension((left, 30), (left + length * scale, 30), sheet.amount(length))
    if spacing and drawn > 1:
        middle = left + length * scale / 2
        canvas.dimension((middle, 130), (middle + pitch * scale, 130), sheet.amount(spacing), 1)
    canvas.text((610, 160), tr("{count:,} in all", count=count), anchor="end")
    return canvas.svg()


def mohr(sheet: CalculationSheet, axial: float, shear: float) -> str:
    canvas = Canvas(WIDTH, 260)
    radius = math.hypot(axial / 2, shear) or 1
    scale = 100 / radius
    origin = 320 - axial / 2 * scale
    canvas.ring((320, 130), 100, BLUE, WASH, 1)
    canvas.arrow((170, 130), (480, 130), FAINT)
    canvas.arrow((origin, 245), (origin, 12), FAINT)
    canvas.text((486, 134), f"σ ({STRESS.unit(sheet.units)})", FAINT, "start")
    canvas.text((origin - 8, 18), "τ", FAINT)
    ends = [(origin, 130 + shear * scale), (origin + axial * scale, 130 - shear * scale)]
    canvas.line(ends, RED)
    for end in ends:
        canvas.ring(end, 3, RED, RED)
    canvas.text((ends[1][0] + 8, ends[1][1] - 6), f"({shown(axial)}, {shown(shear)})", RED, "start")
    canvas.text((320, 256), tr("Mohr's circle, of radius {radius}", radius=sheet.amount(radius, STRESS)))
    return canvas.svg()
