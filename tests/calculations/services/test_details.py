"""Dimensions and tolerances: the table of preparations in Hicks, chapter 5."""

import pytest

from calculations.methods.details.preparations import groove_of
from calculations.methods.details.symbols import AWS, ISO
from calculations.models import Joint
from calculations.services.details import detail_of, detail_of_groove
from tests.support.documents import texts
from weldqa.errors import InputError


@pytest.mark.parametrize(
    ("name", "thickness", "dimensions"),
    [
        ("single-v", 12, [("2 mm", "±1"), ("60°", "±5°"), ("1 mm", "±1")]),
        ("single-v", 13, [("2 mm", "±2"), ("60°", "±5°"), ("2 mm", "±2")]),
        ("square-backed", 6, [("8 mm", "±1")]),
        ("single-j", 30, [("0 mm", "+2 −0"), ("20°", "+10° −0°"), ("5 mm", "±2"), ("5 mm", "±2"), ("5 mm", "+1 −0")]),
    ],
)
def test_dimensions_and_tolerances(name, thickness, dimensions):
    assert [dimension[1:] for dimension in detail_of_groove(groove_of(name, thickness), "mm").dimensions] == dimensions


def test_a_joint_is_drawn_from_its_columns(job):
    job.change("joints", 0, preparation="single bevel", thickness=10, root_gap=2.5, branch="CHS")
    with pytest.raises(InputError, match="Chord width: is needed with Branch"):
        job.load()
    job.change("joints", 0, branch_width=100, chord_width=200, branch_angle=60).load()
    figures = detail_of(Joint.objects.get(name="SPLICE")).figures
    assert [figure.title for figure in figures] == ["Single bevel", f"Symbol to {ISO}", f"Symbol to {AWS}", "Branch"]
    assert "gap 2.5" in texts(figures[0].svg)
