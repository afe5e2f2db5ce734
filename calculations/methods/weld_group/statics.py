"""The inputs and the statics of a weld group, set out for a checker."""

import numpy as np

from calculations.methods.geometry import Array, Group, Line, Weld
from calculations.methods.sheet import CalculationStep, SheetListing, shown, vector
from calculations.methods.weld_group.elastic import Solution
from calculations.methods.weld_group.loads import Loads
from weldqa.text.language import tr
from weldqa.values.quantities import FORCE, LENGTH, LINE_FORCE, MOMENT, STRESS, VOLUME

MOST_CASES_LISTED = 30
MOST_TERMS = 8


def welds_listed(group: Group, units: str) -> SheetListing:
    rows = [[str(n), _described(weld), shown(weld.length)] for n, weld in enumerate(group.welds, 1)]
    return SheetListing(
        tr("Welds"),
        [tr("No."), tr("Path ({unit})", unit=LENGTH.unit(units)), tr("Length ({unit})", unit=LENGTH.unit(units))],
        rows,
    )


def _described(weld: Weld) -> str:
    if isinstance(weld, Line):
        return tr("Line from {start} to {end}", start=vector(weld.start, 6), end=vector(weld.end, 6))
    start, end = np.degrees([weld.start, weld.start + weld.sweep])
    return tr(
        "Arc about {centre}, diameter {diameter}, {start}° to {end}°",
        centre=vector(weld.centre, 6),
        diameter=shown(2 * weld.radius, 6),
        start=shown(start),
        end=shown(end),
    )


def loads_listed(loads: Loads, peaks: Array, units: str) -> SheetListing:
    rows = []
    for case in sorted(np.argsort(-peaks, kind="stable")[:MOST_CASES_LISTED]):
        force = loads.forces[case]
        couple = loads.couples[case]
        place = loads.places[case]
        acting = (
            [vector(force, 6), tr("centroid") if np.isnan(place[0]) else vector(place, 6)] if force.any() else ["", ""]
        )
        name = f"{case + 1} {loads.names[case]}".strip()
        rows.append([name, *acting, vector(couple, 6) if couple.any() else "", shown(peaks[case])])
    title = tr("Load cases")
    if len(rows) < len(peaks):
        title = tr("{title}: the {shown} worst of {count:,}", title=title, shown=len(rows), count=len(peaks))
    columns = [(tr("Force"), FORCE), (tr("At"), LENGTH), (tr("Moment"), MOMENT), (tr("Peak force"), LINE_FORCE)]
    return SheetListing(title, [tr("Case"), *(f"{name} ({kind.unit(units)})" for name, kind in columns)], rows)


def properties(group: Group, units: str) -> list[CalculationStep]:
    second_moments = [weld.second_moments(group.centroid) for weld in group.welds]
    unit = LENGTH.unit(units)

    def integral(title: str, formula: str, terms: list[float]) -> CalculationStep:
        return CalculationStep(
            title, formula, _sum([shown(term) for term in terms]), f"{shown(sum(terms))} {VOLUME.unit(units)}"
        )

    weighted = _sum([f"{shown(weld.length)} × {vector(weld.centroid)}" for weld in group.welds])
    return [
        CalculationStep(
            tr("Length"), "L = Σ l", _sum([shown(weld.length) for weld in group.welds]), f"{shown(group.length)} {unit}"
        ),
        CalculationStep(
            tr("Centroid"), "G = Σ l g / L", f"[{weighted}] / {shown(group.length)}", f"{vector(group.centroid)} {unit}"
        ),
        integral(tr("Inertia about x"), "Ix = ∫ (y² + z²) dl", [s[1, 1] + s[2, 2] for s in second_moments]),
        integral(tr("Inertia about y"), "Iy = ∫ (x² + z²) dl", [s[0, 0] + s[2, 2] for s in second_moments]),
        integral(tr("Inertia about z"), "J = ∫ (x² + y²) dl", [s[0, 0] + s[1, 1] for s in second_moments]),
        *(
            integral(tr("Product of inertia"), f"I{a}{b} = ∫ {a} {b} dl", [s[i, j] for s in second_moments])
            for (i, a), (j, b) in (((0, "x"), (1, "y")), ((0, "x"), (2, "z")), ((1, "y"), (2, "z")))
            if abs(group.second_moments[i, j]) > 1e-9 * group.inertia.max()
        ),
    ]


def moment_about_centroid(group: Group, loads: Loads, case: int, units: str) -> CalculationStep:
    numbers = (
        f"{vector(loads.couples[case])} + {vector(loads.arms(group.centroid)[case])} × {vector(loads.forces[case])}"
    )
    result = f"{vector(loads.moments(group.centroid)[case])} {MOMENT.unit(units)}"
    return CalculationStep(tr("Moment about G, case {case}", case=case + 1), "M = M₀ + e × F", numbers, result)


def force_at(solution: Solution, loads: Loads, case: int, place: Array, units: str) -> list[CalculationStep]:
    group = solution.group
    twist = solution.twist[case]
    direct = solution.direct[case]
    r = place - group.centroid
    moment = loads.moments(group.centroid)[case]
    unit = LINE_FORCE.unit(units)
    turning = np.cross(twist, r)
    size = shown(float(np.linalg.norm(direct + turning)))
    from_centroid = f"{vector(place)} − {vector(group.centroid)}"
    return [
        moment_about_centroid(group, loads, case, units),
        CalculationStep(
            tr("Force per length and radius"),
            "θ = I⁻¹ M",
            f"I⁻¹ {vector(moment)}",
            f"{vector(twist)} {STRESS.unit(units)}",
        ),
        CalculationStep(tr("Critical point, from G"), "r = P − G", from_centroid, f"{vector(r)} {LENGTH.unit(units)}"),
        CalculationStep(
            tr("Direct force"),
            "F / L",
            f"{vector(loads.forces[case])} / {shown(group.length)}",
            f"{vector(direct)} {unit}",
        ),
        CalculationStep(
            tr("Force from the moment"), "θ × r", f"{vector(twist)} × {vector(r)}", f"{vector(turning)} {unit}"
        ),
        CalculationStep(tr("Force at P"), "f = |F / L + θ × r|", f"|{vector(direct + turning)}|", f"{size} {unit}"),
    ]


def _sum(terms: list[str]) -> str:
    return " + ".join(terms) if len(terms) <= MOST_TERMS else tr("the sum over {count} welds", count=len(terms))
