"""Plain values as the text in which results are stored."""

from typing import Any

from pydantic_core import from_json, to_json

from weldqa.text.language import Translated

BEFORE_ENGLISH = "\x1f"


def as_text(value: object) -> str:
    """JSON, in which dates and decimals are strings. The standard library takes several times as long."""
    return to_json(value).decode()


def from_text(text: str) -> Any:
    """Read JSON, with tuples for its lists so that equal values can be counted."""
    return _with_tuples(from_json(text))


def _with_tuples(value: Any) -> Any:
    if type(value) is not list:
        return value
    return tuple([_with_tuples(item) if type(item) is list else item for item in value])


def packed(words: str) -> str:
    """Words for people as one plain string, with the English that exports and the API give."""
    return f"{words}{BEFORE_ENGLISH}{words.english}" if isinstance(words, Translated) else words


def unpacked(text: str) -> str:
    words, _, original = text.partition(BEFORE_ENGLISH)
    return Translated(words, original) if original else words
