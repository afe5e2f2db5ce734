"""The language of weldqa's own words. An installation has one, since findings are stored, signed and sealed as text."""

import gettext
import os
from functools import cache

from weldqa import home

LANGUAGE = os.environ.get("WELDQA_LANGUAGE", "")
CATALOGUES = home.location() / "locale"


class Translated(str):
    english: str

    def __str__(self) -> str:
        return self  # or `str(label)` would lose the original


@cache
def catalogue() -> gettext.NullTranslations:
    """The file that Django reads for the templates. The rules import nothing of Django."""
    return gettext.translation("django", CATALOGUES, [LANGUAGE.replace("-", "_") or "C"], fallback=True)


def _translated(text: str) -> Translated:
    if isinstance(text, Translated):
        return text
    found = Translated(catalogue().gettext(text))
    found.english = text
    return found


def tr(text: str, /, **values: object) -> str:
    """Marks and translates text for people, and fills its {places}. What is compared or parsed is never marked."""
    if LANGUAGE and text:
        text = _translated(text)
    return text.format_map(values) if values else text


def term(word: str) -> str:
    """Marks a word that is stored or compared. `tr` translates it where it is shown."""
    return word


def english(text: str) -> str:
    """A label as files and programs know it."""
    return text.english if isinstance(text, Translated) else text
