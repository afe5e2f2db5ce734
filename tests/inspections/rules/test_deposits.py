"""Several welders and processes in one weld. Ranges: ISO 9606-1, Tables 1, 6 and 11; model-labelled."""

import pytest

from tests.support.facts import certificate, pqrs, weld, weld_pass, wps

BACKED_ONLY = "135 P BW FM1 S s12 PF ss mb"
TIG_ROOT = "141 P BW FM1 S s3 PF ss nb"
DOUBT, FAULT = ["W-1 warning welder-range"], ["W-1 error welder-range"]


def with_passes(records, stamps, *passes):
    """Each pass is its stage, process, welder's stamp and deposit."""
    records.put(weld(welders=tuple(stamps.split())))
    for stage, process, stamp, deposit in passes:
        records.put(weld_pass(stage, process=process, welders=tuple(stamp.split()), deposit=deposit))
    return records.verdicts()


@pytest.fixture
def one_process(records):
    return records.put(certificate(stamp="K2", designation=BACKED_ONLY))


@pytest.fixture
def two_processes(one_process):
    records = one_process.drop("welds", "W-2").drop("inspections", "VT-2")
    records.put(certificate(stamp="T1", designation=TIG_ROOT), wps(processes=("141", "135")))
    return records.put(*pqrs(processes=("141", "135"), deposits=(3, 9)))


@pytest.mark.parametrize(
    ("stamps", "passes", "expected"),
    [
        ("K1 K2", [], FAULT),
        ("K1 K2", [("root", "", "K1", 3), ("cap", "", "K2", 9)], []),
        ("K1 K2", [("root", "", "K2", 3), ("cap", "", "K1", 9)], FAULT),
        ("K1 K2", [("root", "", "K1", 2), ("cap", "", "K2", None)], []),
        ("K1 K2", [("root", "", "K1", 3)], []),
        ("K1 K2", [("root", "", "", None), ("cap", "", "", None)], DOUBT),
        ("K2", [("cap", "", "K2", None)], FAULT),
        ("", [("cap", "", "K2", None)], DOUBT),
        ("K1 K2", [("root", "", "K1", 3), ("cap", "", "K1", 9)], DOUBT),
        ("K1 K9", [("root", "", "K1", 3), ("cap", "", "K1", 9)], ["W-1 error welder-unknown", *DOUBT]),
    ],
)
def test_one_process(one_process, stamps, passes, expected):
    assert with_passes(one_process, stamps, *passes) == expected


@pytest.mark.parametrize(
    ("stamps", "passes", "expected"),
    [
        ("", [("root", "141", "T1", 3), ("cap", "135", "K2", 9)], []),
        ("T1 K2", [("root", "141", "T1", 3)], []),
        ("", [("root", "141", "T1", 3)], DOUBT),
        ("", [("root", "141", "K1", 3), ("cap", "135", "K2", 9)], FAULT),
        ("", [("root", "141", "T1", 7), ("cap", "135", "K2", 5)], ["W-1 error pqr-range", *FAULT]),
        ("", [("root", "135", "K1", 9), ("cap", "141", "T1", 3)], ["W-1 warning wps-range"]),
        ("T1 K2", [], ["W-1 warning pqr-range", *DOUBT]),
    ],
)
def test_two_processes(two_processes, stamps, passes, expected):
    assert with_passes(two_processes, stamps, *passes) == expected


def test_a_two_process_certificate_covers_the_sum_for_a_weld_made_alone(two_processes):
    two_processes.put(certificate(stamp="K3", designation="141/135 P BW FM1 S s3/3 PF ss nb"))
    assert with_passes(two_processes, "K3", ("root", "141", "", 3), ("cap", "135", "", 9)) == []


def test_a_root_welder_is_judged_on_the_roots_own_deposit(one_process):
    one_process.put(certificate(stamp="K3", designation="135 P BW FM1 S s3 PF ss nb"))
    assert with_passes(one_process, "K3 K2", ("root", "", "K3", 4)) == []
    assert with_passes(one_process, "K3 K2", ("root", "", "K3", 7)) == FAULT
