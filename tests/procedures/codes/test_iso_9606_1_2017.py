"""Each expected value is read from the table of ISO 9606-1:2012 that the test names."""

from datetime import date
from decimal import Decimal

import pytest

from procedures.codes.iso_9606_1_2017.coverage import check_work
from procedures.codes.iso_9606_1_2017.designation import parse_designation
from procedures.codes.iso_9606_1_2017.edition import BY_ISO_9606_1
from procedures.codes.validity import Term
from procedures.codes.work import Work

BUTT = {"type": "BW", "process": "135", "position": "PA", "backing": "ss mb", "layers": "ml"}
BUTT |= {"filler_group": "FM1", "filler_type": "S", "thickness": 10}


def faults(designation, together=(), **changes):
    values = BUTT | changes
    values.setdefault("deposit", values["thickness"])
    work = Work(**{k: Decimal(str(v)) if type(v) in (int, float) else v for k, v in values.items()})
    checks = check_work(parse_designation(designation)[0], work, together)
    return {check.variable: check.verdict.word for check in checks if check.verdict}


def covered(designation, name, values, **more):
    return [value for value in values if not faults(designation, **{name: value}, **more)]


@pytest.mark.parametrize(
    ("s", "inside", "outside"),
    [("1", [1, 3], [0.9, 3.1]), ("2", [2, 4], [1.9, 4.1]), ("11,9", [3, 23.8], [2.9, 23.9]), ("12", [3, 200], [2.9])],
)
def test_table_6_deposit(s, inside, outside):
    assert covered(f"135 P BW FM1 S s{s} PA ss nb", "thickness", inside + outside) == inside


@pytest.mark.parametrize(
    ("d", "inside", "outside"), [(25, [25, 50], [24, 51, None]), (40, [25, 900, None], [24]), (100, [50], [49])]
)
def test_table_7_diameter(d, inside, outside):
    assert covered(f"135 T BW FM1 S s6 D{d} PA ss nb", "diameter", inside + outside) == inside


@pytest.mark.parametrize(("t", "inside", "outside"), [(2, [2, 4], [1.9, 4.1]), (3, [3, 80], [2.9])])
def test_table_8_fillet_thickness(t, inside, outside):
    assert covered(f"135 P FW FM1 S t{t} PB ml", "thickness", inside + outside, type="FW") == inside


@pytest.mark.parametrize(
    ("tested", "expected"),
    {
        "PA": "PA",
        "PC": "PA PC",
        "PE": "PA PC PE",
        "PF": "PA PF",
        "PG": "PG",
        "PH": "PA PE PF",
        "H-L045": "PA PC PE PF",
    }.items(),
)
def test_table_9_butt_positions(tested, expected):
    designation = f"135 T BW FM1 S s12 D100 {tested} ss nb"
    assert covered(designation, "position", ["PA", "PC", "PE", "PF", "PG"]) == expected.split()


@pytest.mark.parametrize(
    ("tested", "expected"), {"PB": "PA PB", "PC": "PA PB PC", "PD": "PA PB PC PD PE", "PF": "PA PB PF"}.items()
)
def test_table_10_fillet_positions(tested, expected):
    positions = ["PA", "PB", "PC", "PD", "PE", "PF", "PG"]
    assert covered(f"135 P FW FM1 S t12 {tested} ml", "position", positions, type="FW") == expected.split()


@pytest.mark.parametrize(
    ("tested", "expected"),
    [("ss nb", ["ss nb", "ss gb", "ss mb", "bs"]), ("ss gb", ["ss gb", "ss mb", "bs"]), ("bs", ["ss mb", "bs"])],
)
def test_table_11_backing(tested, expected):
    assert covered(f"135 P BW FM1 S s12 PA {tested}", "backing", ["ss nb", "ss gb", "ss mb", "bs", "ci"]) == expected


@pytest.mark.parametrize(
    ("designation", "work", "expected"),
    [
        ("135 P BW FM1 S s12 PA ss nb", {"process": "138", "filler_type": "M", "backing": "ss nb"}, {}),
        ("135 P BW FM1 S s12 PA ss nb", {"process": "136"}, {"process": "broken"}),
        ("135 P BW FM1 S s12 PA ss nb", {"process": "GMAW"}, {"process": "unjudged"}),
        ("135 P BW FM1 S s12 PA ss nb", {"type": "FW"}, {"weld type": "broken"}),
        ("135 P BW FM1 S s12 PA ss nb", {"filler_group": "FM3"}, {"filler group": "broken"}),
        ("135 P BW FM3 S s12 PA ss nb", {"filler_group": "FM2"}, {}),
        ("135 P BW FM1 S s12 PA ss nb", {"position": ""}, {"position": "unjudged"}),
        ("135 P BW FM1 S s12 PA ss nb", {"diameter": 75, "rotated": True}, {}),
        ("135 P BW FM1 S s12 PA ss nb", {"diameter": 74, "rotated": True}, {"product": "broken"}),
        ("135 P BW FM1 S s12 PC ss nb", {"diameter": 200, "position": "PC"}, {"product": "unjudged"}),
        ("111 P BW FM1 B s12 PA ss nb", {"process": "111", "filler_type": "RR"}, {}),
        (
            "111 P BW FM1 B s12 PA ss nb",
            {"process": "111", "filler_type": "RR", "backing": "ss nb"},
            {"filler type": "broken"},
        ),
        ("135 P FW FM1 S t12 PB sl", {"type": "FW"}, {"layer technique": "broken"}),
    ],
)
def test_clause_5_and_tables_3_to_5_and_12(designation, work, expected):
    assert faults(designation, **work) == expected


def test_table_1_two_processes_add_up_only_for_the_whole_joint():
    designation, fill = "141/135 T BW FM1 S s3/3 D100 PA ss nb", {"deposit": None}
    assert faults(designation, ("141", "135"), thickness=12, **fill) == {}
    assert faults(designation, ("141", "135"), thickness=40, **fill) == {"deposited thickness": "broken"}
    assert faults(designation, thickness=7) == {"deposited thickness": "broken"}
    assert faults(designation, thickness=6) == {}
    assert faults(designation, thickness=6, backing="ss nb") != {}


@pytest.mark.parametrize(
    ("text", "runs"),
    [
        ("EN ISO 9606-1 141 T BW FM3 S s3,6 D60,3 PH ss nb", [("141", "S", "ss nb", "3.6")]),
        (
            "ISO 9606-1: (138+136) T BW 1.2 FM1 (M+P) s25(12+13) D219.1 PH-L045 ssnb",
            [("138", "M", "ss nb", "12"), ("136", "P", "ss mb", "13")],
        ),
        ("141/111 T BW FM5 S/B s3/9 D114 PH ss nb gb", [("141", "S", "ss gb", "3"), ("111", "B", "ss mb", "9")]),
    ],
)
def test_clause_11_designations(text, runs):
    (piece,) = parse_designation(text)
    assert [(run.process, run.filler_type, run.backing, str(*run.thicknesses)) for run in piece.runs] == runs


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("135 P BW FM1 S PF ss nb", "gives no thickness"),
        ("135 T BW FM1 S s12 PF ss nb", "gives no diameter"),
        ("135 P BW FM1 S s12 PX ss nb", "'PX' is not part"),
        ("141/111 P BW FM1 S/B s12 PF ss nb", "for each process"),
    ],
)
def test_a_designation_is_never_guessed_at(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_designation(text)


@pytest.mark.parametrize(
    ("confirmed", "day", "expected"),
    [
        ([], "2026-01-11", "broken"),
        ([], "2026-01-12", "sound"),
        ([], "2026-07-12", "sound"),
        ([], "2026-07-13", "broken"),
        (["2026-07-12"], "2026-12-31", "sound"),
        (["2026-07-13"], "2026-08-01", "broken"),
        (["2026-07-12"], "2027-01-01", "broken"),
    ],
)
def test_clause_9_validity(confirmed, day, expected):
    term = Term(date(2026, 1, 12), date(2026, 12, 31), tuple(map(date.fromisoformat, confirmed)))
    assert BY_ISO_9606_1.check(term, date.fromisoformat(day)).verdict.word == expected
