"""Steels and fillers by name: those built in, and those that the company has added."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from weldqa.materials.steels.fillers import classification, weld_metal_of
from weldqa.materials.steels.grades import BY_NAME, Grade, find_grade, squeezed
from weldqa.materials.steels.strengths import USUAL_THICKNESS, Metal, strength_of
from weldqa.materials.steels.us_grades import UsListing

USUAL_STEELS = ("S235JR", "S275JR", "S355J2", "S355J2H", "S460N", "A36", "A572 50", "A992", "Grade 43", "Grade 50")
USUAL_FILLERS = ("E60", "E70", "E7018", "E80", "ER70S-6", "G 42 4 M21 3Si1", "G 46 4 M21 4Si1", "E43", "E51")
COMMON_STEELS = (
    *(f"S{strength}{quality}" for strength in (235, 275, 355) for quality in ("JR", "J0", "J2")),
    *("S355K2", "S275J0H", "S355J2H", "S355J2W", "S275N", "S355N", "S420N", "S460N", "S355M", "S420M", "S460M"),
    *("S690QL", "P235GH", "P265GH", "P355NH"),
    *dict.fromkeys(grade.name for grade in BY_NAME.values()),
)


class AddedSteel(NamedTuple):
    metal: Metal
    group: str
    thickest: float | None  # mm
    p_number: str = ""


class FillerNumbers(NamedTuple):
    filler: str
    f_number: str
    a_number: str


class Additions(NamedTuple):
    steels: Sequence[AddedSteel] = ()
    fillers: Sequence[Metal] = ()
    numbers: tuple[FillerNumbers, ...] = ()


class Catalogue:
    """`load` is called only if a name is not built in."""

    def __init__(self, load: Callable[[], Additions] = Additions) -> None:
        self._load = load

    @cached_property
    def added(self) -> Additions:
        return self._load()

    def grade(self, name: str) -> Grade | None:
        if grade := find_grade(name):
            return grade
        steel = next((band for band in self._bands(name) if band.group), None)
        if steel is None:
            return None
        listing = UsListing(steel.p_number) if steel.p_number else None
        return Grade(steel.metal.name, steel.group, round(steel.metal.yield_strength), us=listing)

    def steel(self, name: str, thickness: float | None = None) -> Metal | None:
        """The steel's strengths at a thickness in mm. With no thickness, those by which the grade is known."""
        if strength_of(name):
            return strength_of(name, thickness or USUAL_THICKNESS)
        reaching = (band for band in self._bands(name) if not band.thickest or (thickness or 0) <= band.thickest + 1e-9)
        return next((band.metal for band in reaching), None)

    def filler(self, name: str) -> Metal | None:
        return weld_metal_of(name) or next(
            (filler for filler in self.added.fillers if classification(filler.name) == classification(name)), None
        )

    def _bands(self, name: str) -> list[AddedSteel]:
        bands = (band for band in self.added.steels if squeezed(band.metal.name) == squeezed(name))
        return sorted(bands, key=lambda band: band.thickest or float("inf"))
