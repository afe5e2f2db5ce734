"""Rainflow counting, against the package `rainflow`."""

from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.methods.fatigue import cycle_count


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
