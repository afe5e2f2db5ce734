"""The editions that weldqa holds, and which of them judges a record.

Nothing here is cached, so an edition counts from the moment that it is registered.
"""

import re
from collections.abc import Mapping
from typing import TypeVar, cast

from procedures.codes import asme_ix_2019, iso_14732_2025
from procedures.codes.asme_ix_2017 import edition as asme_ix_2017
from procedures.codes.aws_d1_1_2020 import edition as aws_d1_1_2020
from procedures.codes.code import Edition, ProcedureCode, WelderCode
from procedures.codes.iso_9606_1_2017 import edition as iso_9606_1_2017
from procedures.codes.iso_15614_1_2017 import edition as iso_15614_1_2017

E = TypeVar("E", bound=Edition)

BUILT_IN = (
    iso_9606_1_2017.WELDERS,
    iso_14732_2025.OPERATORS,
    iso_15614_1_2017.LEVEL_2_PROCEDURES,
    iso_15614_1_2017.LEVEL_1_PROCEDURES,
    asme_ix_2019.PROCEDURES,  # before 2017, so that it judges a PQR that names no year
    asme_ix_2017.PROCEDURES,
    asme_ix_2017.WELDERS,
    aws_d1_1_2020.PROCEDURES,
    aws_d1_1_2020.WELDERS,
)

HELD: list[Edition] = []
# By name, each standard's default edition. That is the first to be registered, so a new one changes no yearless record.
PROCEDURE_CODES: dict[str, ProcedureCode] = {}
WELDER_CODES: dict[str, WelderCode] = {}
NAMES: dict[str, str] = {}  # each standard's spellings
EDITIONS: dict[str, int] = {}  # the year of its default edition's figures


def register(code: ProcedureCode | WelderCode) -> None:
    """Hold an edition. Raises ValueError if it is held already, or if no record could name it."""
    if not (code.year and code.spellings):
        raise ValueError(f"{code.name} needs a year and its spellings")
    if any(held.year == code.year for held in editions_like(code)):
        raise ValueError(f"the {code.year} edition of {code.name} is registered already")
    if NAMES.get(code.name, code.spellings) != code.spellings:
        raise ValueError(f"every edition of {code.name} must have the same spellings")
    read_as = _first_named(code.name, NAMES | {code.name: code.spellings})
    if read_as != code.name:
        raise ValueError(f"a record that names {code.name} would be read as {read_as or 'naming no code'}")

    HELD.append(code)
    NAMES[code.name] = code.spellings
    EDITIONS.setdefault(code.name, code.year_of_figures)
    if isinstance(code, ProcedureCode):
        PROCEDURE_CODES.setdefault(code.name, code)
    else:
        WELDER_CODES.setdefault(code.name, code)


def editions_like(code: E) -> list[E]:
    """The held editions of the same standard, for procedures or for welders as `code` is. The default comes first."""
    kind = ProcedureCode if isinstance(code, ProcedureCode) else WelderCode
    return [cast(E, held) for held in HELD if held.name == code.name and isinstance(held, kind)]


def edition_for(code: E, year: int | None) -> E:
    """The edition of `code`'s standard that judges a record which names this year.

    That is the latest one held that is not after the year, or the earliest if all are. With no year, it is the default.
    A code that is not registered has no other editions.
    """
    editions = editions_like(code)
    if not any(held is code for held in editions):
        return code
    if year is None:
        return editions[0]
    editions.sort(key=lambda held: held.year)
    published = [held for held in editions if held.year <= year]
    return published[-1] if published else editions[0]


def procedure_code(standard: str, edition: str = "") -> ProcedureCode | None:
    """The edition that a PQR's or a WPS's Standard and Edition name, or None if its rules are not held."""
    code = PROCEDURE_CODES.get(code_named(standard))
    return edition_for(code, year_of(edition, standard)) if code else None


def welder_code(standard: str, edition: str = "") -> WelderCode | None:
    """The edition that a certificate's Standard and Edition name, or None if its rules are not held."""
    code = WELDER_CODES.get(code_named(standard))
    return edition_for(code, year_of(edition, standard)) if code else None


def wps_code(standard: str, edition: str = "") -> ProcedureCode | None:
    """As `procedure_code`, but a WPS may also name a standard such as ISO 15609, whose year is not the code's."""
    return procedure_code(standard, edition) or PROCEDURE_CODES.get(code_behind_wps(standard))


def code_named(standard: str) -> str:
    """The name of the code in a record's Standard. It is empty for one whose rules weldqa does not hold."""
    return _first_named(standard, NAMES)


def code_behind_wps(standard: str) -> str:
    """The name of the code by which a WPS that names this standard is tested."""
    if name := code_named(standard):
        return name
    return _first_named(standard, {name: code.wps_spellings for name, code in PROCEDURE_CODES.items()})


def supports(tested_to: str, written_to: str) -> bool:
    """Whether a test to the code of one name serves a WPS that is written to the other."""
    tested = PROCEDURE_CODES.get(tested_to)
    return tested_to == written_to or (tested is not None and written_to in tested.lower_levels)


def year_of(*texts: str) -> int | None:
    """The first year in these texts, as `2019` or in `ISO 15614-1:2017`."""
    match = re.search(r"\b(19|20)\d\d\b", " ".join(texts))
    return int(match[0]) if match else None


def _first_named(standard: str, spellings: Mapping[str, str]) -> str:
    for name, pattern in spellings.items():
        if pattern and re.search(pattern, standard, re.IGNORECASE):
            return name
    return ""


for _code in BUILT_IN:
    register(_code)

# For programs that were written against the first release. Our own code asks an edition for the trait that it needs.
US_CODES = tuple(name for name, code in WELDER_CODES.items() if code.uses_us_terms)
