"""The tests of a coupon or a welder's piece: their names, their results, and what a code asks of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from weldqa.text.language import term, tr
from weldqa.text.prose import listed
from weldqa.values.quantities import LENGTH, NUMBER, Dimension

VISUAL, MT, PT, RT, UT = NDT = (term("visual"), "MT", "PT", "RT", "UT")
TENSILE, WELD_TENSILE = term("cross-weld tensile"), term("weld-metal tensile")
ROOT_BEND, FACE_BEND, SIDE_BEND = BENDS = (term("root bend"), term("face bend"), term("side bend"))
BREAK, MACRO, HARDNESS, CHARPY, CTOD, KNOWLEDGE = (
    term("nick break"),
    term("macro"),
    term("hardness"),
    term("Charpy"),
    "CTOD",
    term("knowledge"),
)
TESTS = (*NDT, TENSILE, WELD_TENSILE, *BENDS, BREAK, MACRO, HARDNESS, CHARPY, CTOD, KNOWLEDGE)
WELD, HAZ, OTHER_HAZ, ROOT_WELD, ROOT_HAZ, PARENT = LOCATIONS = (
    term("weld"),
    term("HAZ"),
    term("HAZ 2"),
    term("root weld"),
    term("root HAZ"),
    term("parent"),
)

STRENGTH = Dimension(tr("a stress"), "MPa", "ksi")
DIMENSIONS = {
    TENSILE: STRENGTH,
    WELD_TENSILE: STRENGTH,
    CHARPY: Dimension(tr("an energy"), "J", "ft·lbf"),
    CTOD: LENGTH,
}
DIMENSIONS |= dict.fromkeys(BENDS, LENGTH) | {HARDNESS: NUMBER}
NEEDS_VALUES = (TENSILE, WELD_TENSILE, CHARPY, HARDNESS, CTOD)
CHARPY_SET, LOWEST_SHARE = 3, Decimal("0.7")


@dataclass(frozen=True)
class SpecimenResult:
    """One row of results, in metric units: a value for each specimen, or one Charpy set, or one hardness survey."""

    test: str
    location: str = ""  # of a Charpy notch, or of a tensile specimen's break
    values: tuple[Decimal, ...] = ()  # for a bend, its largest flaw
    totals: tuple[Decimal, ...] = ()  # for each bend, the sum of its flaws over 1 mm
    specimens: int = 1
    temperature: Decimal | None = None
    required: Decimal | None = None  # where the code leaves it to the contract
    passed: bool | None = None  # as the laboratory reports it
    retest: bool = False
    remarks: str = ""


@dataclass(frozen=True)
class Due:
    options: Sequence[Mapping[str, int]]  # any one will do: the specimens of each test
    clause: str
    location: str = ""
    confirmed: bool = True

    @property
    def words(self) -> str:
        def with_count(test: str, count: int) -> str:
            return tr(test) if count == 1 else f"{count} {tr(test)}"

        words = listed(
            (listed(with_count(test, count) for test, count in option.items()) for option in self.options), "or"
        )
        return located(words, self.location)


@dataclass(frozen=True)
class Criteria:
    clause: str
    flaw: Decimal  # the largest that a bend may show
    flaw_must_be_less: bool = False
    flaw_total: Decimal | None = None
    tensile: Decimal | None = None
    in_parent: Decimal = Decimal(1)  # the share of it that will do where the parent metal breaks
    weld_tensile: Decimal | None = None
    hardness: Decimal | None = None
    charpy: tuple[Decimal, Decimal] | None = None  # the energy, and the warmest temperature of test
    retests: int = 2  # for each specimen that failed
    own_retests: Mapping[str, int] = field(default_factory=dict)  # of tests that have another number
    whole_again: bool = False  # the retests are of whole new pieces
    needs_cause: bool = False
    unconfirmed: tuple[str, ...] = ()  # the tests whose limits are; `retest` for that rule
    units: str = "mm"


def located(test: str, location: str) -> str:
    return tr("{test} in the {location}", test=test, location=tr(location)) if location else test
