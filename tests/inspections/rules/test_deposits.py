"""Several welders and processes in one weld. Ranges: ISO 9606-1, Tables 1, 6 and 11; model-labelled."""

import pytest

BACKED_ONLY = "135 P BW FM1 S s12 PF ss mb"
TIG_ROOT = "141 P BW FM1 S s3 PF ss nb"
DOUBT, FAULT = ["W-1 warning welder-range"], ["W-1 error welder-range"]


def with_passes(job, welders, *passes):
    job.change("welds", 0, welder=welders)
    for cells in passes:
        job.add("passes", weld="W-1", **dict(zip(("pass", "process", "welder", "deposit"), cells, strict=True)))
    return job.verdicts()


@pytest.fixture
def one_process(job):
    return job.add("welders", stamp="K2", designation=BACKED_ONLY)


@pytest.fixture
def two_processes(one_process):
    job = one_process.drop("welds", 1).drop("inspections", 1).add("welders", stamp="T1", designation=TIG_ROOT)
    return job.change("pqrs", process="141;135", deposit="3;9").change("wps", process="141;135")


@pytest.mark.parametrize(
    ("welders", "passes", "expected"),
    [
        ("K1;K2", [], FAULT),
        ("K1;K2", [("root", "", "K1", 3), ("cap", "", "K2", 9)], []),
        ("K1;K2", [("root", "", "K2", 3), ("cap", "", "K1", 9)], FAULT),
        ("K1;K2", [("root", "", "K1", 2), ("cap", "", "K2", "")], []),
        ("K1;K2", [("root", "", "K1", 3)], []),
        ("K1;K2", [("root", "", "", ""), ("cap", "", "", "")], DOUBT),
        ("K2", [("cap", "", "K2", "")], FAULT),
        ("", [("cap", "", "K2", "")], DOUBT),
        ("K1;K2", [("root", "", "K1", 3), ("cap", "", "K1", 9)], DOUBT),
        ("K1;K9", [("root", "", "K1", 3), ("cap", "", "K1", 9)], ["W-1 error welder-unknown", *DOUBT]),
    ],
)
def test_one_process(one_process, welders, passes, expected):
    assert with_passes(one_process, welders, *passes) == expected


@pytest.mark.parametrize(
    ("welders", "passes", "expected"),
    [
        ("", [("root", 141, "T1", 3), ("cap", 135, "K2", 9)], []),
        ("T1;K2", [("root", 141, "T1", 3)], []),
        ("", [("root", 141, "T1", 3)], DOUBT),
        ("", [("root", 141, "K1", 3), ("cap", 135, "K2", 9)], FAULT),
        ("", [("root", 141, "T1", 7), ("cap", 135, "K2", 5)], ["W-1 error pqr-range", *FAULT]),
        ("", [("root", 135, "K1", 9), ("cap", 141, "T1", 3)], ["W-1 warning wps-range"]),
        ("T1;K2", [], ["W-1 warning pqr-range", *DOUBT]),
    ],
)
def test_two_processes(two_processes, welders, passes, expected):
    assert with_passes(two_processes, welders, *passes) == expected


def test_a_two_process_certificate_covers_the_sum_for_a_weld_made_alone(two_processes):
    two_processes.add("welders", stamp="K3", designation="141/135 P BW FM1 S s3/3 PF ss nb")
    assert with_passes(two_processes, "K3", ("root", 141, "", 3), ("cap", 135, "", 9)) == []


def test_a_root_welder_is_judged_on_the_roots_own_deposit(one_process):
    one_process.add("welders", stamp="K3", designation="135 P BW FM1 S s3 PF ss nb")
    assert with_passes(one_process, "K3;K2", ("root", "", "K3", 4)) == []
    assert one_process.change("passes", deposit=7).verdicts() == FAULT


def test_under_asme_ix_an_open_root_of_e6010_takes_its_own_f_number(job):
    """QW-433: F-No. 4 covers F-No. 3 with backing only."""
    job.change("wps", standard="ASME IX", process="SMAW", filler="E6010;E7018", backing="no")
    for run, filler in (("1", "E6010"), ("2-4", "E7018")):
        job.add("wps-runs", wps_revision="WPS-1 rev. A", run=run, process="SMAW", filler=filler)
    piece = {"designation": "", "process": "SMAW", "type": "BW", "product": "P", "position": "3G", "progression": "up"}
    job.change("welders", 0, standard="ASME IX", deposit=12, backing="no", **piece, **{"f-number": 4})
    assert "W-1 error welder-range" in job.verdicts()
    job.add("welders", certificate="WQ-3", deposit=3, **{"f-number": 3})
    job.add("passes", weld="W-1", deposit=3, **{"pass": "root"}).add("passes", deposit=9, **{"pass": "fill"})
    assert not [each for each in job.verdicts() if each.startswith("W-1") and "welder" in each]
