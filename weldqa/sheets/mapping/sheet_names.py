"""The kinds of record that have a sheet, and the names that find them."""

import re
from typing import Any

from weldqa.errors import InputError
from weldqa.records.registry import KINDS, Kind
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed, nearest


def sheet_kinds() -> dict[str, Kind[Any]]:
    """The kinds by sheet name, in the order of import: what is cited comes before what cites it."""
    kinds = sorted((kind for kind in KINDS.values() if kind.sheet), key=lambda kind: kind.in_project)
    return {kind.sheet: kind for kind in kinds}


def kind_named(name: str) -> Kind[Any] | None:
    plain = re.sub(r" ?\(\d+\)$", "", fold(name))  # as a browser names a second download
    return next((kind for sheet, kind in sheet_kinds().items() if plain in (sheet, f"{sheet}s")), None)


def require_kind(name: str) -> Kind[Any]:
    if kind := kind_named(name):
        return kind
    hint = nearest(name, sheet_kinds()) or tr("; the kinds are {kinds}", kinds=listed(sheet_kinds()))
    raise InputError(tr("There is no kind of sheet called {name}{hint}", name=name, hint=hint))
