"""Tables of numbers whose columns are separated by spaces, as data loggers and solvers write them."""

import io
import re
from collections.abc import Iterator
from itertools import pairwise

from weldqa.errors import InputError, Place, Problem
from weldqa.sheets.readers.faults import FAULTS
from weldqa.sheets.readers.separators import SEPARATORS, first_lines
from weldqa.text.language import tr

NUMBER = r"[-+]?(\d+([.,]\d+|\.)?|\.\d+)(e[-+]?\d+)?"
TIMESTAMP = r"\d+[-./]\d+[-./]\d+(T[\d:.]+Z?)?|\d+:\d\d(:\d\d(\.\d+)?)?"
VALUE = re.compile(rf"{NUMBER}|{TIMESTAMP}|[-+]?(nan|inf)", re.IGNORECASE)
SPACED_NUMBER = re.compile(r"[-+]?([1-9]\d{0,2}( \d{3})+([.,]\d+)?|\d+ \d+/\d+)")  # 1 250,5 and 1 1/2
RULE = re.compile(r"[#\s]*[-=_]{3}[-=_\s]*")  # a line drawn under the header
WIDE_GAP = re.compile(r"\s{2,}")
NAME = re.compile(r"\S+(?: +(?:\([^()]*\)|\[[^\[\]]*\]))?")  # with its unit
WORD = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\S+")
UNIT = re.compile(r"[(\[]|\b([kMG]?Pa|[pk]si|N/mm|[µμu]m/m)")
COMMENT_MARKS = "#%!"


def spaced_rows(name: str, text: str) -> Iterator[list[str]] | None:
    """The rows of a file whose columns are set apart by spaces, or None if spaces play no part in its layout."""
    lines = [line.strip(" ") for line in first_lines(text) if not RULE.fullmatch(line)]
    start = next((at for at, line in enumerate(lines) if _is_data(line)), len(lines))
    data = [line for line in lines[start:] if _is_data(line)]
    if len(data) * 2 <= len(lines) - start or not any(" " in line for line in data):
        return None
    header = lines[start - 1] if start else ""
    has_separator = any(separator in header for separator in SEPARATORS) and header[0] not in COMMENT_MARKS
    if all(" " not in line or SPACED_NUMBER.fullmatch(line) for line in data):
        if has_separator:
            return None
        _require_one_column(name, header, data)
        return ([line] for line in _lines(text))
    # Where the columns stand well apart, one space may group thousands.
    columns = [WIDE_GAP.split(line) for line in data]
    is_wide = len(set(map(len, columns))) == 1 and len(columns[0]) > 1
    is_wide = is_wide and all(" " not in cell or SPACED_NUMBER.fullmatch(cell) for row in columns for cell in row)
    width = len(columns[0] if is_wide else data[0].split())
    if has_separator and not _names(header, width):
        return None
    return _rows(name, text, header, width, is_wide=is_wide)


def _lines(text: str) -> Iterator[str]:
    return map(str.strip, io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8"))


def _is_data(line: str) -> bool:
    if "\t" in line:
        return False
    return bool(SPACED_NUMBER.fullmatch(line)) or all(VALUE.fullmatch(word) or word in FAULTS for word in line.split())


def _require_one_column(name: str, header: str, data: list[str]) -> None:
    """Every line could be one number. It could be two, if the header has two names or the first one counts up."""
    rows = [line.split() for line in data]
    if len(set(map(len, rows))) > 1 or any("/" in line for line in data):
        return
    counts_up = all(int(earlier[0]) < int(later[0]) for earlier, later in pairwise(rows))
    names = NAME.findall(header.lstrip(COMMENT_MARKS))
    if len(names) == len(rows[0]) or (counts_up and len(names) != 1):
        cause = tr(
            "{line!r} could be one number or several; separate columns by tabs, or take the spaces out of numbers",
            line=data[0],
        )
        raise InputError(Problem(cause, Place(name)))


def _rows(name: str, text: str, header: str, width: int, *, is_wide: bool) -> Iterator[list[str]]:
    in_head = True
    for number, line in enumerate(_lines(text), 1):
        in_head = in_head and not (line and _is_data(line))
        if not line or (in_head and RULE.fullmatch(line)):
            yield []
        elif in_head:
            yield _heading(line, width, Place(name, number), is_last=line == header.strip())
        else:
            cells = WIDE_GAP.split(line) if is_wide else line.split()
            if len(cells) != width and is_wide and "  " not in line:
                cells = line.split()  # the numbers have grown to fill their columns
            if len(cells) != width:  # spaces do not show which cell is missing
                cause = tr(
                    "has {count} cells, where the first row of numbers has {width}", count=len(cells), width=width
                )
                raise InputError(Problem(cause, Place(name, number)))
            yield cells


def _heading(line: str, width: int, place: Place, *, is_last: bool) -> list[str]:
    """A line above the numbers: a name for each column, or else a title, which is left out."""
    if names := _names(line, width):
        return names
    if is_last and (line[0] not in COMMENT_MARKS or UNIT.search(line)):
        cause = tr(
            "does not give one name to each of the {width} columns below; put two spaces between names", width=width
        )
        raise InputError(Problem(cause, place))
    return []


def _names(line: str, width: int) -> list[str]:
    """Split a header into `width` names, or give none. A line that starts with a number is a damaged row."""
    line = line.lstrip(COMMENT_MARKS).strip()
    for names in (WIDE_GAP.split(line.replace("\t", "  ")), NAME.findall(line), WORD.findall(line)):
        if len(names) == width and not VALUE.fullmatch(names[0]):
            return names
    return []
