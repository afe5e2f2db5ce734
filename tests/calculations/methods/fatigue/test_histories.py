"""The readers of stress histories."""

import io

import numpy as np
import pytest
import xlsxwriter

from calculations.methods.fatigue import histories
from calculations.methods.fatigue.histories import read_history
from calculations.methods.resources import Resources
from tests.support.calculations import worked
from weldqa.errors import InputError

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]  # E1049, Figure 6
ASTM_CYCLES = [[3, 0.5], [4, 1.5], [6, 0.5], [8, 1], [9, 0.5]]


def counted(history, content=None, **keys):
    return worked("sn-damage", "mm", {str(history): content}, code="iiw", detail=71, history=history, **keys).results


def npy(values):
    np.save(file := io.BytesIO(), values)
    return file.getvalue()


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


def history(content, column=None):
    content = content.encode() if isinstance(content, str) else content
    read = read_history("gauge", column, Resources(open=lambda name: io.BytesIO(content)))
    return list(read.highs), read.unit


@pytest.mark.parametrize(
    ("lines", "column", "points", "unit"),
    [
        ("# logger 2, 100 Hz\n# t g1 g2\n0.0e+00 -2.0e+01 1\n1.0e-02 1.0e+01 2", 2, [-20, 10], ""),
        ("Time (s) Stress (ksi)\n  0.0   -20\n  0.1     5\n\n", None, [-20, 5], "ksi"),
        ("Time  Gauge 1  Gauge 2\n[s] [ksi] [MPa]\n0 1 2\n1 3 4", "Gauge 1", [1, 3], "ksi"),
        ("0,1 -20,5\r\n0,2 10,5", 2, [-20.5, 10.5], ""),
        ("0,1   1 250,5\n0,2     980,5", 2, [1250.5, 980.5], ""),
        ("2026-05-04 10:00:00 5\n2026-05-04 10:00:01 7", 3, [5, 7], ""),
        ("Time,Stress\n2026-05-04 10:00:00,5\n2026-05-04 10:00:01,7", None, [5, 7], ""),
        ("t stress (ksi)\n--- ------\n0 5\n1 7", 2, [5, 7], "ksi"),
        ("0, 5\n1, 7", 2, [5, 7], ""),
        ("Nominal stress\n1 250,5\n980,5", None, [1250.5, 980.5], ""),
        ("Stress (psi)\n1 250\n2 300", None, [1250, 2300], "psi"),
        ("1 250,5\n1 100,5", None, [1250.5, 1100.5], ""),
        ("t;Stress\n0;1 250,5\n1;1 100,5", None, [1250.5, 1100.5], ""),
        ("t,Stress,Other\n0,5,#REF!\n1,7,#REF!", "Stress", [5, 7], ""),
    ],
)
def test_a_history_is_read(lines, column, points, unit):
    assert history(lines, column) == (points, unit)


@pytest.mark.parametrize(
    ("lines", "column", "message"),
    [
        ("1 250\n2 300\n3 120", None, "'1 250' could be one number or several"),
        ("0.1 5 6\n0.2 7\n0.3 8 9", 2, "row 2: has 2 cells"),
        ("0.1 ---\n0.2 7\n0.3 8", 2, "gauge, row 1"),
        ("Time Gauge 1 (ksi)\n0.1 5\n0.2 7", 2, "row 1: does not give one name to each"),
        ("Stress\n#ЗНАЧ!\n5\n7", None, "row 2, column Stress: holds the error #ЗНАЧ!"),
        ("t s\n0 Err:502\n1 5\n2 7", 2, "row 2, column s: holds the error Err:502"),
    ],
)
def test_a_doubtful_history_is_refused(lines, column, message):
    with pytest.raises(InputError, match=message):
        history(lines, column)
