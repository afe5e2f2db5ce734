"""The language of weldqa's own words. An installation has one, since findings are stored, signed and sealed as text."""

import gettext
import os
from collections.abc import Callable
from functools import cache
from typing import Any, Self, SupportsIndex

from weldqa import home

LANGUAGE = os.environ.get("WELDQA_LANGUAGE", "")
CATALOGUES = home.location() / "locale"


class Translated(str):
    """Keeps its original through `tr`, `reworded`, + and *. An f-string or a `join` loses it."""

    english: str

    def __new__(cls, text: str, original: str = "") -> Self:
        made = super().__new__(cls, text)
        made.english = original
        return made

    def __str__(self) -> str:
        return self

    def __add__(self, other: str) -> str:
        return reworded("{}{}".format, self, other)

    def __radd__(self, other: str) -> str:
        return reworded("{}{}".format, other, self)

    def __mul__(self, times: SupportsIndex) -> str:
        return reworded(lambda text: str.__mul__(text, times), self)


@cache
def catalogue() -> gettext.NullTranslations:
    """The file that Django reads for the templates. The rules import nothing of Django."""
    language, _, region = LANGUAGE.partition("-")
    locale = f"{language}_{region.title() if len(region) > 2 else region.upper()}" if region else language
    return gettext.translation("django", CATALOGUES, [locale or "C"], fallback=True)


def tr(text: str, /, **values: object) -> str:
    """Marks and translates text for people, and fills its {places}. What is compared or parsed is never marked."""
    if not (LANGUAGE and text):
        return text.format_map(values) if values else text
    translated = text if isinstance(text, Translated) else Translated(catalogue().gettext(text), str(text))
    if not values:
        return translated
    originals = {name: english(value) if isinstance(value, str) else value for name, value in values.items()}
    return Translated(translated.format_map(values), translated.english.format_map(originals))


def term(word: str) -> str:
    """Marks a word that is stored or compared. `tr` translates it where it is shown."""
    return word


def english(text: str) -> str:
    """A label or a message as files and programs know it."""
    return text.english if isinstance(text, Translated) else text


def reworded(change: Callable[..., str], *texts: Any) -> str:
    """The same change to translations and to their originals."""
    return Translated(change(*texts), change(*map(english, texts))) if LANGUAGE else change(*texts)
