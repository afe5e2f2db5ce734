"""Ranges as registers write them: `1.5 - 22`, `up to 22`, `1/2" and over`, `3 ≤ t ≤ 24`, `All`."""

import re
import unicodedata

from weldqa.text.language import tr

UNLIMITED = (
    r"all\b[\w .]*|any\b[\w .]*|unl(?:imited|td|im)?\.?|no (?:upper )?(?:limit|restriction)s?|no max\.?|∞"
    r"|max\.? to be welded|max\.?"
    r"|alle|unbegrenzt|beliebig|tod[oa]s|ilimitado|sin límite|tous|toutes|illimitée?|все|без ограничений"
)
FROM = r"≥|>=?|=>|min(?:imum)?\.?|from|over|above|at least|ab|von|über|desde|de|à partir de|от|свыше"
UP_TO = r"≤|<=?|=<|max(?:imum)?\.?|up ?to(?: (?:and|&) incl(?:uding|\.)?)?|to|under|below|bis(?: zu)?|hasta|jusqu'à|до"
AND_OVER = (
    r"(?:and|&|or) ?(?:over|above|up(?:wards?)?|greater|larger|more|thicker)|\+|min(?:imum)?\.?|onwards?|upwards?"
    r"|und (?:mehr|größer)|y mayor(?:es)?|en adelante|et plus|и (?:более|выше)"
)
AND_UNDER = r"(?:and|&|or) ?(?:under|below|less|smaller|thinner)|max(?:imum)?\.?"
BETWEEN = r"\s*(?:;|\b(?:up to|to|thru|through|bis|hasta|a|à|до)\b|\.{2,3}|[–—~÷]|<=?|≤|-)\s*"

# 2-7/8, 1 1/2, 3/16, .154 or 3,6; perhaps after NPS or DN, and before its unit.
NUMBER = r"(?:\d+[ -]\d/(?:2|4|8)(?!\d)|\d+[ -]\d\d?/(?:16|32|64)|\d+/\d+|\d*[.,]\d+|\d+)"
UNIT = r"""(?:\s?(?:mm|мм|cm|inch(?:es)?|in\b\.?|"|''|°? ?[CF]\b|°|h(?:ours?|rs?)?\b|min\b|NPS|NB))?"""
AMOUNT = rf"(?:(?:NPS|DN) ?)?{NUMBER}{UNIT}"
# The quantity's own letter, as in `3 ≤ t ≤ 24`, `t = 3 - 24` and `OD 60.3`.
SYMBOL = re.compile(r"(?<![\w°])(?:[tsdeT]|O\.?D\.?|D|dia\.?|thk\.?|[Øø⌀])(?![a-zA-Z])\s*[=:]?")

FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"(?:{UNLIMITED})",
        rf"(?P<low>(?P<high>{AMOUNT}))",
        rf"(?:(?:{FROM})\s*)?(?P<low>{AMOUNT})(?:{BETWEEN})+(?:(?:{UP_TO})\s*)?(?P<high>{AMOUNT})(?:\s*incl\w*\.?)?",
        rf"(?P<low>{AMOUNT})\s*min\.?[\s,/-]*(?P<high>{AMOUNT})\s*max\.?",
        rf"(?:{FROM})\s*(?P<low>{AMOUNT})[\s,/]*(?:{UP_TO})\s*(?P<high>{AMOUNT})",
        rf"(?:(?:{FROM})\s*)?(?P<low>{AMOUNT}){BETWEEN}(?:{UNLIMITED})",
        rf"(?:{FROM})\s*(?P<low>{AMOUNT})(?:\s*(?:{AND_OVER}))?",
        rf"(?P<low>{AMOUNT})\s*(?:{AND_OVER})",
        rf"(?:{UP_TO})\s*(?P<high>{AMOUNT})(?:\s*(?:{AND_UNDER}))?",
        rf"(?P<high>{AMOUNT})\s*(?:{AND_UNDER})",
    )
]


def ends_of(text: str) -> tuple[str, str]:
    """The least and the greatest amount, as text. An open end is empty, and one amount is both. Raises ValueError."""
    plain = _tidied(text)
    if "±" in plain or "+/-" in plain:
        return plain, plain
    for form in FORMS:
        if found := form.fullmatch(plain):
            low, high = (found.groupdict().get(end) or "" for end in ("low", "high"))
            return _in_unit_of(low, high), _in_unit_of(high, low)
    raise ValueError(tr("{text!r} is not a range, such as 3 to 24, up to 22, 5 and over, or all", text=text))


def _tidied(text: str) -> str:
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", text).replace("º", "°")
    spaced = re.sub(r"[″”“]", '"', spaced)
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-")
    return " ".join(SYMBOL.sub(" ", plain).split())


def _in_unit_of(amount: str, other: str) -> str:
    """`3 to 24 mm` gives the unit once, and so does `NPS 2 to 12`."""
    if not (amount[:1].isdigit() or amount[:1] == ".") or not amount[-1].isdigit():
        return amount
    if other[:1].isalpha():
        return re.split("[^A-Za-z]", other)[0] + f" {amount}"
    unit = re.search(r"[^\d]+$", other)
    return f"{amount} {unit[0].strip()}" if unit else amount
