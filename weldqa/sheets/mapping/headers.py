"""Which column a header stands for."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from weldqa.records.fields import Name
from weldqa.records.registry import Column, Kind
from weldqa.sheets.mapping.base_dialect import dialect_of
from weldqa.sheets.mapping.glossary import NUMBER, Words, unit_in, words_of
from weldqa.text.language import tr
from weldqa.text.prose import skeleton

PROJECT = "Project"  # the further column that a sheet of a project's records may have
PROJECT_COLUMN = Column("project", tr(PROJECT), Name(PROJECT))

# Other English names for a column, wherever there is one of that header. A `?` marks one that tells no kind of sheet.
SPELLINGS = {
    "Weld": "joint no, weld joint, weld joint no, seam",
    "Drawing": "drawing name, line, ?spool, ?pipe spool",
    "Welder": "stamp, welder stamp, w stamp, welding by, welder code",
    "Stamp": "welder, welder stamp, w stamp",
    "Name": "welder name, inspector name",
    "Type": "weld type, welding type, joint type, weld joint type, bw f ring, bw fw",
    "Thickness": "pipe thickness, material thickness, plate thickness",
    "Diameter": "outside diameter, pipe diameter, pipe outside diameter",
    "Length": "weld length",
    "Position": "welding position, weld position",
    "Positions": "position, welding position",
    "Process": "welding process",
    "Heat": "heat standard",
    "Heat 1": "heat, heat side 1, heat standard 1, heat standard side 1, heat standard",
    "Heat 2": "heat, heat side 2, heat standard 2, heat standard side 2, heat standard, heat b",
    "WPS": "?procedure, procedure name, welding procedure, weld procedure",
    "PQRs": "pqr, supporting pqr",
    "Batch": "filler batch, filler heat",
    "Filler": "filler metal, filler material, classification, filler classification",
    "Machine": "welding machine",
    "Equipment": "welding machine",
    "Assembly": "package, test package, spool, pipe spool, drawing spool",
    "Grade": "material, material grade, steel, steel grade, base metal",
    "Yield": "yield strength",
    "Tensile": "tensile strength",
    "Certificate": "material certificate, test certificate",
    "Method": "ndt method, ndt type, ndt type performed, test method",
    "Methods": "method, ndt method",
    "Result": "ndt result, test result, acc rej, accept reject, interpretation, evaluation",
    "Report": "ndt report, test report",
    "Inspector": "ndt inspector, inspected by",
    "Imperfection": "imperfection type",
    "Test date": "date",
    "Valid until": "expires, expires date",
    "Expires": "valid until, expires date",
    "Issued": "issued date",
    "Approved": "approved date, approval date",
    "Confirmed": "confirmed date",
    "Calibrated": "calibrated date, last calibrated",
    "Due": "due date, calibrated due, due calibrated date, valid until, expires",
    "Preheat": "preheat temperature",
    "Interpass": "interpass temperature",
    "Remarks": "notes, note",
}
# Over these, any word changes what a header means: the date of painting is not the weld's.
VAGUE = words_of(
    "no date result report type inspector length thickness size position temperature method name by welder wps"
    " acc rej accept reject"
)
NEUTRAL = words_of("general weld welding joint data details information identification material dimensions")


class Meaning(NamedTuple):
    column: Column
    rank: int  # lower is surer; 0 is the column's own header
    tells: bool  # whether it counts towards the sheet's kind
    unit: str = ""


@cache
def targets_of(kind: Kind[Any]) -> dict[str, Column]:
    """All that a column of this kind's sheet can be read as."""
    return kind.columns | dialect_of(kind).further | ({PROJECT_COLUMN.name: PROJECT_COLUMN} if kind.in_project else {})


@cache
def _known(kind: Kind[Any]) -> dict[str | Words, list[Meaning]]:
    known: dict[str | Words, list[Meaning]] = {}
    for column in targets_of(kind).values():
        known[_squeezed(column.in_sheets)] = [Meaning(column, 0, True)]
        others = f"{SPELLINGS.get(column.in_sheets, '')},{dialect_of(kind).spellings.get(column.in_sheets, '')}".split(
            ","
        )
        for rank, spelling in enumerate(filter(words_of, [column.in_sheets, *others]), 1):
            known.setdefault(words_of(spelling), []).append(Meaning(column, rank, "?" not in spelling))
    return known


def meanings_of(kind: Kind[Any], parts: Sequence[str]) -> list[Meaning]:
    """The columns that a header may stand for. It is written in `parts`, one under another."""
    known = _known(kind)
    for key, unit, doubt in _readings(tuple(parts)):
        if found := known.get(key):
            return [Meaning(column, rank + 20 * doubt if rank else 0, tells, unit) for column, rank, tells, _ in found]
    return []


@lru_cache(maxsize=8192)
def _readings(parts: tuple[str, ...]) -> list[tuple[str | Words, str, int]]:
    """The ways to read a header, the most literal first, each with its unit and how far it departs from it."""
    header, unit = unit_in(whole := " ".join(parts))
    texts = [(header, unit)]
    if words_of(whole) != words_of(header):
        texts.insert(0, (whole, ""))
    found = [
        (key, own_unit, 0)
        for text, own_unit in texts
        for key in (_squeezed(text), words_of(text), words_of(text) - {NUMBER})
    ]
    if len(parts) > 1 and (words_of(parts[0]) <= NEUTRAL or not words_of(unit_in(" ".join(parts[1:]))[0]) <= VAGUE):
        found += ((key, own_unit, doubt + 1) for key, own_unit, doubt in _readings(parts[1:]))
    if numbered := re.fullmatch(r"(.+?)\W*[1-9]", header):  # Welder 1 and Welder 2, which share one column
        found.append((words_of(numbered[1]) - {NUMBER}, unit, 2))
    return found


def _squeezed(header: str) -> str:
    return re.sub(r"[_.:*-]", "", skeleton(header))
