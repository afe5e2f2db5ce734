"""Quantities as people type them. Conversion factors: NIST SP 811, appendix B."""

from decimal import Decimal

import pytest

from weldqa.values import quantities as q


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
