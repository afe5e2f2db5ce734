"""Edge preparations for manual metal arc welding and their tolerances, from the table in Hicks's chapter 5."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from calculations.methods.svg import arc
from weldqa.text.language import tr

ANY = math.inf
Corner = tuple[float, float]


@dataclass(frozen=True)
class PreparationRow:
    thickest: float
    gap: float = 0
    angle: float = 0  # included, in degrees
    root_face: float = 0
    land: float = 0
    radius: float = 0


@dataclass(frozen=True)
class Preparation:
    title: str
    shape: str  # square, V, U, bevel or J
    sides: int  # that are cut
    thinnest: float
    rows: tuple[PreparationRow, ...]
    note: str = tr("Welded from both sides")
    backed: bool = False
    uneven: bool = False  # two thirds of the depth are on the first side

    @property
    def both_edges(self) -> bool:
        return self.shape not in ("bevel", "J")


ON_A_STRIP = tr("Welded from one side, on a steel backing strip")
U_ROW = PreparationRow(ANY, 0, 20, 5, radius=5)
J_ROW = PreparationRow(ANY, 0, 20, 5, 5, 5)
PREPARATIONS = {
    "square": Preparation(
        tr("Square butt"), "square", 1, 3, (PreparationRow(6, 3),), tr("Welded from both sides; above 5 mm, flat only")
    ),
    "square-backed": Preparation(
        tr("Square butt on backing"),
        "square",
        1,
        3,
        (PreparationRow(5, 6), PreparationRow(8, 8), PreparationRow(16, 10)),
        ON_A_STRIP,
        backed=True,
    ),
    "single-v": Preparation(
        tr("Single V"),
        "V",
        1,
        5,
        (PreparationRow(12, 2, 60, 1), PreparationRow(ANY, 2, 60, 2)),
        tr("Welded from one side or both"),
    ),
    "single-v-backed": Preparation(
        tr("Single V on backing"),
        "V",
        1,
        10,
        (PreparationRow(ANY, 6, 45),),
        tr("{note}, with one root run", note=ON_A_STRIP),
        backed=True,
    ),
    "steep-v-backed": Preparation(
        tr("Steep V on backing"),
        "V",
        1,
        10,
        (PreparationRow(ANY, 10, 20),),
        tr("{note}, with two root runs", note=ON_A_STRIP),
        backed=True,
    ),
    "double-v": Preparation(tr("Double V"), "V", 2, 12, (PreparationRow(ANY, 3, 60, 2),)),
    "uneven-double-v": Preparation(tr("Uneven double V"), "V", 2, 12, (PreparationRow(ANY, 3, 60, 2),), uneven=True),
    "single-u": Preparation(tr("Single U"), "U", 1, 20, (U_ROW,)),
    "double-u": Preparation(tr("Double U"), "U", 2, 40, (U_ROW,)),
    "uneven-double-u": Preparation(tr("Uneven double U"), "U", 2, 30, (replace(U_ROW, land=6),), uneven=True),
    "single-j": Preparation(tr("Single J"), "J", 1, 20, (J_ROW,)),
    "double-j": Preparation(tr("Double J"), "J", 2, 40, (J_ROW,)),
    "single-bevel": Preparation(
        tr("Single bevel"), "bevel", 1, 5, (PreparationRow(12, 3, 45, 1), PreparationRow(ANY, 3, 45, 2))
    ),
    "double-bevel": Preparation(tr("Double bevel"), "bevel", 2, 12, (PreparationRow(ANY, 3, 45, 2),)),
}


@dataclass(frozen=True)
class Measure:
    name: str
    value: float
    under: float
    over: float
    is_angle: bool = False


@dataclass(frozen=True)
class Groove:
    """A preparation at one thickness. y runs from the second side, at 0, to the first."""

    kind: Preparation
    thickness: float
    row: PreparationRow
    partial: bool = False

    @property
    def depths(self) -> tuple[float, float]:
        """The depth of the cut on the first side, and on the second."""
        cut = 0 if self.kind.shape == "square" else max(self.thickness - self.row.root_face, 0)
        share: float
        if self.kind.sides == 1:
            share = 1
        elif self.kind.uneven:
            share = 2 / 3
        else:
            share = 1 / 2
        return cut * share, cut * (1 - share)

    @cached_property
    def edges(self) -> tuple[list[Corner], list[Corner]]:
        """The left and the right edge, each from y = 0 upward."""
        first, second = self.depths
        below = [(x, second - y) for x, y in reversed(self._flank(second))]
        above = [(x, self.thickness - first + y) for x, y in self._flank(first)]
        right = [(x + self.row.gap / 2, y) for x, y in (*below, *above)]
        square = [(-self.row.gap / 2, 0.0), (-self.row.gap / 2, self.thickness)]
        left = [(-x, y) for x, y in right] if self.kind.both_edges else square
        return left, right

    @property
    def outline(self) -> list[Corner]:
        return [*self.edges[1], *reversed(self.edges[0])]

    @property
    def area(self) -> float:
        corners = [*self.outline, self.outline[0]]
        return abs(sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in pairwise(corners))) / 2

    @property
    def measures(self) -> list[Measure]:
        """Each dimension with its tolerance."""
        row = self.row
        slack = 1 if self.thickness <= 12 else 2
        rounded = self.kind.shape in ("U", "J")
        measures = [Measure(tr("Root gap"), row.gap, min(slack, row.gap), slack)]
        if self.kind.shape != "square":
            measures.append(
                Measure(tr("Included angle"), row.angle, 0 if rounded else 5, 10 if rounded else 5, is_angle=True)
            )
            measures.append(
                Measure(tr("Root face"), row.root_face, min(slack, row.root_face), slack if row.root_face else 2)
            )
        if row.land:
            measures.append(Measure(tr("Land"), row.land, slack, slack))
        if row.radius:
            measures.append(Measure(tr("Root radius"), row.radius, 1 if slack == 1 else 0, 1))
        return measures

    @property
    def doubts(self) -> list[str]:
        least = self.kind.thinnest
        most = self.kind.rows[-1].thickest
        usual = (
            tr("{least:g} mm and more", least=least)
            if most == ANY
            else tr("{least:g} to {most:g} mm", least=least, most=most)
        )
        if least <= self.thickness <= most:
            return []
        return [
            tr("The {preparation} is meant for plates of {usual}.", preparation=self.kind.title.lower(), usual=usual)
        ]

    def _flank(self, depth: float) -> list[Corner]:
        """One side's cut, from the root face outward."""
        if not depth:
            return [(0.0, 0.0)]
        lean = self.row.angle / 2 if self.kind.both_edges else self.row.angle
        land = self.row.land / 2 if self.kind.both_edges else self.row.land
        radius = min(self.row.radius, depth)
        corners = [(0.0, 0.0), *(arc((land, radius), radius, -90, -lean) if radius else [(land, 0.0)])]
        x, y = corners[-1]
        return [*corners, (x + (depth - y) * math.tan(math.radians(lean)), depth)]


def groove_of(name: str, thickness: float, *, depth: float | None = None, **changes: float | None) -> Groove:
    """Make a groove with the table's dimensions, except for `changes`. A `depth` makes it of partial penetration."""
    kind = PREPARATIONS[name]
    row = next((row for row in kind.rows if thickness <= row.thickest), kind.rows[-1])
    if depth:
        row = replace(row, gap=0, root_face=thickness - kind.sides * depth)
    given = {dimension: value for dimension, value in changes.items() if value is not None}
    return Groove(kind, thickness, replace(row, **given), partial=bool(depth))
