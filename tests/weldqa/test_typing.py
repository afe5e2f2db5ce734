"""Numbers, dates, sizes and text as people type them. Conversion factors: NIST SP 811, appendix B."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from weldqa.errors import InputError
from weldqa.records.fields import Amount, Length, Notation
from weldqa.records.spans import Span
from weldqa.text.encodings import decode
from weldqa.text.prose import natural
from weldqa.values import quantities as q
from weldqa.values.dates import months_after, order_of, parse_date
from weldqa.values.sizes import parse_size


@pytest.mark.parametrize(
    ("text", "dimension", "units", "metric"),
    [
        ("3/8", q.LENGTH, "in", "9.525"),
        ('1 1/2"', q.LENGTH, "mm", "38.1"),
        ("1-1/2 in", q.LENGTH, "mm", "38.1"),
        ("1½″", q.LENGTH, "mm", "38.1"),
        ("3,6", q.LENGTH, "mm", "3.6"),
        ("1 250,5", q.LENGTH, "mm", "1250.5"),
        ("12 mm", q.LENGTH, "in", "12"),
        ("18 kN", q.FORCE, "mm", "18000"),
        ("1 kip", q.FORCE, "mm", "4448.222"),
        ("1.2 kN*m", q.MOMENT, "mm", "1200000"),
        ("10 kip*ft", q.MOMENT, "mm", "13558180"),
        ("1 ksi", q.STRESS, "mm", "6.894757"),
        ("150 N/mm²", q.STRESS, "mm", "150"),
        ("212", q.TEMPERATURE, "in", "100"),
        ("−40 F", q.TEMPERATURE, "mm", "-40"),
        ("2 days", q.DURATION, "mm", "48"),
    ],
)
def test_quantities(text, dimension, units, metric):
    assert q.parse_quantity(text, dimension, units) == pytest.approx(Decimal(metric), rel=Decimal("1e-6"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,250", "could mean 1.250 or 1250"),
        ("3/0", "divides by zero"),
        ("12 kN", "is not a length"),
        ("9**9**9 mm", "is not a length"),
        ("10-12", "is not a number"),
        ("nan", "is not a number"),
    ],
)
def test_a_doubtful_length_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        q.parse_quantity(text, q.LENGTH, "mm")


@given(st.decimals("0.01", 5000, places=3), st.sampled_from(["mm", "in"]), st.sampled_from(["mm", "in"]))
def test_what_a_field_writes_reads_back_the_same(number, typed_in, shown_in):
    for field in (Length("Thickness"), Amount("Preheat", q.TEMPERATURE, least=None), Amount("Heat", q.HEAT_INPUT)):
        value = field.read(str(number), Notation(typed_in))
        assert field.read(field.to_text(value, shown_in), Notation(shown_in)) == value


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


def test_sizes():
    assert parse_size("a5").throat == 5
    assert float(parse_size("z7").throat) == pytest.approx(4.9497, abs=1e-4)  # 7 sin 45°
    assert parse_size("1/4", "in").written() == "z6.35"
    with pytest.raises(ValueError, match="throat or leg"):
        parse_size("5")


def test_numbers_in_names_sort_by_value():
    assert sorted(["W-10", "W-9", "w-100", "W-9R1"], key=natural) == ["W-9", "W-9R1", "W-10", "w-100"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert decode("Träger, 20 °C".encode(encoding), "a.csv")[0] == "Träger, 20 °C"


def test_a_file_that_is_not_text_is_refused():
    with pytest.raises(InputError, match=r"a\.csv.*not a text file"):
        decode(b"some text, then a\0 byte", "a.csv")


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("90-120", (90, 120)),
        ("100 ±10", (90, 110)),
        ("-20 to 5", (-20, 5)),
        ("7", (7, 7)),
        ("1-1/2 - 2 in", ("38.1", "50.8")),
    ],
)
def test_a_range_is_read_and_written_back(text, ends):
    field = Span(Length("Gap", least=None))
    assert field.read(text, Notation()) == field.read(field.to_text(field.read(text, Notation())), Notation())
    assert field.read(text, Notation()) == tuple(map(Decimal, ends))


@pytest.mark.parametrize(
    ("text", "encodings"),
    [("Schweißer;Prüfer;Größe", "cp1252 cp850 mac_roman"), ("Стык;Дата сварки;КЛЕЙМО", "cp1251 cp866 koi8_r")],
)
def test_a_few_letters_tell_the_encoding(text, encodings):
    assert {decode(text.encode(each), "a.csv")[0] for each in encodings.split()} == {text}
