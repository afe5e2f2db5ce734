"""Preparations: Hicks, chapter 5. Sides: ISO 2553 and AWS A2.4."""

import math

import pytest

from calculations.methods.details.branches import Branch
from calculations.methods.details.preparations import PREPARATIONS, groove_of
from calculations.methods.details.symbols import AWS, ISO, LINE, Symbol, draw_symbol
from tests.support.documents import texts
from weldqa.values.sizes import parse_size


@pytest.mark.parametrize(
    ("name", "area"),
    [("single-bevel", 3 * 42 + 40**2 / 2), ("double-v", 3 * 42 + 2 * 20**2 * math.tan(math.radians(30)))],
)
def test_the_section_is_the_gap_and_its_triangles(name, area):
    assert groove_of(name, 42).area == pytest.approx(area)


@pytest.mark.parametrize("name", PREPARATIONS)
def test_each_edge_runs_through_the_thickness_once(name):
    heights = [y for _, y in groove_of(name, PREPARATIONS[name].thinnest + 2).edges[1]]
    assert heights == sorted(heights, key=lambda y: round(y, 9))
    assert (heights[0], heights[-1]) == pytest.approx((0, PREPARATIONS[name].thinnest + 2))


def test_the_arrow_side_is_above_the_line_in_iso_and_below_it_in_aws():
    symbol = Symbol("fillet", size=parse_size("z7.9375"), length=101.6, pitch=254)
    iso, aws = (texts(draw_symbol(symbol, standard, "in")) for standard in (ISO, AWS))
    assert max(iso["z5/16"], iso["n × 4 (6)"]) < LINE < min(aws["5/16"], aws["4-10"])


def test_aws_gives_a_throat_as_a_leg_that_is_no_smaller():
    assert "7.5" in texts(draw_symbol(Symbol("fillet", size=parse_size("a5")), AWS, "mm"))


def test_a_branchs_openings():
    """At the side of a tube half as wide as its chord, the chord's face has fallen away by asin ½."""
    branch = Branch(True, 100, 200, 25, 6, 6)
    assert branch.openings == pytest.approx({"Toe": 155, "Side": 120, "Heel": 25})
    assert "Below 30°" in branch.doubts[0]
