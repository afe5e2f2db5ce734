"""A weld's type, position and method, as logs and registers write them."""

import re

from calculations.models import METHOD_SPELLINGS, METHODS
from procedures.codes import terms
from weldqa.sheets.mapping.glossary import words_of
from weldqa.text.prose import fold

DIRECTIONS = {"f": "1", "flat": "1", "h": "2", "horizontal": "2", "horiz": "2", "v": "3", "vertical": "3", "vert": "3"}
DIRECTIONS |= dict.fromkeys(("o", "oh", "overhead"), "4")


def position_in(text: str, weld_type: str) -> str:
    """Read a position: `H` is 2G or 2F by the weld's type, and `1G rolled` is 1G. Anything else is given back."""
    number = DIRECTIONS.get(fold(text).rstrip("."))
    if number and (weld_type or number == "1"):
        return number + ("F" if weld_type == terms.FILLET else "G")
    return re.sub(r"(?i)\s*\(?(rolled|rotated|roll|rot\.?|fixed)\)?$", "", text)


def methods_in(text: str) -> list[str]:
    """Find the methods that a text names: `UT 100% + MPI` is UT and MT."""
    spellings = {fold(spelling): method for spelling, method in METHOD_SPELLINGS.items()}
    words = words_of(text)
    named = {*(spellings.get(word) for word in re.findall(r"\w+", fold(text))), *(word.upper() for word in words)}
    return [method for method in METHODS if method in named or (method == "HT" and "hardness" in words)]
