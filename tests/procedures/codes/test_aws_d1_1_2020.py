"""Each expected value is read from the table of AWS D1.1 that the test names. Few are confirmed."""

import pytest

from procedures.codes.aws_d1_1_2020 import prequalified
from procedures.codes.coupon import Demands
from procedures.codes.work import Work
from tests.support.codes import Procedure, Welder, faults, number, passing, run, typed

stick = Procedure("AWS D1.1", "in", thickness="1/2", steel="A36", fillers=("E7018",))
welder = Welder("AWS D1.1", "in")
GROOVES = ["1G", "2G", "3G", "4G"]
TESTED = {"amps": (200,), "volts": (100,), "speed": (400,), "feed": (10,), "flow": (20,), "size": "1/16"}


@pytest.mark.parametrize(
    ("t", "inside", "outside"), [("3/8", ["1/8", "3/4"], [0.124, 0.751]), (0.99, [1.98], [1.99]), (1, [9], [0.124])]
)
def test_table_6_2_thickness(t, inside, outside):
    assert passing(stick, "thickness", inside + outside, {"thickness": t}) == inside


def test_table_6_1_makes_position_essential():
    assert passing(stick, "position", GROOVES, {"position": "PC"}) == ["1G", "2G"]
    assert stick({"position": "PF"}, position="3G", progression="down") == {"progression": "broken"}


@pytest.mark.parametrize(
    ("process", "name", "low", "high"),
    [
        ("GMAW", "amps", 180, 220),
        ("GMAW", "volts", 93, 107),
        ("FCAW", "feed", 9, 11),
        ("FCAW", "speed", 300, 500),
        ("FCAW", "flow", 16, 30),
        ("SAW", "speed", 340, 460),
        ("GTAW", "amps", 150, 250),
        ("GTAW", "speed", 200, 600),
    ],
)
def test_table_6_5_tolerances(process, name, low, high):
    ask = Procedure("AWS D1.1", "in", process, thickness=1, steel="A36", fillers=("ER70S-6",))
    coupon = {"runs": (run(process=process, **TESTED),)}
    spans = [(low, high), (low - 0.1, high), (low, high + 0.1)]
    answers = [ask(coupon, wps={"runs": (run(process=process, **TESTED | {name: setting}),)}) for setting in spans]
    assert [list(answer.values()) for answer in answers] == [[], ["broken"], ["broken"]]


def test_table_6_5_preheat_filler_and_electrode():
    assert [bool(stick(wps={"preheat_min": preheat})) for preheat in (86.2, 86.1)] == [False, True]  # 25 °F is 13.89 °C
    assert passing(stick, "fillers", [("E7016",), ("E8018",), ("E6010",)]) == [("E7016",)]
    coupon = {"runs": (run(process="SMAW", size="1/8"),)}
    answers = [stick(coupon, wps={"runs": (run(process="SMAW", size=diameter),)}) for diameter in ("5/32", "3/16")]
    assert answers == [{}, {"electrode diameter": "broken"}]


@pytest.mark.parametrize(
    ("tested", "grooves", "fillets"),
    [("1G", "12", "12"), ("2G", "12", "12"), ("3G", "123", "123"), ("4G", "14", "124"), ("3G 4G", "1234", "1234")],
)
def test_table_6_10_welders_positions(tested, grooves, fillets):
    piece, grooves = {"positions": tuple(tested.split())}, "1" if tested == "1G" else grooves
    assert passing(welder, "position", GROOVES, piece) == [f"{number}G" for number in grooves]
    assert passing(welder, "position", ["1F", "2F", "3F", "4F"], piece, type="FW") == [
        f"{number}F" for number in fillets
    ]


@pytest.mark.parametrize(
    ("t", "inside", "outside"), [("3/8", ["1/8", "3/4"], [0.124, 0.751]), (0.99, [1.98], [1.99]), (1, [9], [0.124])]
)
def test_table_6_11_welders_thickness(t, inside, outside):
    assert passing(welder, "thickness", inside + outside, {"deposit": t}) == inside


def test_table_6_13_f_numbers_cover_downward():
    assert passing(welder, "f_number", list("1234"), {"f_number": "3"}) == list("123")


def untested(process="SMAW", filler="E7018", size="1/8", root="1/8", fill="1/8", fahrenheit=300, **weld):
    runs = tuple(
        run(process=process, filler=filler, size=size, thickness=thickness, amps=(500,)) for thickness in (root, fill)
    )
    demands = Demands(runs=runs, preheat_min=(number(fahrenheit) - 32) * 5 / 9, units="in", prequalified_joint="B-U2a")
    usual = {"type": "BW", "thickness": "1/2", "position": "1G", "progression": "up", "backing": "yes", "layers": "ml"}
    usual |= {"steel": "A36", "process": process, "fillers": (filler,), "transfers": ("spray",)}
    return faults(prequalified.check_work(Work(**typed(usual | weld, "in")), demands))


@pytest.mark.parametrize(
    ("name", "inside", "outside", "more"),
    [
        ("size", "5/32", "3/16", {"position": "3G"}),
        ("size", "5/64", "3/32", {"position": "4G", "process": "FCAW", "filler": "E71T-1"}),
        ("root", "3/8", 0.38, {}),
        ("root", "5/16", 0.32, {"position": "2G"}),
        ("fill", "3/16", 0.19, {}),
        ("fill", "1/4", 0.26, {"process": "GMAW", "filler": "ER70S-6"}),
        ("throat", 0.2209, 0.2211, {"type": "FW", "position": "2F", "layers": "sl"}),  # a leg of 5/16
        ("transfers", ("spray",), ("short-circuit",), {"process": "GMAW", "filler": "ER70S-6"}),
        ("process", "SMAW", "GTAW", {}),
        ("backing", "yes", "no", {}),
        ("fahrenheit", 50, 49, {"thickness": 1}),
        ("fahrenheit", 150, 149, {"thickness": 1, "filler": "E6010"}),
        ("filler", "E7018", "E7024", {"steel": "A572 50"}),
    ],
)
def test_clause_5_prequalified_limits(name, inside, outside, more):
    assert untested(**more | {name: inside}) == {}
    assert "broken" in untested(**more | {name: outside}).values()
