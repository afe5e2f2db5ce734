"""Merged cells: each takes the value of its range's first cell, unless the range is a caption."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from weldqa.sheets.readers.grids import At

TITLES_WITHIN = 30  # rows from the top
LABEL = re.compile(r"[^\W\d][\s.]*:")  # as in `Report no.: RT-7`


@dataclass
class Merges:
    captions: set[int] = field(default_factory=set)  # rows
    copies: dict[At, At] = field(default_factory=dict)  # each cell that was filled, and the cell that it repeats


def fill_merged(rows: list[list[str]], ranges: list[tuple[At, At]]) -> Merges:
    merges = Merges()
    filled = {top: sum(map(bool, rows[top])) for (top, _), _ in ranges if top < len(rows)}
    for (top, left), (bottom, right) in ranges:
        if top >= len(rows) or left >= len(rows[top]) or not rows[top][left]:
            continue
        if right - left >= min(2, max(1, len(rows[top]) - 1)) and filled[top] == 1:
            merges.captions.add(top)
            continue
        text = rows[top][left]
        for row, cells in enumerate(rows[top : bottom + 1], top):
            for column in range(left, min(right + 1, len(cells))):
                if cells[column] in ("", text) and (row, column) != (top, left):
                    cells[column] = text
                    merges.copies[row, column] = top, left
    return merges


def continued_columns(rows: list[list[str]], merges: Merges) -> frozenset[int]:
    """The columns that hold nothing in the table but the rest of cells merged from their left."""
    repeats = defaultdict(set)  # the rows in which each column does so
    for (row, column), (_, left) in merges.copies.items():
        if column > left:
            repeats[column].add(row)
    if not repeats:
        return frozenset()
    top, continued = _top_of_table(rows, merges.captions), set()
    for column, repeating in repeats.items():
        skipped = repeating | merges.captions
        with_value = [row for row, cells in enumerate(rows) if cells[column] and row not in skipped]
        # A value above the table is only taken for a title if the table starts with this column merged.
        if not with_value or (with_value[-1] < top and top in repeating):
            continued.add(column)
    return frozenset(continued)


def _top_of_table(rows: list[list[str]], captions: set[int]) -> int:
    """The first row that is nearly as full as any, has another under it, and holds no labels."""
    counts = [sum(map(bool, cells)) for cells in rows[: TITLES_WITHIN + 1]]
    for row, count in enumerate(counts[:-1]):
        is_full = count * 3 >= max(counts) * 2 and counts[row + 1] > 0
        if is_full and row not in captions and not any(map(LABEL.search, rows[row])):
            return row
    return 0
