import pytest

from tests.support.shells import f06, nastran
from weldqa.errors import InputError


def test_nastrans_stresses_are_turned_from_each_elements_axes():
    results = nastran(f06()).results
    assert (results["total_normal"], results["total_moment"]) == pytest.approx((50 * 10 * 100, 30 * 100 / 6 * 100))


@pytest.mark.parametrize(
    ("results", "keys", "cause"),
    [
        (f06()[:900], {}, r"m.f06, line \d+: the file is cut short"),
        (f06().replace("8.000000E+01", "************", 1), {}, "line 5: expected 8 numbers"),
        (f06(), {"thickness": 12}, "element 1 is 10 thick"),
        (f06(), {"path": [[0, 0, 0], [150, 0, 0]]}, "run it from node to node"),
        (f06(), {"normal": [0, 0, 1]}, "lies in no plate"),
    ],
    ids=range(5),
)
def test_a_bad_nastran_run_is_refused(results, keys, cause):
    with pytest.raises(InputError, match=cause):
        nastran(results, **keys)
