import pytest

from weldqa.values.sizes import parse_size


def test_sizes():
    assert parse_size("a5").throat == 5
    assert float(parse_size("z7").throat) == pytest.approx(4.9497, abs=1e-4)  # 7 sin 45°
    assert parse_size("1/4", "in").written() == "z6.35"
    with pytest.raises(ValueError, match="throat or leg"):
        parse_size("5")
