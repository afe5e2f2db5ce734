from datetime import date

import pytest

from weldqa.values.dates import months_after, order_of, parse_date


@pytest.mark.parametrize("text", ["2026-03-12", "2026/3/12 08:30", "12.03.2026", "12 Mar 2026", "March 12, 2026"])
def test_dates(text):
    assert parse_date(text) == date(2026, 3, 12)


@pytest.mark.parametrize(
    ("text", "cause"), [("03/02/2026", "day or the month first"), ("2026-02-30", "calendar"), ("0026-01-01", "years")]
)
def test_a_doubtful_date_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_date(text)


def test_the_order_of_day_and_month_comes_from_the_whole_column():
    assert order_of(["03/02/2026", "13/02/2026"]) == "dmy"
    assert order_of(["03/02/2026", "02/13/2026"]) == "mdy"
    assert order_of(["13/02/2026", "02/13/2026"]) == ""


def test_six_months_from_the_31st_end_on_a_shorter_months_last_day():
    assert months_after(date(2025, 8, 31), 6) == date(2026, 2, 28)
