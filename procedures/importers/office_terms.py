"""Processes, weld types, positions and metals, as an office's logs and registers write them."""

import re

from procedures.codes import terms
from weldqa.materials.steels.grades import find_grade
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values.ranges import UNLIMITED

BUTT = re.compile(
    r"\b(bw|b\.w\.?|butt|groove|grv|cjp|pjp|fpbw|ppbw|girth|bevel|vee|[vxuky]|[sd]v|d?h[vy]|dy|stumpf\w*|tope|bout"
    r"|стыков\w*|branch|br|olet|weldolet|wol|let|tw|stub[ -]?(in|on)|set[ -]?(in|on)|mitre|miter)\b"
)
FILLET = re.compile(
    r"\b(fw|fillets?|fil|socket|sw|sockolet|sof?|slip[ -]?on|lap|seal|support|pad|attachment|\w*kehl\w*|filete|ángulo"
    r"|angle|углов\w*)\b"
)
DIRECTIONS = {  # the ISO positions that each takes in
    "f|flat": ("PA",),
    r"h|horiz\w*": ("PB", "PC"),
    r"v|vert\w*": ("PF", "PG"),
    "oh?|overhead": ("PD", "PE"),
}
POSITION = re.compile(r"P[A-K](?![A-Z-])|[HJ][ -]?L ?[0O]45|[1-6] ?[GF]R?(?![A-Z])")
P_NUMBER = (
    r"(?:P[ .#-]*(?:No\.?|Number)?[ .#-]*)?(1[015][A-K]?|\d\d?[A-C]?)"
    r"(?:[ ,/-]*\(?(?:groups?|grp?|g)\.? ?(?:No\.? ?)?[\w ,&/]*?\)?)?"  # and perhaps its groups
)
EXCEPT = r"except\w*|excl\w*|but|without|au(?:ß|ss)er|ohne|sauf|salvo|menos|кроме"
PLATE = re.compile(r"(?i)plate|blech|t[oô]le|chapa|placa|лист")
BETWEEN_NAMES = re.compile(r"\s*(?:[;,&+\n]|\b(?:and|or|und|oder)\b|\s/\s)\s*")
BETWEEN_SIDES = re.compile(r"(?i)\s+(?:to|with|mit|an|con|avec|x|-)\s+|\s*[–—]\s*|(?<=[\dA-F])-(?=P[ -]?\d)")


def is_all(text: str) -> bool:
    return bool(re.fullmatch(UNLIMITED, fold(text)))


def weld_types_in(text: str) -> list[str]:
    """`Single V butt` is BW, and `Groove & fillet` both."""
    plain = fold(text)
    if is_all(plain) or plain == "both":
        return [terms.BUTT, terms.FILLET]
    return [weld_type for weld_type, words in ((terms.BUTT, BUTT), (terms.FILLET, FILLET)) if words.search(plain)]


def processes_in(text: str) -> list[str]:
    """The processes, in the order given. `135 (MAG)` is one, and `FCAW-G` is FCAW. Raises ValueError."""
    numbers = re.findall(r"(?<![\w.-])(?:1[1-5]\d?|311)(?!\w)", text)
    words = (terms.OTHER_NAMES.get(word, word) for word in re.findall(r"E-HAND|[^\W\d_]+", text.upper()))
    found = numbers or [word for word in words if word in terms.PROCESS_NAMES]
    if not found:
        raise ValueError(tr("{text!r} names no welding process", text=text))
    return list(dict.fromkeys(found))


def positions_in(text: str) -> list[str]:
    """The positions of a range. Directions, such as `F, H, V`, give the ISO positions in them. Raises ValueError."""
    plain = fold(text)
    but_down = re.search(rf"({EXCEPT}|no)\W+(pg|pj|j-l045|\w* ?down\w*|fall\w*)", plain)
    has_exception = re.search(rf"\b({EXCEPT}|no|not)\b", plain)
    if re.match(r"(all|alle|any|todas|toutes|все)\b", plain) and not has_exception:
        return [terms.ALL_POSITIONS]
    if but_down and set(POSITION.findall(text.upper())) <= set(terms.DOWNWARD):
        return [position for position in terms.ISO_POSITIONS if position not in terms.DOWNWARD]
    named = [
        re.sub(r"^([HJ])[ -]?L ?[0O]45", r"\1-L045", position).replace(" ", "")
        for position in POSITION.findall(text.upper())
    ]
    if named and not (has_exception or re.search(r"\b(to|bis)\b", plain)):
        return list(dict.fromkeys(named))
    words = re.findall(r"[^\W\d]+", plain)
    covered = [
        position
        for pattern, iso_positions in DIRECTIONS.items()
        if any(re.fullmatch(pattern, word) for word in words)
        for position in iso_positions
    ]
    if named or not covered or has_exception:
        raise ValueError(tr("{text!r} is not a list of positions, such as PA, PF or all", text=text))
    if {"PA", "PF", "PE"} <= set(covered):  # a fixed pipe passes through these
        covered += ["PH", "PJ", *(["H-L045", "J-L045"] if "PC" in covered else [])]
    is_upward = any(word.startswith("up") for word in words)
    return [position for position in covered if not (is_upward and position in terms.DOWNWARD)]


def p_numbers_in(text: str) -> list[str]:
    """`P1, P-No. 3 Gr. 1` as `P-No. 1` and `P-No. 3`. A group is kept where it is the only one. Raises ValueError."""
    if single := re.fullmatch(P_NUMBER, text.strip(), re.IGNORECASE):
        group = re.search(r"(?i)(?:groups?|grp?|g)\.? ?(?:No\.? ?)?(\d)\)?$", text.strip())
        return [f"P-No. {single[1].upper()}" + (f" group {group[1]}" if group else "")]
    parts = re.split(r"\s*(?:[;,&+/]|\band\b|\bor\b)\s*", text.strip())
    if len(parts) < 2:
        raise ValueError(tr("{text!r} is not a P-number", text=text))
    return [name for part in parts for name in p_numbers_in(part)]


def metals_in(text: str, *, are_p_numbers: bool) -> tuple[list[str], list[str]]:
    """What a WPS joins, and to what if that differs: `P1 to P8`, `1.1, 1.2`, `A36 / A992`, `Group I & II`."""
    sides = re.split(
        r"(?i)\s+(?:to|with|mit|an|con|avec|x)\s+|\s*[–—]\s*|\s+-\s+|(?<=[\dA-F])-(?=P[ -]?\d)", text.strip()
    )
    if are_p_numbers or re.match(r"(?i)P[ .#-]*(No|\d\b|\d[A-C]\b)", text):
        first, second = p_numbers_in(sides[0]), p_numbers_in(sides[-1])
        return first, [] if second == first else second
    names = [name for side in sides for name in _metal_names(side)]
    return list(dict.fromkeys(names)), []


def _metal_names(text: str) -> list[str]:
    if numerals := re.fullmatch(
        r"(?i)(?:AWS )?(?:groups?|grp?\.?)? ?((?:\b[IV]+\b|[ ,&/]|and|or|groups?)+)(?:\(.*\))?", text
    ):
        return [f"Group {numeral}" for numeral in re.findall(r"\b[IV]+\b", numerals[1].upper())]
    if groups := re.findall(r"(?<![\w.+-])\d\d?[.,]\d(?![\w.])", text):
        return [group.replace(",", ".") for group in groups]
    plain = re.sub(r"(?i)^(≤|<=|up to|bis|max\.?|gruppe|group)\s*", "", text)
    names = [name for name in BETWEEN_NAMES.split(plain) if name]
    return [part for name in names for part in _grades_in(name)]


def _grades_in(name: str) -> list[str]:
    if find_grade(name):
        return [name]
    parts = re.split(r"/|-(?=S\d{3})", name)
    return parts if all(map(find_grade, parts)) else [name]


def listed_names(text: str) -> list[str]:
    """The names in a list such as `PQR-1, PQR-2`. A slash with no spaces may be part of a name."""
    return [name for name in BETWEEN_NAMES.split(text.strip()) if name]
