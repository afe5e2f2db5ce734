"""The language of weldqa's own words. An installation has one, since findings are stored, signed and sealed as text."""

import gettext
import os
from functools import cache

from weldqa import home

LANGUAGE = os.environ.get("WELDQA_LANGUAGE", "")
CATALOGUES = home.location() / "locale"


class Translated(str):
    english: str


@cache
def catalogue() -> gettext.NullTranslations:
    """The file that Django reads for the templates. The rules import nothing of Django."""
    return gettext.translation("django", CATALOGUES, [LANGUAGE.replace("-", "_") or "C"], fallback=True)


def tr(text: str, /, **values: object) -> str:
    """Marks and translates text for people, and fills its {places}. What is compared or parsed is never marked."""
    if LANGUAGE and text:
        text, original = Translated(catalogue().gettext(text)), text
        text.english = original
    return text.format_map(values) if values else text


def term(word: str) -> str:
    """Marks a word that is stored or compared. `tr` translates it where it is shown."""
    return word


def english(text: str) -> str:
    """A label as files and programs know it."""
    return text.english if isinstance(text, Translated) else text
