"""The codes for procedures and for welders, by name."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from procedures.codes import editions, iso_14732_2025, validity
from procedures.codes.asme_ix_2017 import procedures as asme
from procedures.codes.asme_ix_2017 import tests_due as asme_tests
from procedures.codes.asme_ix_2017.welders import AsmeWelders
from procedures.codes.aws_d1_1_2020 import procedures as aws
from procedures.codes.aws_d1_1_2020 import tests_due as aws_tests
from procedures.codes.aws_d1_1_2020.welders import AwsWelders
from procedures.codes.coverage import ProcedureCode
from procedures.codes.iso_9606_1_2017 import coverage as iso_9606
from procedures.codes.iso_9606_1_2017 import tests_due as iso_9606_tests
from procedures.codes.iso_15614_1_2017 import combined, level_1, single
from procedures.codes.iso_15614_1_2017.tests_due import criteria, tests_due
from procedures.codes.piece import Piece
from procedures.codes.specimens import Criteria, Due
from procedures.codes.work import Work
from weldqa.values.checks import Check


@dataclass(frozen=True)
class WelderCode:
    name: str
    check_work: Callable[[Piece, Work, Sequence[str]], list[Check]]
    paired: Callable[[Piece, Piece, Work], bool]  # whether two pieces' positions may be counted together
    validity: validity.Validity
    tests_due: Callable[[Piece], Iterable[Due]]
    criteria: Callable[[Piece], Criteria]


PROCEDURE_CODES = {
    code.name: code
    for code in (
        ProcedureCode(
            editions.ISO_15614_1, single.check_coupon, combined.check_together, partial(tests_due, level=2), criteria
        ),
        ProcedureCode(
            editions.LEVEL_1, level_1.check_coupon, level_1.check_together, partial(tests_due, level=1), criteria
        ),
        ProcedureCode(
            editions.ASME_IX, asme.check_coupon, asme.check_together, asme_tests.of_coupon, asme_tests.for_coupon
        ),
        ProcedureCode(
            editions.AWS_D1_1, aws.check_coupon, aws.check_together, aws_tests.of_coupon, aws_tests.for_coupon
        ),
    )
}
_ASME, _AWS = AsmeWelders(), AwsWelders()
WELDER_CODES = {
    code.name: code
    for code in (
        WelderCode(
            editions.ISO_9606_1,
            iso_9606.check_work,
            iso_9606.paired,
            validity.BY_ISO_9606_1,
            iso_9606_tests.tests_due,
            iso_9606_tests.criteria,
        ),
        WelderCode(
            editions.ISO_14732,
            iso_14732_2025.check_work,
            lambda *_: False,
            validity.BY_ISO_14732,
            iso_14732_2025.tests_due,
            iso_14732_2025.criteria,
        ),
        WelderCode(
            editions.ASME_IX,
            _ASME.check_work,
            _ASME.paired,
            validity.BY_ASME_IX,
            asme_tests.of_piece,
            asme_tests.for_piece,
        ),
        WelderCode(
            editions.AWS_D1_1,
            _AWS.check_work,
            _AWS.paired,
            validity.BY_AWS_D1_1,
            aws_tests.of_piece,
            aws_tests.for_piece,
        ),
    )
}


def supports(tested_to: str, written_to: str) -> bool:
    """A test to level 2 also serves level 1."""
    return tested_to == written_to or (tested_to, written_to) == (editions.ISO_15614_1, editions.LEVEL_1)
