"""Welders in the audit. Ranges are from ISO 9606-1."""

import pytest


def test_the_welders_own_deposit_decides_and_not_the_wps_tested_on(job):
    job.change("welders", 0, designation="135 P BW FM1 S s6 PF ss nb", wps="WPS-1").change("welds", 0, thickness=13)
    assert job.verdicts() == ["W-1 error welder-range"]


@pytest.mark.parametrize(
    ("sheet", "cells", "verdicts"),
    [
        ("welders", {"printed_positions": "PA;PB"}, ["W-1 error welder-range"]),
        ("pqrs", {"printed_thickness": "3-10"}, ["W-1 error pqr-range", "W-2 error pqr-range"]),
        ("welders", {"revoked": "2026-03-10", "revoked_for": "Doubt"}, []),
        ("welders", {"revoked": "2026-03-09", "revoked_for": "Doubt"}, [f"W-{n} error welder-not-valid" for n in "12"]),
    ],
)
def test_a_printed_range_narrows_and_a_revocation_ends(job, sheet, cells, verdicts):
    assert job.change(sheet, **cells).verdicts() == verdicts


def test_a_failed_result_outweighs_the_word_pass(job):
    job.add("welder-tests", certificate="WQ-1 of K1", test="visual", result="fail")
    job.drop("pqrs", 1).add("pqr-tests", pqr="PQR-1", test="macro", result="fail")
    assert {"W-1 error welder-range", "W-1 error pqr-missing"} <= set(job.verdicts())
