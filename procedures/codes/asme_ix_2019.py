"""ASME BPVC Section IX, 2019: procedures. It drops QW-405.2; its other figures are taken from 2017."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from procedures.codes.asme_ix_2017 import edition, procedures
from procedures.codes.coupon import Coupon, Demands
from procedures.codes.work import Work
from weldqa.text.language import tr
from weldqa.values.checks import Check

YEAR = 2019


def check_together(coupons: Sequence[Coupon], work: Work, demands: Demands) -> Iterator[Check]:
    """As in 2017, except that a test in any position qualifies them all, even where toughness is required."""
    for check in procedures.check_together(coupons, work, demands):
        if check.clause == procedures.POSITION.clause:
            yield procedures.POSITION.judged(True, work.position, tr("all"))
        else:
            yield check


PROCEDURES = replace(edition.PROCEDURES, year=YEAR, figures_from=2017, together=check_together)
