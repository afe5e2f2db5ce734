"""A weld group drawn to scale, with the force along it."""

import numpy as np

from calculations.methods.geometry import Array, Group
from calculations.methods.sheet import shown
from calculations.methods.svg import BLUE, DASHED, FAINT, INK, RED, WASH, Canvas
from calculations.methods.weld_group.analyses import Analysis
from calculations.methods.weld_group.loads import Loads
from calculations.methods.weld_group.pictures import OBLIQUE, PLAN, SHARES, View, square_to
from weldqa.text.language import tr
from weldqa.values.quantities import FORCE, LENGTH, LINE_FORCE

WIDTH, HEIGHT, MARGIN = 640, 340, 75
DIAGRAM_DEPTH = 32


def draw(group: Group, loads: Loads, analysis: Analysis, units: str) -> str:
    force, at = loads.forces[analysis.case], group.centroid + loads.arms(group.centroid)[analysis.case]
    size, canvas = np.ptp(group.outline, axis=0), Canvas(WIDTH, HEIGHT)

    def is_near(point: Array) -> bool:
        """What lies far away would shrink the welds to a dot, so it is left to the tables."""
        return bool(np.linalg.norm(point - group.centroid) <= 4 * size.max())

    show_load = force.any() and is_near(at)
    centres = [analysis.centre] if analysis.centre is not None and is_near(analysis.centre) else []
    everything = np.vstack([group.outline, *[at] * bool(show_load), *centres])
    spatial = np.ptp(everything[:, 2]) > 0 or force[2] != 0
    room = (WIDTH - 3 * MARGIN, HEIGHT - 2 * MARGIN)
    view = View.fitting(everything, OBLIQUE if spatial else PLAN, room, (WIDTH / 2, HEIGHT / 2 - 10))

    peak = _force_diagram(canvas, group, analysis, view)
    for weld in group.welds:
        canvas.line(view(weld.points(SHARES)), INK, 3.5)
    if show_load:
        canvas.line([view(group.centroid), view(at)], FAINT, 0.7, DASHED)
        _arrow(
            canvas,
            view(at),
            force @ view.axes,
            f"F = {shown(float(np.linalg.norm(force)))} {FORCE.unit(units)}",
            BLUE,
            50,
        )
    for label, point, radius, colour in (
        ("G", group.centroid, 4, INK),
        ("P", analysis.place, 7, RED),
        *(("C", each, 3, BLUE) for each in centres),
    ):
        canvas.ring(view(point), radius, colour)
        canvas.text(view(point) + np.array([radius + 3, -radius - 1]), label, colour, "start")
    origin = view(np.zeros(3))
    if not (30 < origin[0] < WIDTH - 40 and 40 < origin[1] < HEIGHT - 30):
        origin = np.array([42.0, HEIGHT - 52])
    for name, axis in zip("xyz" if spatial else "xy", view.axes, strict=False):
        _arrow(canvas, origin, axis, name, FAINT, 24)
    extent = " × ".join(shown(each) for each in size[: 3 if size[2] else 2])
    legend = [
        tr("Overall {extent} {unit}.", extent=extent, unit=LENGTH.unit(units)),
        tr("G: centroid."),
        *[tr("C: centre of turning.")] * len(centres),
        tr("P: critical point."),
        tr("Shaded: force, up to {peak} {unit}.", peak=shown(peak), unit=LINE_FORCE.unit(units)),
    ]
    canvas.text((WIDTH / 2, HEIGHT - 8), "  ".join(legend))
    return canvas.svg()


def _force_diagram(canvas: Canvas, group: Group, analysis: Analysis, view: View) -> float:
    """The size of the force, plotted square to each weld on the side away from the centroid. Gives the largest."""
    sizes = [analysis.along(weld, SHARES) for weld in group.welds]
    peak = float(np.max(sizes))
    for weld, size in zip(group.welds, sizes, strict=True):
        line = view(weld.points(SHARES))
        outward = -1 if (square_to(line) * (line - view(group.centroid))).sum() < 0 else 1
        edge = line + outward * square_to(line) * (size / (peak or 1) * DIAGRAM_DEPTH)[:, None]
        canvas.shape(np.vstack([line, edge[::-1]]), WASH, BLUE, 0.5)
    return peak


def _arrow(canvas: Canvas, tail: Array, direction: Array, label: str, colour: str, length: int) -> None:
    along = direction / max(float(np.linalg.norm(direction)), 1e-12)
    canvas.arrow(tail, tail + along * length, colour)
    anchor = "start" if along[0] > 0.3 else "end" if along[0] < -0.3 else "middle"
    canvas.text(tail + along * length + along * (4, 10) + np.array([0, 4]), label, colour, anchor)
