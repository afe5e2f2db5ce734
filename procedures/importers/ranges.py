"""What the two registers share: ranges of thickness and diameter, and the shapes of their other columns."""

import re

from procedures.codes.fillers import f_number
from procedures.codes.registry import code_behind_wps
from procedures.importers import office_terms
from weldqa.materials import pipes
from weldqa.records import fields
from weldqa.records.registry import Column
from weldqa.sheets.mapping.evidence import ColumnSample, Sign, anything, parses
from weldqa.sheets.mapping.glossary import unit_in, words_of
from weldqa.values.quantities import split
from weldqa.values.ranges import ends_of

THICKNESS, DIAMETER = "Thickness range", "Diameter range"
RANGES = {header: Column(header, header, fields.Length(header)) for header in (THICKNESS, DIAMETER)}
INCHES = ('"', "in", "in.", "inch", "inches", "''")


def lengths_in(text: str, header: str) -> tuple[str, str]:
    """The two ends, each with its unit if the cell or the header gives one. Raises ValueError."""
    unit = unit_in(header)[1]
    unit = unit if unit.lower() in (*INCHES, "mm", "cm") else ""
    plain = re.sub(r"\s*\(.*\)\s*$", "", text) or text  # such as the same in other units
    plain = re.sub(rf"(?<=[^\d\s]) {re.escape(unit)}$", "", plain) if unit else plain
    ends = ends_of(plain)
    if not unit and any("/" in end for end in ends):
        unit = "in"
    low, high = (f"{end} {unit}".strip() if end[:1] not in "ND" and end[-1].isdigit() else end for end in ends)
    return low, high


def diameters_in(text: str, header: str) -> tuple[str, str]:
    """Outside diameters. The greatest, if it is a nominal size in inches, takes in pipe of that size."""
    named = words_of(header) & {"nps", "dn", "nb"}
    low, high = lengths_in(text, header)
    return _outside(low, named), _outside(high, named or _is_nominal(high))


def _is_nominal(text: str) -> frozenset[str]:
    is_in_inches = bool(text) and text[0] not in "ND" and split(text)[1].lower() in INCHES
    return frozenset({"nps"}) if is_in_inches and parses(pipes.nominal_size, text) else frozenset()


def _outside(text: str, named: frozenset[str]) -> str:
    if not text or not (named or re.search(r"(?i)NPS|DN|NB", text)):
        return text
    return f"{pipes.OUTSIDE[pipes.nominal_size(text, bare_is_dn='dn' in named)]} in"


def is_one_value(ends: tuple[str, str]) -> bool:
    return bool(ends[0]) and ends[0] == ends[1]


def spans(sample: ColumnSample) -> bool:
    """Whether some of a column's cells have two ends, or an open one."""
    return any(parses(ends_of, text) and not is_one_value(ends_of(text)) for text in sample.distinct)


def processes(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: len(text) < 40 and parses(office_terms.processes_in, text))


def named_processes(sample: ColumnSample) -> bool:
    """Whether a column names processes in words, which unlike numbers can be nothing else."""
    return processes(sample) and sample.mostly(lambda text: re.fullmatch(r"[^\d]{3,25}", text))


def standards(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: len(text) < 45 and code_behind_wps(text) and not re.search(r"\b[BF]W\b", text))


def positions(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: parses(office_terms.positions_in, text))


def weld_types(sample: ColumnSample) -> bool:
    return sample.mostly(office_terms.weld_types_in)


def fillers(sample: ColumnSample) -> bool:
    return sample.mostly(
        lambda text: any(f_number(name) or re.match(r"[EGTW] ?\d\d ", name) for name in re.split(r"\s*[/+,&]\s*", text))
    )


COMMON_SIGNS = (
    Sign("Process", "process", processes),
    Sign("Process", "", named_processes),
    Sign("Standard", "standard specification", standards),
    Sign("Standard", "", standards),
    Sign("Type", "type weld joint", weld_types, "filler product process thickness"),
    Sign("F-number", "f", anything, "thickness diameter position preheat interpass temperature pwht"),
    Sign("Register status", "status", anything),
)
