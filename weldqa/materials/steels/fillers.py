"""The strength of weld metal, as a filler's classification states it."""

import re
from dataclasses import replace

from weldqa.materials.steels.strengths import Metal, in_ksi

STANDARD = re.compile(r"^((BS|DIN|EN|ISO) ?)+\d+(-[AB]\b)?(:\d{4})?|^(AWS |ASME )*(S?F?A-? ?5\.\d+M?)|^AWS\b")

# AWS names the tensile strength in ksi. The yields are those of Shigley's table.
AWS_YIELD = {6: 50, 7: 57, 8: 67, 9: 77, 10: 87, 11: 97, 12: 107}
CLASS = r"([6-9]|1[0-2])"
AWS_ELECTRODE = re.compile(rf"E{CLASS}0(XX|[1-4]\d)?(?:[- ].*|[A-Z].*)?")
AWS_WIRE = re.compile(rf"(?:ER?(?=\d+0[SC])|E(?=\d+[01]T)|F(?=\d+[AP])){CLASS}(?:0[SC]|[01]T|[AP]).*")
SUBMERGED_ARC = {"SAW1": (45, 62), "SAW2": (50, 70)}  # the grades of 1963
# System A of the ISO standards names the yield strength in tens of MPa; BS 639 and system B the tensile.
ISO_A = re.compile(r"([EGWTS]) ?(35|38|42|46|50|55|62|69|79|89)( .*)?")
ISO_TENSILE = {35: 440, 38: 470, 42: 500, 46: 530, 50: 560, 55: 610, 62: 690, 69: 760, 79: 880, 89: 940}
SYSTEM_B_55 = re.compile(r"E ?55( (XX|\d\d)\b.*)?")  # both systems have a 55; A follows it with one character
BY_TENSILE = re.compile(r"E ?(43|49|51|55|57) ?(XX|[1-4]\d)?(?:[- ].*)?")
YIELD_BY_TENSILE = {43: 330, 49: 390, 51: 360, 55: 460, 57: 490}
LOW_HYDROGEN_COVERINGS = ("15", "16", "18", "28", "45", "48")


def classification(filler: str) -> str:
    """A filler's name without its spacing, its case or the standard that defines it."""
    return re.sub(r"[\s:-]", "", STANDARD.sub("", filler.upper()))


def weld_metal_of(filler: str) -> Metal | None:
    name = " ".join(STANDARD.sub("", filler.upper()).strip(" :-").split())
    if strengths := SUBMERGED_ARC.get(classification(name)):
        return replace(in_ksi(name, *strengths), low_hydrogen=True)
    wire = AWS_WIRE.fullmatch(name.replace(" ", ""))
    if match := wire or AWS_ELECTRODE.fullmatch(name.replace(" ", "")):
        metal = in_ksi(name, AWS_YIELD[int(match[1])], int(match[1]) * 10)
        return replace(metal, low_hydrogen=True if wire else _low_hydrogen(match[2]))
    if (match := ISO_A.fullmatch(name)) and not SYSTEM_B_55.fullmatch(name):
        strength, rest = int(match[2]), match[3] or ""
        low = True if match[1] != "E" or re.search(r" B|H ?(5|10|15)\b", rest) else None
        low = low or (False if re.search(r" (R[ABCR]?|A|C) ?\d", rest[2:]) else None)
        return Metal(name, max(355, strength * 10), ISO_TENSILE[strength], strength <= 50, low)
    if match := BY_TENSILE.fullmatch(name):
        return Metal(
            name, YIELD_BY_TENSILE[int(match[1])], int(match[1]) * 10, match[1] != "51", _low_hydrogen(match[2])
        )
    return None


def _low_hydrogen(covering: str | None) -> bool | None:
    return None if covering in (None, "XX") else covering in LOW_HYDROGEN_COVERINGS
