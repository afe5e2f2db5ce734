"""Each expected value is read from the table or paragraph of ASME IX that the test names."""

import pytest

from procedures.codes.coupon import PostWeldHeating
from procedures.codes.fillers import a_number, f_number
from tests.support.codes import Procedure, Welder, passing, run, span

SHARED = {"steel": "A106 B", "fillers": ("E7018",)}
inches = Procedure("ASME IX", "in", thickness="1/2", **SHARED)
metric = Procedure("ASME IX", "mm", thickness=12, **SHARED)
welder = Welder("ASME IX", "in")
TOUGH, REQUIRED = {"impact_tested": True}, {"impact_required": True}
GROOVES = ["1G", "2G", "3G", "4G"]


@pytest.mark.parametrize(
    ("ask", "t", "inside", "outside"),
    [
        (inches, 0.06, [0.06, 0.12], [0.059, 0.121]),
        (inches, "1/16", ["1/16", "1/8"], [0.062, 0.126]),
        (inches, "3/8", ["1/16", "3/4"], [0.062, 0.751]),
        (inches, 0.376, ["3/16", 0.752], [0.187, 0.753]),
        (inches, 1.49, [2.98], [2.99]),
        (inches, 1.5, ["3/16", 8], [8.01]),
        (inches, 6, [8], [8.01]),
        (inches, 7, [9.31], [9.32]),
        (metric, 10, [1.5, 20], [1.4, 20.1]),
        (metric, 10.1, [5], [4.9]),
        (metric, 37.9, [75.8], [75.9]),
        (metric, 38, [200], [200.1]),
    ],
)
def test_qw_451_1_base_thickness(ask, t, inside, outside):
    assert passing(ask, "thickness", inside + outside, {"thickness": t}) == inside


@pytest.mark.parametrize(("deposits", "inside", "outside"), [((8, 18), 36, 36.1), ((7, 19), 52, 52.1)])
def test_qw_451_1_deposit_of_each_process(deposits, inside, outside):
    both = {"processes": ("GTAW", "SMAW")}
    coupon = both | {"thickness": 26, "deposits": deposits, "fillers": ("ER70S-2", "E7018")}
    assert passing(metric, "deposit", [inside, outside], coupon, thickness=52, wps=both) == [inside]


def test_8_mm_of_gtaw_and_18_of_smaw_do_not_give_44_of_smaw():
    both = {"processes": ("GTAW", "SMAW")}
    coupon = both | {"thickness": 26, "deposits": (8, 18), "fillers": ("ER70S-2", "E7018")}
    assert metric(coupon, thickness=52, deposit=8, process="GTAW", fillers=("ER70S-2",), wps=both) == {}
    assert metric(coupon, thickness=52, deposit=44, wps=both) == {"deposited thickness": "broken"}


def test_qw_403_6_leaves_a_gap_between_two_toughness_tests():
    coupons = [TOUGH | {"thickness": "1/4"}, TOUGH | {"thickness": 1.5}]
    inside = ["1/8", "1/2", "5/8", 8]
    assert passing(inches, "thickness", [*inside, 0.124, 0.501, "9/16", 0.624], *coupons, wps=REQUIRED) == inside
    assert passing(inches, "thickness", [0.26, 0.25], TOUGH | {"thickness": 0.26}, wps=REQUIRED) == [0.26]


def test_qw_403_9_and_403_10_cap_the_thickness():
    for thickest, inside in (("1/2", [0.55, 0.56]), (0.51, [0.55])):
        wps = {"runs": (run(process="SMAW", thickness=thickest),)}
        assert passing(inches, "thickness", [0.55, 0.56], wps=wps) == inside
    dip = {"process": "GMAW", "transfers": ("short-circuit",)}
    assert passing(inches, "thickness", [0.44, 0.45], {"processes": ("GMAW",), "thickness": 0.4}, **dip) == [0.44]
    assert passing(inches, "thickness", [1], {"processes": ("GMAW",)}, **dip) == [1]


@pytest.mark.parametrize(
    ("tested", "inside", "outside"),
    [
        ("A106 B", ["A36", "A516 70"], ["A312 TP304L", "A335 P11", "A106 B+A312 TP304L"]),
        ("A106 B+A312 TP304L", ["A312 TP316L+A36"], ["A106 B", "A312 TP304L"]),
        ("A335 P11", ["A335 P11+A106 B", "A335 P11+A335 P1"], ["A106 B", "A335 P22"]),
        ("A335 P91", ["A335 P9", "A335 P91+A335 P5"], ["A335 P22"]),
    ],
)
def test_qw_424_1_base_metals(tested, inside, outside):
    assert passing(inches, "steel", inside + outside, {"steel": tested}) == inside


def test_qw_403_5_group_numbers_count_with_toughness_only():
    assert inches(TOUGH, steel="A516 70", wps=REQUIRED) == {"material": "broken"}
    assert inches(TOUGH, steel="A36", wps=REQUIRED) == {}


@pytest.mark.parametrize(
    ("name", "inside", "outside", "variable"),
    [
        ("preheat_min", 45, 44.9, "preheat"),
        ("interpass_max", 255, 255.1, "interpass temperature"),
        ("heat_input", span(2), span(2.01), "highest heat input"),
    ],
)
def test_qw_406_and_409_limits_of_heat(name, inside, outside, variable):
    assert metric(TOUGH, wps=REQUIRED | {name: inside}) == {}
    assert metric(TOUGH, wps=REQUIRED | {name: outside}) == {variable: "broken"}
    assert bool(metric(wps={name: outside})) == (variable == "preheat")


def test_qw_407_pwht_is_neither_added_nor_dropped():
    treated = {"pwht": PostWeldHeating(span(620), span(2))}
    assert inches(treated) == inches(wps=treated) == {"PWHT": "broken"}
    assert inches(treated, wps=treated) == {}


@pytest.mark.parametrize(
    ("filler", "f", "a"),
    [
        ("E7024", "1", "1"),
        ("E6013", "2", "1"),
        ("E6010", "3", "1"),
        ("E7018-A1", "4", "2"),
        ("E9018-B3", "4", "4"),
        ("E308L-16", "5", "8"),
        ("ER80S-B2", "6", "3"),
        ("E71T-1", "6", "1"),
        ("ERNiCrMo-3", "43", ""),
    ],
)
def test_qw_432_and_442_filler_numbers(filler, f, a):
    assert (f_number(filler), a_number(filler)) == (f, a)


def test_qw_404_a_filler_of_other_numbers_needs_a_test():
    fillers = [("E7016",), ("E6010",), ("E8018-B2",), ("Unknown 7",)]
    assert passing(inches, "fillers", fillers) == fillers[:1]


@pytest.mark.parametrize(
    ("deposit", "layers", "inside", "outside"),
    [("1/4", 3, [0.01, "1/2"], [0.501]), (0.49, 3, [0.98], [0.99]), ("1/2", 2, [1], [1.01]), ("1/2", 3, [9], [])],
)
def test_qw_452_1_deposit(deposit, layers, inside, outside):
    assert passing(welder, "thickness", inside + outside, {"deposit": deposit, "layers": layers}) == inside


@pytest.mark.parametrize(("tested", "least"), [(0.84, 0.84), (1, 1), (2.875, 1), (2.9, 2.875)])
def test_qw_452_3_diameter(tested, least):
    assert passing(welder, "diameter", [least, least - 0.001], {"product": "T", "diameters": (tested,)}) == [least]


@pytest.mark.parametrize(
    ("tested", "plate", "small_pipe", "fillets"),
    [
        ("1G", "1G", "1G", "1F"),
        ("2G", "1G 2G", "1G 2G", "1F 2F"),
        ("3G", "1G 3G", "1G", "1F 2F 3F"),
        ("4G", "1G 4G", "1G", "1F 2F 4F"),
        ("2G 3G 4G", "1G 2G 3G 4G", "1G 2G", "1F 2F 3F 4F"),
    ],
)
def test_qw_461_9_positions_after_plate(tested, plate, small_pipe, fillets):
    piece = {"positions": tuple(tested.split())}
    assert passing(welder, "position", GROOVES, piece, diameter=24.1) == plate.split()
    assert passing(welder, "position", GROOVES, piece, diameter=24) == small_pipe.split()
    assert passing(welder, "position", ["1F", "2F", "3F", "4F"], piece, type="FW") == fillets.split()


@pytest.mark.parametrize(("tested", "covered"), [("5G", "1G 3G 4G 5G"), ("6G", "1G 2G 3G 4G 5G 6G")])
def test_qw_461_9_positions_after_pipe(tested, covered):
    piece = {"positions": (tested,), "product": "T", "diameters": (6.625,)}
    assert passing(welder, "position", [*GROOVES, "5G", "6G"], piece, diameter=4.5) == covered.split()


def test_qw_433_402_4_and_405_3():
    assert passing(welder, "f_number", list("13456")) == list("134")
    assert passing(welder, "f_number", list("34"), backing="no") == ["4"]
    assert welder({"backing": "ss mb"}, backing="no") == {"backing": "broken"}
    assert welder({"positions": ("3G",)}, position="3G", progression="down") == {"progression": "broken"}
