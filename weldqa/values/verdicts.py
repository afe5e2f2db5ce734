"""What a cell says of an examination: `ACC`, `Rej - LOF`, `Cycle not acceptable`, `RS`."""

import re
from functools import lru_cache

from weldqa.text.language import term
from weldqa.text.prose import fold
from weldqa.text.spellings import ACCEPTED, REJECTED

ACCEPT, REJECT = term("accept"), term("reject")
NOTHING = frozenset({"-", "--", "---", "–", "—", "/", "n/a", "n.a.", "n/r", "tbd", "entfällt", "s/o", "н/д"})

# These mean a verdict only when they are all that a cell holds.
SHORT_ACCEPTED = frozenset(
    {"a", "ac", "e", "p", "✓", "✔", "√", "nsd", "nad", "nri", "nsi", "o.k.", "i. o.", "o.b.", "o. b.", "good"}
)
SHORT_REJECTED = frozenset({"r", "rj", "rep", "ne", "f", "✗", "✘", "c/o", "n. i. o.", "n.e.", "ng"})
PENDING = re.compile(
    r"pending.*|open|offen|ausstehend|pendiente|en attente|not (required|req'?d|done|yet|selected|tested)|nr|na|tba|tbc"
    r"|await.*|requested|due|planned|in progress|wip"
)
RESHOOT = re.compile(r"r/?s|re-?(shoot|shot|take)\b.*|wiederh\w*|переснять")
REJECTING = re.compile(
    r"\b(rej(ect(ed|s)?)?|fail(ed|s)?|nok|unsat\w*|unaccept\w*|cut[ -]?out|rechazad[oa]|refusée?|брак|вырезать)\b"
    r"|\b(not|non|no|nicht|не)[ -]?(acc\w*|ok|pass\w*|satisf\w*|conform\w*|erfüllt|bestanden|годен|acept\w*)"
    r"|^(repair|rep|r|ne|n\.i\.o\.)\s*[-:(,]|^(to )?repair( req\w*\.?| needed)?$"
)
ACCEPTING = re.compile(
    r"\b(acc(ept(ed|able)?)?|acpt|ok|pass(ed)?|sat(isfactory)?|erfüllt|bestanden|conforme|годен)\b|^i\.o\."
)


def is_pending(text: str) -> bool:
    return bool(PENDING.fullmatch(fold(text)))


def is_reshoot(text: str) -> bool:
    """The film could not be read, so there is no result yet."""
    return bool(RESHOOT.fullmatch(fold(text)))


def says_rejected(text: str) -> bool:
    """Whether the text rejects in so many words, so that it holds in any column."""
    plain = fold(text)
    return plain in REJECTED or bool(REJECTING.search(plain))


@lru_cache(maxsize=4096)
def verdict_of(text: str) -> str:
    """Accept or reject; nothing if it says neither, or both."""
    plain = fold(text)
    if plain in ACCEPTED | SHORT_ACCEPTED:
        return ACCEPT
    if plain in REJECTED | SHORT_REJECTED:
        return REJECT
    rejects, accepts = REJECTING.search(plain), ACCEPTING.search(REJECTING.sub(" ", plain))
    if len(plain) > 60 or bool(rejects) == bool(accepts):
        return ""
    return REJECT if rejects else ACCEPT
