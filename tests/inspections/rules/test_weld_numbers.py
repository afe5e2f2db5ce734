import pytest

from inspections.rules.weld_numbers import lineage, next_number


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("W-12R1", ("w-12", (1,))),
        ("W-12-R1", ("w-12", (1,))),
        ("W-12 R2", ("w-12", (2,))),
        ("W-12R1R1", ("w-12", (1, 1))),
        ("W-12AB-R1", ("w-12ab", (1,))),
        ("W-A-R1", ("w-a", (1,))),
        ("W-R1", ("w-r1", ())),
        ("B-GIRDER1", ("b-girder1", ())),
    ],
)
def test_repair_numbers(number, expected):
    assert lineage(number) == expected


@pytest.mark.parametrize(
    ("suffixes", "numbers", "is_cut_out", "expected"),
    [
        (("", ""), "3 3R1", False, "3R2"),
        (("R0", ""), "3", False, "3R0"),
        (("-REP1", "RW"), "3 3-REP1", False, "3-REP2"),
        (("", "RW"), "3 3R1", True, "3RW"),
        (("", "RW"), "3 3RW", False, "3RWR1"),
        (("", "C1"), "3 3C1", True, "3C2"),
    ],
)
def test_the_next_number_follows_the_projects_convention(suffixes, numbers, is_cut_out, expected):
    assert next_number(numbers.split(), suffixes, is_cut_out=is_cut_out) == expected
    assert [lineage(number, suffixes)[1] for number in ("3T1", "3A")] == [(), ()]  # a tracer, and an added joint
