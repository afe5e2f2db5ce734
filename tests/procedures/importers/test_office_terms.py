import pytest

from procedures.importers.office_terms import positions_in


@pytest.mark.parametrize("text", ["All except PG", "Toutes sauf PG, PJ et J-L045", "all, no downhill"])
def test_all_positions_but_the_downward_ones(text):
    assert ({"PF", "PG"} & set(positions_in(text)), "all" in positions_in(text)) == ({"PF"}, False)


def test_any_other_exception_is_not_read_as_all():
    with pytest.raises(ValueError, match="not a list of positions"):
        positions_in("All except PE")
