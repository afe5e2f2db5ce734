"""Welded details by what they look like: each code's class, and the workmanship that the class takes."""

from dataclasses import dataclass

from weldqa.text.language import term, tr
from weldqa.text.prose import listed

CODES = ("bs7608-1993", "bs7608-2014", "en1993-1-9", "iiw", "dnv-2016", "aisc")
GROUND_FLUSH = term("ground flush")
VOLUMETRIC = ("UT", "RT")


@dataclass(frozen=True)
class FatigueDetail:
    title: str
    looks: str
    # A class for each of CODES. `?` marks one that no published source confirmed, and `-` that there is none.
    toe: str = ""  # on the stress in the plate
    throat: str = ""  # on the stress in the weld
    exponent: float = 0.3  # IIW's, of the thickness
    is_butt: bool = False  # across the stress, for which alone EN 1993-1-9 has a size effect
    finish: str = ""
    methods: tuple[str, ...] = ()  # every weld needs one of these
    quality_level: str = ""

    def class_in(self, code: str, place: str) -> tuple[str, bool]:
        """The class at the toe or the throat, or nothing; and whether it is confirmed."""
        names = getattr(self, place).split()
        name = names[CODES.index(code)] if names else "-"
        return name.strip("?-").replace("_", " "), not name.endswith("?")

    @property
    def conditions(self) -> list[str]:
        conditions = []
        if self.finish:
            conditions.append(tr(self.finish))
        if self.methods:
            conditions.append(tr("every weld examined by {methods}", methods=listed(self.methods, "or")))
        if self.quality_level:
            conditions.append(tr("ISO 5817 level {level} or better", level=self.quality_level))
        return conditions


def _butt(
    title: str, looks: str, toe: str, level: str, finish: str = "", methods: tuple[str, ...] = VOLUMETRIC
) -> FatigueDetail:
    exponent = 0.1 if finish else 0.2
    return FatigueDetail(
        title, looks, toe, exponent=exponent, is_butt=True, finish=finish, methods=methods, quality_level=level
    )


FATIGUE_DETAILS = {
    "plain": FatigueDetail(
        tr("Plain steel"), tr("As rolled, with any cut edges dressed"), "B B? 160? 160? B1? A", exponent=0
    ),
    "seam-mechanised": FatigueDetail(
        tr("Mechanised seam"),
        tr("Along the stress, with no stops or starts"),
        "C C? 125 125? C? B",
        exponent=0.1,
        quality_level="B",
    ),
    "seam-manual": FatigueDetail(
        tr("Manual seam"), tr("Along the stress, continuous"), "D D? 100 90? C2? B", exponent=0.1, quality_level="C"
    ),
    "seam-intermittent": FatigueDetail(
        tr("Intermittent seam"),
        tr("Along the stress, with gaps up to 2.5 lengths"),
        "E? E? 80 71? E? E",
        exponent=0.1,
        quality_level="C",
    ),
    "butt-ground": _butt(
        tr("Butt, ground flush"), tr("Across the stress, from both sides"), "C? C 112 112? C1? B", "B", GROUND_FLUSH
    ),
    "butt-smooth": _butt(
        tr("Butt, low cap"), tr("From both sides, with a cap up to 10% of its width"), "D D 90 90? D? C", "B"
    ),
    "butt": _butt(tr("Butt"), tr("From both sides, with a cap up to 20% of its width"), "E E? 80 80? E? C", "C"),
    "butt-backed": _butt(
        tr("Butt on backing"), tr("With the strip left in place"), "F F? 71? 71? F? D", "C", methods=()
    ),
    "butt-one-side": _butt(
        tr("Butt, one side"), tr("With no backing, and its root unseen"), "- - 36? 36? W3? -", "C", methods=()
    ),
    "stiffener": FatigueDetail(
        tr("Stiffener"), tr("Across the stress, up to 50 mm over its toes"), "F F? 80 80? F? C", quality_level="C"
    ),
    "gusset-short": FatigueDetail(
        tr("Short gusset"), tr("On the face, up to 50 mm along the stress"), "F F? 80 80? E? C", quality_level="C"
    ),
    "gusset-long": FatigueDetail(
        tr("Long gusset"), tr("On the face, of any length"), "F2? F2? 56 50? F3? E'?", quality_level="C"
    ),
    "gusset-edge": FatigueDetail(
        tr("Gusset on an edge"),
        tr("On or near the edge, with no radius"),
        "G G2? 40 40? W2? E'?",
        exponent=0.1,
        quality_level="C",
    ),
    "cover-plate": FatigueDetail(
        tr("Cover plate"), tr("Its end, at any thickness"), "G? G2? 36 45? W3? E'", quality_level="C"
    ),
    "cruciform-butt": FatigueDetail(
        tr("Cross or T, butt welded"),
        tr("Full penetration, up to 80 mm over the toes"),
        "F F? 71 71? F? C?",
        methods=VOLUMETRIC,
        quality_level="C",
    ),
    "cruciform-fillet": FatigueDetail(
        tr("Cross or T, fillets"),
        tr("The fillets carry the load; up to 80 mm over the toes"),
        "F2 F2? 71 63? F3? C",
        "W W1? 36 36 W3? C''",
        quality_level="C",
    ),
    "fillet-shear": FatigueDetail(
        tr("Fillet in shear"),
        tr("The load runs along the weld; the stress is its throat's"),
        "W S2? 80_shear 80_shear W3? F",
        exponent=0,
        quality_level="C",
    ),
    "hot-spot": FatigueDetail(
        tr("Hot spot"),
        tr("The structural stress at a butt, or at a fillet that carries no load"),
        "D? D? 100 100 D? -",
        quality_level="C",
    ),
    "hot-spot-loaded": FatigueDetail(
        tr("Hot spot, loaded fillet"),
        tr("The structural stress at its toe; its throat needs a check of its own"),
        "D? D? 90 90 D? -",
        quality_level="C",
    ),
    "tubular": FatigueDetail(
        tr("Tubular joint"),
        tr("The nominal stress times a concentration factor"),
        "T? TJ - - T? -",
        methods=VOLUMETRIC,
        quality_level="C",
    ),
}


@dataclass(frozen=True)
class Improvement:
    title: str
    most: float  # times the life
    finish: str  # as the weld log records it
    condition: str


AT_THE_TOE = tr("Every part of the toe is treated and inspected; the root gains nothing")
# Hicks's figures are for a stiffener that would otherwise last two million cycles.
IMPROVEMENTS = {
    "painting": Improvement(
        tr("Painting"), 3, term("painted"), tr("Epoxy paint, known from research and not from service")
    ),
    "toe-grinding": Improvement(tr("Toe grinding"), 8, term("toe ground"), AT_THE_TOE),
    "shot-peening": Improvement(tr("Shot peening"), 8, term("shot peened"), AT_THE_TOE),
    "hammer-peening": Improvement(
        tr("Hammer peening"), 11, term("hammer peened"), tr("{condition}; it takes close control", condition=AT_THE_TOE)
    ),
    "stress-relief": Improvement(
        tr("Stress relief"), 1.5, term("stress relieved"), tr("Part of the stress cycle is compressive")
    ),
}
FINISHES = (term("as welded"), GROUND_FLUSH, *(improvement.finish for improvement in IMPROVEMENTS.values()))
