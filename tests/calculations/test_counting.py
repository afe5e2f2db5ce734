"""Rainflow counting and the readers of histories."""

import io
from collections import Counter

import numpy as np
import pytest
import rainflow
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.methods.fatigue import cycle_count, histories
from tests.calculations.working import worked
from weldqa.errors import InputError

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]  # E1049, Figure 6
ASTM_CYCLES = [[3, 0.5], [4, 1.5], [6, 0.5], [8, 1], [9, 0.5]]


def counted(history, content=None, **keys):
    return worked("sn-damage", "mm", {str(history): content}, code="iiw", detail=71, history=history, **keys).results


def npy(values):
    np.save(file := io.BytesIO(), values)
    return file.getvalue()


def by_range(pairs):
    totals = Counter()
    for span, times in pairs:
        totals[span] += times
    return {span: times for span, times in totals.items() if span}


def assert_same_as_the_package(points, chunk):
    cycles = cycle_count.count((points[at : at + chunk] for at in range(0, len(points), chunk)), len(points))
    ours = [*zip(cycles.ranges, cycles.counts, strict=True), *((span, 1) for span in cycles.whole)]
    assert by_range(ours) == by_range(rainflow.count_cycles(points.tolist()))


@settings(max_examples=600)
@given(st.lists(st.integers(-4, 4), min_size=3, max_size=80), st.integers(1, 90))
def test_the_count_is_the_rainflow_packages_with_ties_and_plateaus(points, chunk):
    assert_same_as_the_package(np.array(points, dtype=float), chunk)


@pytest.mark.parametrize("levels", [2, 5, 1000])
def test_and_so_is_that_of_a_long_history(levels):
    steps = np.random.default_rng(levels).integers(-levels, levels + 1, 60_000).astype(float)
    assert_same_as_the_package(steps, 5000)
    assert_same_as_the_package(steps.cumsum(), 5000)


def test_sums_by_block_equal_the_plain_sum():
    whole = np.sort(np.random.default_rng(1).uniform(0, 10, 5 * cycle_count.BLOCK))
    inside = whole[(whole >= 1) & (whole < 9)]
    cycles = cycle_count.Cycles(np.empty(0), np.empty(0), whole)
    assert cycles.power_sum(3, 1, 9) == pytest.approx(((inside / whole[-1]) ** 3).sum())


def workbook():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        book.add_worksheet().write_column(0, 0, ["Stress", *ASTM])
    return file.getvalue()


@pytest.mark.parametrize(
    ("history", "content", "keys"),
    [
        (ASTM, None, {}),
        ("\n".join(map(str, ASTM)), None, {}),
        ("h.csv", ("Gauge 7\ntime;stress\n" + "".join(f"{i},5;{x},0\n" for i, x in enumerate(ASTM))).encode(), {}),
        ("h.csv", ("a,b (GPa)\n" + "".join(f"0,{x}e-3\n" for x in ASTM)).encode("utf-16"), {"column": "b"}),
        ("h.csv", ("time,gauge\ns,GPa\n" + "".join(f"0,{x}e-3\n" for x in ASTM)).encode(), {}),
        ("h.csv", ("Rate,1000\nt,2,1\n" + "".join(f"0,{x},7\n" for x in ASTM)).encode(), {"column": "2"}),
        ("h.xlsx", workbook(), {}),
        ("h.npy", npy(np.array(ASTM, dtype=">i2")), {}),
        ("h.npy", npy(np.array([np.zeros(9), ASTM]).T), {"column": 2}),
        ("h.npy", npy(np.array([np.zeros(9), ASTM]).T.copy()), {"column": 2}),
        ([5 * x for x in ASTM], None, {"quantity": "microstrain", "modulus": "200 GPa"}),
    ],
    ids=range(11),
)
def test_the_example_of_astm_e1049_in_every_form(history, content, keys):
    assert np.array(counted(history, content, **keys)["cycles"]) == pytest.approx(np.array(ASTM_CYCLES))


@pytest.mark.parametrize(
    ("history", "content", "cause"),
    [
        ("h.csv", b"stress\n1\n\n2\n", "h.csv, row 3: is empty"),
        ("h.csv", b"t,stress\n0,1\n1,\n2,5\n", "row 3, column stress: is empty"),
        ("h.csv", b"t,stress\n0,1\n1,nan\n2,5\n", "row 3, column stress"),
        ("h.csv", b"t,stress\n0,1\n1,2\n2", "row 4: has 1 cells"),
        ("h.csv", b"a,b\n0,1\n1,2\n", "give column: a or b"),
        ("h.csv", b"force (kN)\n0\n1\n", "which is no stress"),
        ("h.npy", npy(np.array([0, 1, np.nan, 2])), "point 3 is nan"),
        ("h.npy", npy(np.arange(10.0))[:-20], "cut short, after 7 of its 10 points"),
        ("h.npy", npy(np.array([{}, {}])), "must hold real numbers"),
        ("h.npy", b"1\n2\n", "is not a .npy file"),
        ([1], None, "at least two points"),
        ("h.csv", b"stress\n#N/A\n20\n0\n", "row 2, column stress"),
    ],
    ids=range(12),
)
def test_a_bad_history_is_refused_with_its_place(history, content, cause):
    with pytest.raises(InputError, match=cause):
        counted(history, content)


def test_too_many_points_are_refused_from_the_header_alone():
    header = {"descr": "<f8", "fortran_order": False, "shape": (histories.MOST_POINTS + 1,)}
    np.lib.format.write_array_header_1_0(file := io.BytesIO(), header)
    with pytest.raises(InputError, match="more than 200,000,000 points"):
        counted("h.npy", file.getvalue())
