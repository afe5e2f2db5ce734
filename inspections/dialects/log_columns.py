"""The columns of a weld log that only their values tell apart."""

import re
from contextlib import suppress

from calculations.models import WELD_TYPE_SPELLINGS
from inspections.dialects.reports import take_verdicts_as_results
from procedures.codes.terms import FILLET
from weldqa.language import tr
from weldqa.materials import pipes
from weldqa.prose import fold
from weldqa.sheets.glossary import words_of
from weldqa.sheets.headers import targets_of
from weldqa.sheets.tables import Table
from weldqa.spellings import ACCEPTED, REJECTED

LOCATIONS = {"shop", "field", "site", "werkstatt", "baustelle", "taller", "campo", "atelier", "chantier"}
TYPES = {"sw": FILLET, "socket": FILLET, "f": FILLET}
NOMINAL = re.compile(r"DN|NPS|ДУ|SCH|CED|STD|XX?[SH]", re.IGNORECASE)


def review(table: Table) -> None:
    _type(table)
    _size(table)
    take_verdicts_as_results(table)
    words = {index: words_of(header) for index, header in enumerate(table.heading.headers)}
    has_stamps = any("stamp" in words[index] for index, each in table.columns.items() if each.name == "welders")
    for index, column in list(table.columns.items()):
        is_bare = column.name.endswith(" result") and "result" not in words[index]
        if is_bare and (ACCEPTED | REJECTED).isdisjoint(map(fold, table.values_in(index))):
            del table.columns[index]  # a column headed RT may hold ticks, or the numbers of reports
        elif column.name == "welders" and has_stamps and "stamp" not in words[index]:
            del table.columns[index]  # their names


def _type(table: Table) -> None:
    """SW is a shop weld or a socket weld, and FW a field weld or a fillet weld. A welding type may be a process."""
    if (first := table.index_of("type")) is None:
        return
    others = (index for index in table.unknown if "type" in table.names_for(table.heading.headers[index]))
    values = {index: set(map(fold, table.values_in(index))) for index in (first, *others)}
    index = next((each for each, own in values.items() if own & {"bw", *WELD_TYPE_SPELLINGS}), first)
    column, own, header = table.columns.pop(first), values[index], table.heading.headers[index]
    is_piping = table.index_of("Pipe size") is not None and header.lower() != "type"
    if own & LOCATIONS or (own and own <= {"sw", "fw"} and ("sw" in own or is_piping)):
        table.remark(
            tr("{header} may say shop or field, since no weld is a butt weld. Map it if it is the type", header=header)
        )
    else:
        table.columns[index] = column


def _size(table: Table) -> None:
    size, schedule, diameter = map(table.index_of, ("Pipe size", "Schedule", "diameter"))
    words = words_of(table.header_of("Pipe size"))
    is_vague = "size" in words and words.isdisjoint({"pipe", "nominal"}) and schedule is None
    if size is not None and is_vague and not any(map(NOMINAL.search, table.values_in(size))):
        del table.columns[size]  # it could be a fillet's
    if size in table.columns:
        return
    header, given = table.header_of("diameter"), table.values_in(diameter)
    is_in_inches = table.units.get(diameter or 0) in ('"', "in", "inch") or all(each.endswith('"') for each in given)
    is_abbreviated = is_in_inches and bool(re.match(r"dia\b", header.lower()))
    if diameter is not None and (schedule is not None or is_abbreviated) and _are_nominal(given):
        table.columns[diameter] = targets_of(table.kind)["Pipe size"]
        table.units.pop(diameter, None)
    elif schedule is not None:
        del table.columns[schedule]


def _are_nominal(texts: set[str]) -> bool:
    with suppress(ValueError):
        return all(map(pipes.nominal_size, texts))
    return False
