"""The plots and the table of a fatigue sheet."""

from itertools import pairwise

import numpy as np

from calculations.methods.fatigue.curves import Curve
from calculations.methods.fatigue.cycle_count import Cycles
from calculations.methods.fatigue.histories import History
from calculations.methods.plots import Axis, Plot
from calculations.methods.sheet import CalculationSheet, Figure, SheetListing, shown
from calculations.methods.svg import INK, RED
from weldqa.text.language import tr
from weldqa.values.quantities import STRESS

BINS, MOST_ROWS = 32, 16


def of_history(history: History, factor: float, label: str) -> Figure:
    lows = history.lows * factor
    highs = history.highs * factor
    places = np.linspace(1, history.length, len(history.lows))
    plot = Plot(tr("History"), Axis.over(tr("Point"), [0, history.length]), Axis.over(label, [*lows, *highs]))
    plot.band(list(places), lows, highs)
    return plot.figure()


def of_cycles(sheet: CalculationSheet, cycles: Cycles, curve: Curve, scale: float, repeats: float) -> list[Figure]:
    """Plot the spectrum, the ranges and the damage by range. `scale` turns a counted range into MPa."""
    per_mpa = sheet.of(1, STRESS.metric, STRESS)
    edges = _edges(cycles, BINS)
    label = tr("Range ({unit})", unit=STRESS.unit(sheet.units))
    ranges = [edge * scale * per_mpa for edge in edges]
    counts = [cycles.power_sum(0, *band) for band in pairwise(edges)]
    damages = [curve.damage(cycles, scale, *band) for band in pairwise(edges)]

    histogram = Plot(
        tr("Ranges"),
        Axis.over(label, ranges),
        Axis.over(tr("cycles"), [min(filter(None, counts)) / 2, *counts], log=True),
    )
    histogram.bars(ranges, counts)
    by_range = Plot(
        tr("Damage by range"), Axis.over(label, ranges), Axis.over(tr("per cent of the sum"), [0, *_shares(damages)])
    )
    by_range.bars(ranges, _shares(damages))

    # Each step is a range, drawn from the cycles above it to the cycles that reach it.
    listed = cycles.listed()
    rows = (
        listed
        if listed and len(listed) <= 100
        else [list(row) for row in zip(edges[1:], counts, strict=True) if row[1]]
    )
    tops = [span * scale * per_mpa for span, _ in reversed(rows)]
    totals = np.cumsum([times * repeats for _, times in reversed(rows)])
    endurances = [10 ** (power / 8) for power in range(32, 73)]
    strengths = [curve.strength(min(endurance, curve.cut_off_cycles)) * per_mpa for endurance in endurances]
    x = Axis.over(tr("Cycles that reach the range, over the life"), [totals[0] / 2, totals[-1], 1e4, 9e8], log=True)
    y = Axis.over(tr("range ({unit})", unit=STRESS.unit(sheet.units)), [*tops, *strengths], log=True)
    spectrum = Plot(tr("Spectrum"), x, y)
    spectrum.line(endurances, strengths, tr("Design curve"), INK)
    spectrum.line(np.repeat([x.ticks[0], *totals], 2)[1:-1], np.repeat(tops, 2), tr("Spectrum"), RED)
    figures = [spectrum.figure(), histogram.figure()]
    if any(damages):
        figures.append(by_range.figure())
    return figures


def ranges_listed(sheet: CalculationSheet, cycles: Cycles, curve: Curve, scale: float) -> SheetListing:
    """List each range if there are few, so that the sum can be checked by hand. Otherwise list them in bands."""
    factor = sheet.of(scale, STRESS.metric, STRESS)
    listed = cycles.listed()
    if listed and len(listed) <= MOST_ROWS:
        bands = [(shown(span * factor), span, span * (1 + 1e-11)) for span, _ in listed]
    else:
        bands = [
            (tr("{low} to {high}", low=shown(low * factor), high=shown(high * factor)), low, high)
            for low, high in pairwise(_edges(cycles, MOST_ROWS))
        ]
    rows = []
    for words, low, high in reversed(bands):
        if count := cycles.power_sum(0, low, high):
            damage = curve.damage(cycles, scale, low, high)
            rows.append([words, shown(count, 7), f"{count / damage:.4g}" if damage else tr("endless"), f"{damage:.4g}"])
    return SheetListing(
        tr("Cycles in one repeat, where it governs"),
        [tr("Range ({unit})", unit=STRESS.unit(sheet.units)), tr("Cycles n"), tr("Endurance N"), "n / N"],
        rows,
    )


def _edges(cycles: Cycles, bins: int) -> list[float]:
    return [float(edge) for edge in np.linspace(0, cycles.largest * (1 + 1e-9), bins + 1)]


def _shares(damages: list[float]) -> list[float]:
    return [100 * damage / (sum(damages) or 1) for damage in damages]
