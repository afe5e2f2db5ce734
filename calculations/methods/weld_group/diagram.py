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
    force = loads.forces[analysis.case]
    at = group.centroid + loads.arms(group.centroid)[analysis.case]
    size = np.ptp(group.outline, axis=0)
    canvas = Canvas(WIDTH, HEIGHT)

    def is_near(point: Array) -> bool:
        """Whether to draw a point. One far away would shrink the welds to a dot, so it is left to the tables."""
        return bool(np.linalg.norm(point - group.centroid) <= 4 * size.max())

    show_load = force.any() and is_near(at)
    centres = [analysis.centre] if analysis.centre is not None and is_near(analysis.centre) else []
    load_points = [at] if show_load else []
    everything = np.vstack([group.outline, *load_points, *centres])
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
        *(("C", centre, 3, BLUE) for centre in centres),
    ):
        canvas.ring(view(point), radius, colour)
        canvas.text(view(point) + np.array([radius + 3, -radius - 1]), label, colour, "start")
    origin = view(np.zeros(3))
    if not (30 < origin[0] < WIDTH - 40 and 40 < origin[1] < HEIGHT - 30):
        origin = np.array([42.0, HEIGHT - 52])
    for name, axis in zip("xyz" if spatial else "xy", view.axes, strict=False):
        _arrow(canvas, origin, axis, name, FAINT, 24)
    extent = " × ".join(shown(length) for length in size[: 3 if size[2] else 2])
    legend = [
        tr("Overall {extent} {unit}.", extent=extent, unit=LENGTH.unit(units)),
        tr("G: centroid."),
    ]
    if centres:
        legend.append(tr("C: centre of turning."))
    legend += [
        tr("P: critical point."),
        tr("Shaded: force, up to {peak} {unit}.", peak=shown(peak), unit=LINE_FORCE.unit(units)),
    ]
    canvas.text((WIDTH / 2, HEIGHT - 8), "  ".join(legend))
    return canvas.svg()


def _force_diagram(canvas: Canvas, group: Group, analysis: Analysis, view: View) -> float:
    """Plot the size of the force square to each weld, on the side away from the centroid. Return the largest."""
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
    if along[0] > 0.3:
        anchor = "start"
    elif along[0] < -0.3:
        anchor = "end"
    else:
        anchor = "middle"
    canvas.text(tail + along * length + along * (4, 10) + np.array([0, 4]), label, colour, anchor)
