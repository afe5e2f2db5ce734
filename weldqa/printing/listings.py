"""Long tables for print. Their columns are sized here, which is quicker than leaving it to the typesetter."""

from collections.abc import Sequence
from dataclasses import dataclass

LONGEST_WORD, PADDING, WIDTH = 22, 2.5, 190  # in letters, of which this many fill a page


@dataclass(frozen=True)
class Listing:
    title: str
    note: str
    columns: list[tuple[str, str]]  # each header, with its width in per cent
    rows: Sequence[Sequence[str]]


def listing(title: str, note: str, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Listing:
    """Every column holds its longest word, and those that wrap share what is left."""
    columns = [set(each) for each in zip(headers, *rows, strict=True)]
    least = [min(max(len(word) for text in each for word in text.split()), LONGEST_WORD) + PADDING for each in columns]
    lines = [max(len(line) for text in each for line in text.splitlines()) + PADDING for each in columns]
    wants = [(line - own) ** 0.7 for line, own in zip(lines, least, strict=True)]
    spare = min(max(WIDTH - sum(least), 0) / (sum(wants) or 1), 4)
    widths = [own + want * spare for own, want in zip(least, wants, strict=True)]
    return Listing(
        title, note, [(h, f"{100 * w / sum(widths):.2f}") for h, w in zip(headers, widths, strict=True)], rows
    )
