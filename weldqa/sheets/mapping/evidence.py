"""Reads the columns that no known spelling names: by the words of their headers together with their values."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import filterfalse, islice

from weldqa.sheets.mapping.glossary import NUMBER, Words, words_of
from weldqa.text.prose import fold
from weldqa.values.dates import DAY_FIRST, MONTH_FIRST, SERIAL, parse_date
from weldqa.values.verdicts import NOTHING, is_pending, verdict_of

SAMPLED_ROWS = 400
MOST = 0.7  # of a column's values; a log always has a few that are mistyped
Known = Mapping[str, Collection[str]]  # by sheet, the folded names that are on record or in the same import


class ColumnSample:
    """Some of a column's cells, without the empty ones."""

    def __init__(self, cells: Iterable[str], known: Known) -> None:
        self.cells = [text for cell in cells if (text := cell.strip()) and fold(text) not in NOTHING]
        self.known = known
        self._has: dict[Callable[[ColumnSample], bool], bool] = {}

    @cached_property
    def distinct(self) -> list[str]:
        return list(islice(filterfalse(is_pending, dict.fromkeys(self.cells)), 60))

    def has(self, shape: "Shape") -> bool:
        """Many signs of many kinds ask for the same shape, so the answer is kept."""
        if shape not in self._has:
            self._has[shape] = shape(self)
        return self._has[shape]

    def mostly(self, fits: Callable[[str], object]) -> bool:
        count = len(self.distinct)
        for misfits, _ in enumerate(filterfalse(fits, self.distinct), 1):
            if count - misfits < MOST * count:
                return False
        return count > 0


Shape = Callable[[ColumnSample], bool]


@lru_cache(maxsize=4096)
def is_date(text: str) -> bool:
    """A spreadsheet's count of days is not enough, since heats are numbered like that."""
    if SERIAL.fullmatch(text) or text.isdecimal():
        return False
    return any(parses(lambda typed: parse_date(typed, order), text) for order in (DAY_FIRST, MONTH_FIRST))  # noqa: B023


def parses(read: Callable[[str], object], text: str) -> bool:
    try:
        read(text)
    except ValueError:
        return False
    return True


def dates(sample: ColumnSample) -> bool:
    return sample.mostly(is_date)


def days(sample: ColumnSample) -> bool:
    """Whether the cells can be dates, given that their header says that they are."""
    return sample.mostly(lambda text: is_date(text.split(";")[0].strip()) or SERIAL.fullmatch(text))


def verdicts(sample: ColumnSample) -> bool:
    return sample.mostly(verdict_of)


def numbers(sample: ColumnSample) -> bool:
    return sample.mostly(lambda text: re.fullmatch(r"[-+]?[\d.,/ -]*\d\s?[^\d\s]{0,6}", text) and not is_date(text))


def counts_up(sample: ColumnSample) -> bool:
    """A running number."""
    return len(sample.cells) > 2 and sample.cells[:20] == [str(n) for n in range(1, len(sample.cells[:20]) + 1)]


def names(sample: ColumnSample) -> bool:
    """Whether the cells can be names: they are no dates, no verdicts and no ticks."""
    return sample.mostly(lambda text: len(text) > 1 or text.isdecimal()) and not (dates(sample) or verdicts(sample))


def anything(sample: ColumnSample) -> bool:
    return bool(sample.cells) and not dates(sample)


def known_as(sheet: str) -> Shape:
    """The shape of a column of this sheet's known names. Short numbers do not count: any column could have them."""

    def fits(sample: ColumnSample) -> bool:
        known = sample.known.get(sheet, ())
        return sample.mostly(
            lambda text: any(
                fold(name) in known
                for name in (text, *re.split(r"\s*[/,;+&]\s*", text))
                if not name.isdecimal() or len(name) > 3
            )
        )

    return fits


@dataclass(frozen=True)
class Sign:
    """What speaks for a column. `needs` is groups of words, such as `vt, date on`: one word of each must be there."""

    column: str  # its header in weldqa's own sheets
    needs: str
    values: Shape
    unless: str = ""  # any of these words speaks against it
    joins: bool = False  # whether several columns may be read as it
    only: bool = False  # whether the header may have no other word

    def weigh(self, words: Words, sample: Callable[[], ColumnSample]) -> float:
        """How well it fits, or zero. Each word that is needed counts for it, and each that is left over against."""
        groups = _groups(self.needs)
        if not all(words & group for group in groups) or words & words_of(self.unless):
            return 0
        left_over = words.difference({NUMBER}, *groups)
        if (self.only and left_over) or not sample().has(self.values):
            return 0
        return 2 + 2 * len(groups) - min(0.3 * len(left_over), 1.5)


@cache
def _groups(needs: str) -> list[Words]:
    return [words_of(group) for group in needs.split(",") if group.strip()]


def best_signs(
    signs: Sequence[Sign], columns: Mapping[int, Words], sample_of: Callable[[int], ColumnSample]
) -> list[tuple[int, Sign]]:
    """Every sign that fits one of these columns, the strongest first; of equal ones, the earlier."""
    weighed = [
        (weight, index, sign)
        for sign in signs
        for index, words in columns.items()
        if (weight := sign.weigh(words, lambda: sample_of(index)))  # noqa: B023
    ]
    return [(index, sign) for _, index, sign in sorted(weighed, key=lambda entry: -entry[0])]
