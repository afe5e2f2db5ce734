"""Long tables for print. Their columns are sized here, which is quicker than leaving it to the typesetter."""

import html
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from weldqa.printing.pdf import Document
from weldqa.text.language import english

LONGEST_WORD, PADDING, WIDTH = 22, 2.5, 190  # in letters, of which this many fill a page
FEWEST_ROWS, USUAL_MORE, MOST_ROWS = 80, 40, 240  # of one piece
Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class LongTable:
    title: str
    note: str
    columns: list[tuple[str, str]]  # each header, with its width in per cent
    rows: Rows

    @property
    def body(self) -> SafeString:
        """A template's loop would take longer over a long log than all else in a data book."""
        return mark_safe("".join(f"<tr><td>{'</td><td>'.join(map(html.escape, row))}</td></tr>" for row in self.rows))


def long_document(
    record: Any, heading: str, tables: Iterable[tuple[str, Sequence[str], Rows]], note: str = ""
) -> Document:
    """A document of long tables, each given as its title, its headers and its rows."""
    tables = [(title, headers, rows) for title, headers, rows in tables if rows]
    pieces: list[list[LongTable]] = [[]]
    for title, headers, rows in tables:
        shown_title = title if len(tables) > 1 else ""
        for number, some_rows in enumerate(_divided(rows)):
            if number > 0 or sum(len(table.rows) for table in pieces[-1]) >= FEWEST_ROWS:
                pieces.append([])
            pieces[-1].append(listing(shown_title, note if number == 0 else "", headers, some_rows))
    return Document(
        f"{heading} {record}",
        "printing/listing.html",
        {"record": record, "heading": heading},
        [{"tables": piece, "continued": piece is not pieces[0], "is_last": piece is pieces[-1]} for piece in pieces],
        {english(title): _as_data(headers, rows) for title, headers, rows in tables},
    )


def _as_data(headers: Sequence[str], rows: Rows) -> dict[str, Any]:
    return {"headers": list(map(english, headers)), "rows": [list(map(english, row)) for row in rows]}


def _divided(rows: Rows) -> Iterator[Rows]:
    """A piece ends where a row's own first cells say so. A row that is added or changed then moves no other piece."""
    start = 0
    for end, row in enumerate(rows, 1):
        is_boundary = not zlib.crc32(" ".join(row[:2]).encode()) % USUAL_MORE
        if (
            end == len(rows)
            or end - start == MOST_ROWS
            or (is_boundary and min(end - start, len(rows) - end) >= FEWEST_ROWS)
        ):
            yield rows[start:end]
            start = end


def listing(title: str, note: str, headers: Sequence[str], rows: Rows) -> LongTable:
    """A table with its columns sized: each holds its longest word, and those that wrap share what is left."""
    bold = (" ".join(word + "." * (len(word) // 4) for word in header.split()) for header in headers)
    columns = [set(column) for column in zip(bold, *rows, strict=True)]
    least = [
        min(max(len(word) for text in column for word in text.split()), LONGEST_WORD) + PADDING for column in columns
    ]
    lines = [max(len(line) for text in column for line in text.splitlines()) + PADDING for column in columns]
    wants = [(line - narrowest) ** 0.7 for line, narrowest in zip(lines, least, strict=True)]
    spare = min(max(WIDTH - sum(least), 0) / (sum(wants) or 1), 4)
    widths = [narrowest + want * spare for narrowest, want in zip(least, wants, strict=True)]
    return LongTable(
        title, note, [(h, f"{100 * w / sum(widths):.2f}") for h, w in zip(headers, widths, strict=True)], rows
    )
