"""Which character separates the cells of a text file."""

import re
from typing import NamedTuple

SEPARATORS = ",;\t|"
SAMPLE_SIZE, SAMPLE_LINES = 20_000, 60
QUOTED = re.compile(r'(?<![^,;\t|\r\n ])"(?:[^"]|"")*+"')  # the mark in 2" opens nothing
BRACKETED = re.compile(r"\([^()\t]*\)")
WORD = re.compile(r"[^\W\d_eE]")  # not the e of an exponent


class Doubts(NamedTuple):
    """About a separator, the weightiest first. The one with the least is chosen."""

    is_prose: bool
    header_line: int
    uneven_rows: int
    fewer_names: int
    is_comma: bool  # which may be part of a number


def first_lines(text: str) -> list[str]:
    """The first lines of the text, without the blank ones."""
    lines = text[:SAMPLE_SIZE].splitlines()
    if len(text) > SAMPLE_SIZE and len(lines) > 1:
        lines.pop()  # it is cut short
    return [line for line in lines if line.strip()]


def separator_of(text: str) -> str:
    """The one that gives a header and rows that fit under it. A list in a cell splits its row, but not the header."""
    lines = [BRACKETED.sub("", line) for line in first_lines(QUOTED.sub("q", text[: 2 * SAMPLE_SIZE]))[:SAMPLE_LINES]]
    doubts = {separator: found for separator in SEPARATORS if (found := _doubts(lines, separator))}
    if doubts:
        return min(doubts, key=lambda separator: doubts[separator])
    # There is one column or one line, or the rows are too ragged to tell.
    names = {separator: max((_names(line, separator) for line in lines), default=0) for separator in SEPARATORS}
    best = max(names, key=lambda separator: names[separator])
    if names[best] > 1:
        return best
    return next((separator for separator in "\t;|" if all(separator in line for line in lines[:5])), best)


def _doubts(lines: list[str], separator: str) -> Doubts | None:
    """None if it makes no line a header. A row may be shorter than its header, but seldom longer."""
    counts = [line.count(separator) for line in lines]
    for at, count in enumerate(counts[:-1]):
        below = counts[at + 1 :]
        if below[0] and sum(0 < other <= count for other in below) * 2 > len(below):
            is_comma = separator == ","
            uneven = sum(other != count for other in below)
            return Doubts(is_comma and _is_prose(lines[at:]), at, uneven, -_names(lines[at], separator), is_comma)
    return None


def _is_prose(lines: list[str]) -> bool:
    """Whether the first line's commas are those of `Example Works, Leeds` or `Thickness, mm`."""
    count = lines[0].count(",")
    unlike = sum(line.count(", ") != count for line in lines[1:])
    return lines[0].count(", ") == count and 2 * unlike >= len(lines) - 1


def _names(line: str, separator: str) -> int:
    return sum(bool(WORD.search(cell)) for cell in line.split(separator))
