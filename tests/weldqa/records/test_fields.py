from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from weldqa.records.fields import Amount, Length, Notation
from weldqa.records.spans import Span
from weldqa.values import quantities as q


@given(st.decimals("0.01", 5000, places=3), st.sampled_from(["mm", "in"]), st.sampled_from(["mm", "in"]))
def test_what_a_field_writes_reads_back_the_same(number, typed_in, shown_in):
    for field in (Length("Thickness"), Amount("Preheat", q.TEMPERATURE, least=None), Amount("Heat", q.HEAT_INPUT)):
        value = field.read(str(number), Notation(typed_in))
        assert field.read(field.to_text(value, shown_in), Notation(shown_in)) == value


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
