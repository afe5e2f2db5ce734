"""Calendar days as people type them, and as the codes count them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from dateutil.relativedelta import relativedelta

from weldqa.text.language import tr

DAY_FIRST, MONTH_FIRST, YEAR_FIRST_ORDER = "dmy", "mdy", "ymd"

TIME = r"(?:,?[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?(?:Z|[-+]\d\d:?\d\d)?)?"
YEAR_FIRST = re.compile(rf"(\d{{4}})[-/.](\d\d?)[-/.](\d\d?){TIME}|(\d{{4}})(\d\d)(\d\d)", re.ASCII)
YEAR_LAST = re.compile(rf"(?<![\d/.-])(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}|\d\d)(?!\d)(?: ?г\.?)?{TIME}", re.ASCII)
SERIAL = re.compile(r"([2-7]\d{4})([.,]\d+)?", re.ASCII)  # a spreadsheet's count of days, from 1954 to 2118
MONTHS = (  # how each starts in English, German, Spanish, French and Russian
    "jan jän ene янв", "feb fév fev фев", "mar mär mrz мар", "apr abr avr апр", "may mai мая май", "jun juin июн",
    "jul juil июл", "aug ago aoû aou авг", "sep set сен", "oct okt окт", "nov ноя", "dec dez dic déc дек",
)  # fmt: skip
FILLING = re.compile(r"st|nd|rd|th|er|of|del?|г|года|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?")
YEARS, CENTURY_ENDS = range(1900, 2200), 70


class DateOrderError(ValueError):
    """It is a date, but its numbers could be in either order."""

    flag = f"--dates {DAY_FIRST} or --dates {MONTH_FIRST}"


@lru_cache(maxsize=4096)
def parse_date(text: str, order: str = "") -> date:
    """Read a date. `03/02/2026` is refused unless `order` says which number is the day."""
    if match := YEAR_FIRST.fullmatch(text):
        return _day(text, *map(int, filter(None, match.groups())))
    if match := YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), _year(match[4])
        if order == YEAR_FIRST_ORDER and len(match[4]) == 2:
            return _day(text, _year(f"{first:02}"), second, int(match[4]))
        order = "" if order == YEAR_FIRST_ORDER else order
        # Dates with dots put the day first wherever they are used.
        order = order or _order_shown(match) or (DAY_FIRST if match[2] == "." else "")
        if not order and (first != second or _could_start_with_year(match)):
            doubt = tr("year") if _could_start_with_year(match) else tr("day or the month")
            cause = tr(
                "{text!r} could have the {doubt} first; write it as YYYY-MM-DD, or give the order",
                text=text,
                doubt=doubt,
            )
            raise DateOrderError(cause)
        return _day(text, year, second, first) if order == DAY_FIRST else _day(text, year, first, second)
    if match := SERIAL.fullmatch(text):
        return date(1899, 12, 30) + timedelta(int(match[1]))
    return _with_named_month(text)


def _with_named_month(text: str) -> date:
    plain = re.sub(f"{TIME}$", "", text[:60]).casefold()
    words = [word for word in re.findall(r"[^\W\d_]+", plain) if not FILLING.fullmatch(word)]
    numbers = re.findall(r"[0-9]+", plain)
    months = [n for n, starts in enumerate(MONTHS, 1) for word in words if word.startswith(tuple(starts.split()))]
    if len(words) != 1 or not months or sorted(map(len, numbers)) not in ([1, 2], [2, 2], [1, 4], [2, 4]):
        raise ValueError(tr("{text!r} is not a date; write it as YYYY-MM-DD", text=text))
    day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    return _day(text, _year(year), months[0], int(day))


def _year(digits: str) -> int:
    return int(digits) + (0 if len(digits) != 2 else 2000 if int(digits) < CENTURY_ENDS else 1900)


def order_of(texts: Iterable[str]) -> str:
    """The order of day and month that these dates prove, or nothing if they show none or both."""
    shown = {_order_shown(match) for text in texts for match in YEAR_LAST.finditer(text)} - {""}
    return shown.pop() if len(shown) == 1 else ""


def needs_order(text: str) -> bool:
    """Whether it has a date such as 03/02/2026."""
    return any(match[2] != "." and not _order_shown(match) for match in YEAR_LAST.finditer(text))


def order_in_header(header: str) -> str:
    """The order of day and month that a header states, as in `Date (dd/mm/yyyy)`."""
    day, plain = "(dd|tt|jj|дд)", header.casefold()
    patterns = {DAY_FIRST: rf"(?<![\w/.-]){day}[/.-](mm|мм)", MONTH_FIRST: rf"(?<![\w/.-])mm[/.-]{day}"}
    patterns[YEAR_FIRST_ORDER] = rf"(yy|jj|aa|гг)[/.-](mm|мм)[/.-]{day}"
    return next((order for order, pattern in reversed(patterns.items()) if re.search(pattern, plain)), "")


@lru_cache(maxsize=4096)
def in_iso(text: str, order: str) -> str:
    """Each date of a cell that needs this order, written so that it no longer does."""

    def written(match: re.Match[str]) -> str:
        with suppress(ValueError):
            return parse_date(match[0], order).isoformat()
        return match[0]

    return YEAR_LAST.sub(written, text)


@lru_cache(maxsize=4096)
def months_after(day: date, months: int) -> date:
    """The same day so many calendar months later, or the last day of that month."""
    return day + relativedelta(months=months)


def _could_start_with_year(match: re.Match[str]) -> bool:
    return match[2] == "-" and len(match[4]) == 2


def _order_shown(match: re.Match[str]) -> str:
    if _could_start_with_year(match):
        return ""
    return DAY_FIRST if int(match[1]) > 12 else MONTH_FIRST if int(match[3]) > 12 else ""


def _day(text: str, year: int, month: int, day: int) -> date:
    if year not in YEARS:
        raise ValueError(
            tr("{text!r} is outside the years {first} to {last}", text=text, first=YEARS[0], last=YEARS[-1])
        )
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError(tr("{text!r} is not a day of the calendar", text=text)) from None
