"""Names, numbers and lists as they are matched, sorted and written in sentences."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal

from weldqa.text.language import LANGUAGE, Translated, catalogue, english, reworded, term, tr

# Cyrillic, Greek, dashes, and the letter O.
LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХІΑΒΕΖΗΙΚΜΝΟΡΤΥΧ‐‑‒–—−O", "ABEKMH0PCTYXIABEZHIKMN0PTYX------0")
DIGITS = re.compile(r"(\d+)")


def fold(name: str) -> str:
    """The form in which names are matched: `k7 ` and `K7` are one stamp."""
    return " ".join(name.casefold().split())


def skeleton(name: str) -> str:
    """The same for names that differ only by look-alike letters, case or spacing."""
    plain = name if name.isascii() else unicodedata.normalize("NFKC", name)
    return "".join(plain.upper().split()).translate(LOOK_ALIKES)


def natural(name: str) -> str:
    """A sort key that puts W-2 before W-10."""
    parts = DIGITS.split(fold(name))
    parts[1::2] = [digits.zfill(10) for digits in parts[1::2]]
    return "".join(parts)


def figure(number: Decimal | int, places: int = 9) -> str:
    """A decimal with no exponent and no trailing zeros."""
    text = f"{Decimal(number):.{places}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def strung(items: Iterable[object], separator: str) -> str:
    """Join the items, as `separator.join` does, but keep the originals of translations."""
    return reworded(lambda between, *texts: between.join(texts), separator, *map(str, items))


def listed(items: Iterable[object], conjunction: str = term("and")) -> str:
    """List the items as `PA, PC and PF`, with repeats left out."""
    words = list(dict.fromkeys(map(str, items)))
    if len(words) < 2:
        return words[0] if words else ""
    return strung(words[:-1], ", ") + " " + tr(conjunction) + " " + words[-1]


def some_of(items: Sequence[object], most: int = 8) -> str:
    """List the first few, as `W-1, W-2 and 40 more`."""
    names = list(dict.fromkeys(map(str, items)))
    return listed([*names[:most], tr("{count:,} more", count=len(names) - most)] if len(names) > most else names)


def counted(count: int, noun: str) -> str:
    """Write a count, as `3 welds`. The noun is given in English, and is extracted where it is a literal."""
    number, forms = f"{count:,}", counted_forms(english(noun))
    original = forms[count != 1].format(count=number)
    return Translated(catalogue().ngettext(*forms, count).format(count=number), original) if LANGUAGE else original


def counted_forms(noun: str) -> tuple[str, str]:
    """The singular and the plural, as the catalogue has them."""
    return f"{{count}} {noun}", f"{{count}} {noun}s"


def capitalised(text: str) -> str:
    return reworded(lambda words: words[:1].upper() + words[1:], text)


def sentence(text: str) -> str:
    return capitalised(text) + "."


def unstopped(text: str) -> str:
    """A sentence that is to go on."""
    return reworded(lambda words: words.removesuffix("."), text)


def nearest(word: str, known: Iterable[str]) -> str:
    """A hint to append to a message about a misspelt word, or nothing if no known word is near."""
    by_folded = {fold(name): name for name in known}
    close = difflib.get_close_matches(fold(word), by_folded, n=1)
    return tr("; did you mean {word}?", word=by_folded[close[0]]) if close else ""


def titled(noun: str, name: object) -> str:
    """Put the noun before a name, as `Plan point 3`, unless the name says what it is, as `PQR-01` does."""
    says_so = fold(str(name)).startswith(tuple(fold(wording.split()[0]) for wording in (noun, english(noun))))
    return str(name) if says_so else capitalised(noun) + " " + str(name)
