"""The codes by the name that a file gives, current ones first."""

from calculations.methods.codes import american, aws_1963, british, plain
from calculations.methods.codes.basis import Basis
from calculations.methods.codes.code import DesignCode
from calculations.methods.codes.en_1993_1_8 import En199318
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet
from weldqa.values.quantities import INCH, MM

CODES: dict[str, type[DesignCode]] = {
    "en1993-1-8": En199318,
    "aisc-lrfd": american.AiscLrfd,
    "aisc-asd": american.AiscAsd,
    "aws-d1.1": american.AwsD11,
    "allowable": plain.Allowable,
    "factor-of-safety": plain.FactorOfSafety,
    "iiw": british.Iiw,
    "bs449": british.Bs449,
    "aws-1963-building": aws_1963.Building,
    "aws-1963-bridge": aws_1963.Bridge,
}
DEFAULT_CODES = {MM: "en1993-1-8", INCH: "aisc-lrfd"}


def code_of(basis: Basis, sheet: CalculationSheet, resources: Resources) -> DesignCode:
    return CODES[basis.code](basis, sheet, resources.catalogue)
