"""A calculation's text, read and written as TOML or JSON."""

import json
import tomllib
from typing import Any

import tomli_w

from weldqa.errors import NOWHERE, InputError, Place, Problem
from weldqa.text.language import tr
from weldqa.values.sizes import FilletSize

Document = dict[str, Any]
SIZE_KEYS = ("leg", "legs", "throat", "fixed_leg")


def parse(text: str, place: Place = NOWHERE) -> Document:
    is_json = text.lstrip().startswith("{")
    try:
        if is_json:
            return dict(json.loads(text, object_pairs_hook=_once))
        return tomllib.loads(text if "\n" in text else text.replace("\r", "\n"))
    except (ValueError, RecursionError) as error:
        raise InputError(
            Problem(tr("not valid {format}: {error}", format="JSON" if is_json else "TOML", error=error), place)
        ) from None


def written(document: Document) -> str:
    return tomli_w.dumps(_without_nulls(document), multiline_strings=True).strip()


def as_built(text: str, size: FilletSize, chosen: Document) -> str:
    """The same calculation, with the size that was measured. `chosen` keeps it from choosing longer welds to suit."""
    document = {key: value for key, value in parse(text).items() if key not in SIZE_KEYS} | chosen
    # Not translated, since the audit knows a repeat by its text.
    title = f"{document.get('title') or 'Fillet weld'}, as built at {size.written()}"
    return written(document | {"title": title, "throat" if size.measure == "a" else "leg": f"{size.written()[1:]} mm"})


def _without_nulls(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return [_without_nulls(item) for item in value] if isinstance(value, list) else value


def _once(pairs: list[tuple[str, Any]]) -> Document:
    """Make a JSON object, refusing a repeated key: JSON would keep the last, and so drop a load without a word."""
    table = dict(pairs)
    if len(table) < len(pairs):
        keys = [key for key, _ in pairs]
        raise ValueError(tr("the key {key!r} is given twice", key=max(table, key=keys.count)))
    return table
