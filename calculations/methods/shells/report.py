"""What a shell joint's sheet shows beside its working: the integrated loads, the nodes and the plots."""

import numpy as np

from calculations.methods.geometry import Array
from calculations.methods.plots import Axis, Plot
from calculations.methods.sheet import CalculationSheet, Figure, SheetListing, shown
from calculations.methods.shells.inputs import ShellInputs
from calculations.methods.shells.seam import LineLoads, ShellSeam, unit
from calculations.methods.shells.throats import throat_for, throat_stress
from calculations.methods.svg import BLUE, DASHED, FAINT, INK, RED
from weldqa.text.language import term, tr
from weldqa.values.quantities import FORCE, LENGTH, LINE_FORCE, MOMENT, STRESS

MOST_ROWS = 30
SINGULAR = 1.15  # an end this far above its neighbour is suspect


def totals(seam: ShellSeam, loads: LineLoads, case: int, sheet: CalculationSheet) -> None:
    """List the integrated loads on the sheet, for checking against those that were applied."""
    if seam.weights is None or seam.along is None or seam.places is None:
        return
    forces = loads.shear + loads.normal[..., None] * seam.across
    columns = {
        term("Normal"): (loads.normal @ seam.weights, FORCE),
        term("Shear along"): ((loads.shear * seam.along).sum(axis=-1) @ seam.weights, FORCE),
        term("Moment about the weld"): (loads.moment @ seam.weights, MOMENT),
        **{f"F{axis}": (forces[..., index] @ seam.weights, FORCE) for index, axis in enumerate("xyz")},
    }
    names = ("total_normal", "total_shear_along", "total_moment")
    sheet.results |= {
        name: abs(float(values[case])) for name, (values, _) in zip(names, columns.values(), strict=False)
    }
    sheet.results["length"] = float(seam.weights.sum())
    headers = [tr("Case"), *(f"{tr(name)} ({kind.unit(sheet.units)})" for name, (_, kind) in columns.items())]
    shown_cases = dict.fromkeys([*range(min(len(seam.cases), MOST_ROWS)), case])
    rows = [
        [seam.cases[index] or "1", *(shown(values[index]) for values, _ in columns.values())] for index in shown_cases
    ]
    sheet.inputs.append(
        SheetListing(tr("Loads through the joint, integrated: check them against those applied"), headers, rows)
    )


def nodes_listed(seam: ShellSeam, loads: LineLoads, case: int, throats: Array, units: str) -> SheetListing:
    worst = sorted(np.argsort(-throats, kind="stable")[:MOST_ROWS])
    columns = (seam.stations, loads.normal[case], loads.moment[case], loads.shear_size[case], throats)
    length = LENGTH.unit(units)
    force = LINE_FORCE.unit(units)
    headers = [
        tr("Node"),
        tr("No.") if seam.places is None else tr("Along ({unit})", unit=length),
        f"P ({force})",
        f"M ({FORCE.unit(units)})",
        f"V ({force})",
        tr("Throat ({unit})", unit=length),
    ]
    title = tr("Nodes, {case}", case=seam.cases[case]) if len(seam.cases) > 1 else tr("Nodes")
    if len(throats) > MOST_ROWS:
        title = tr("{title}: the {shown} worst of {count:,}", title=title, shown=MOST_ROWS, count=len(throats))
    return SheetListing(
        title, headers, [[seam.ids[node], *(shown(column[node]) for column in columns)] for node in worst]
    )


def warn_of_an_end_peak(seam: ShellSeam, throats: Array, node: int, sheet: CalculationSheet) -> None:
    if seam.closed or seam.places is None or len(throats) < 5 or node not in (0, len(throats) - 1):
        return
    second = throats[1 if node == 0 else -2]
    if throats[node] > SINGULAR * second:
        ratio = throats[node] / max(second, 1e-300)
        warning = tr(
            "The peak is at the joint's end, {ratio:.2f} times its neighbour's. At a clamped or sharp "
            "corner it is singular, and grows as the mesh is refined. See the plot, and end_distance.",
            ratio=ratio,
        )
        sheet.warn(warning)


def classical(seam: ShellSeam, loads: LineLoads, case: int) -> tuple[Array, Array, Array] | None:
    """The same total loads, spread as beam theory spreads them. A straight joint alone has such a result."""
    if seam.weights is None or seam.along is None or (unit(seam.along) @ seam.along[0]).min() < 0.9999:
        return None
    shares = seam.weights / seam.weights.sum()
    arm = seam.stations - shares @ seam.stations
    normal = shares @ loads.normal[case] + arm * (shares @ (loads.normal[case] * arm)) / (shares @ arm**2)
    even = np.ones_like(arm)
    return normal, even * (shares @ loads.moment[case]), even * np.linalg.norm(shares @ loads.shear[case])


def plots(
    inputs: ShellInputs,
    seam: ShellSeam,
    loads: LineLoads,
    at: tuple[int, int],
    throats: Array,
    allowed: float,
    sheet: CalculationSheet,
) -> list[Figure]:
    case = at[0]
    units = sheet.units
    plate = inputs.thickness
    stations = seam.stations
    figures = []
    by_hand = classical(seam, loads, case)
    if len(stations) > 1:
        x = Axis.over(
            tr("Node, in order") if seam.places is None else tr("Along the joint ({unit})", unit=LENGTH.unit(units)),
            stations,
        )
        needed = throat_for(inputs.weld, allowed, plate, *by_hand) if by_hand else np.empty(0)
        plot = Plot(
            tr("Required"), x, Axis.over(tr("throat ({unit})", unit=LENGTH.unit(units)), [0, *throats, *needed])
        )
        plot.line(stations, throats, tr("Shell model"))
        if by_hand:
            plot.line(stations, needed, tr("Classical"), INK, DASHED)
            sheet.results["classical_throat"] = float(needed.max())
        series = {
            "P": (loads.normal[case], BLUE),
            "V": (loads.shear_size[case], FAINT),
            "M / tb": (loads.moment[case] / plate, RED),
        }
        along = Plot(
            tr("Load"),
            x,
            Axis.over(
                tr("force per length ({unit})", unit=LINE_FORCE.unit(units)),
                [0, *(v for values, _ in series.values() for v in values)],
            ),
        )
        for name, (values, colour) in series.items():
            along.line(stations, values, name, colour)
        if by_hand:
            along.line(stations, by_hand[0], tr("P, classical"), INK, DASHED)
        figures += [plot.figure(), along.figure()]
    if throats[at[1]] > plate * 1e-6:
        sizes = throats[at[1]] * np.linspace(0.5, 2, 40)
        stresses = throat_stress(inputs.weld, sizes, plate, loads.normal[at], loads.moment[at], loads.shear_size[at])
        plot = Plot(
            tr("Node {node}", node=seam.ids[at[1]]),
            Axis.over(tr("Throat ({unit})", unit=LENGTH.unit(units)), sizes),
            Axis.over(tr("stress on the throat ({unit})", unit=STRESS.unit(units)), [0, *stresses]),
        )
        plot.line(sizes, stresses)
        plot.line(sizes[[0, -1]], [allowed] * 2, tr("Allowed"), RED, DASHED)
        figures.append(plot.figure())
    return figures
