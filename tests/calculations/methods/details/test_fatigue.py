import pytest

from calculations.methods.details.fatigue import CODES, FATIGUE_DETAILS
from calculations.methods.fatigue.standards import STANDARDS


@pytest.mark.parametrize("code", CODES)
def test_every_picked_class_is_one_of_its_code(code):
    names = {detail.class_in(code, place)[0] for detail in FATIGUE_DETAILS.values() for place in ("toe", "throat")}
    assert {name.upper() for name in names if name} <= set(STANDARDS[code].classes)
