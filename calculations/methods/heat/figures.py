"""The figures that procedures use too. Lengths are in mm."""

from decimal import Decimal

from weldqa.materials.steels.grades import Grade
from weldqa.values.quantities import INCH, MM

# EN 1011-1: the share of the arc's energy that goes into the joint, by the start of the ISO 4063 number.
EFFICIENCIES = {
    "12": Decimal(1),
    "11": Decimal("0.8"),
    "13": Decimal("0.8"),
    "14": Decimal("0.6"),
    "15": Decimal("0.6"),
}
FAMILIES = {"SMAW": "11", "MMA": "11", "SAW": "12", "GTAW": "14", "TIG": "14", "PAW": "15"}
FAMILIES |= dict.fromkeys(("GMAW", "FCAW", "MCAW", "MIG", "MAG"), "13")

AWS_PREHEAT_CLAUSE = "AWS D1.1, Table 5.8"
AWS_TOPS = {INCH: ("19.05", "38.1", "63.5"), MM: ("20", "38", "65")}
AWS_FAHRENHEIT = {"A": (32, 150, 225, 300), "B": (32, 50, 150, 225), "C": (50, 150, 225, 300), "D": (32, 32, 32, 32)}
AWS_CELSIUS = {32: 0, 50: 10, 150: 65, 225: 110, 300: 150}


def efficiency(process: str) -> Decimal | None:
    return EFFICIENCIES.get(FAMILIES.get(process.upper(), process[:2]))


def aws_category(grade: Grade | None, low_hydrogen: bool) -> str:
    """The category in the AWS preheat table.

    It is empty for a steel that is not listed, or that takes a low-hydrogen process and has none.
    """
    group = grade.us.aws_group if grade and grade.us else None
    categories = {1: "B", 2: "B", 3: "C"} if low_hydrogen else {1: "A"}
    return categories.get(group or 0, "")


def aws_preheat(category: str, thickness: Decimal, units: str) -> Decimal:
    """The least preheat in °C. Each system of units has its own rounded bands and temperatures."""
    tops_exceeded = [top for top in AWS_TOPS[units] if round(thickness, 6) > Decimal(top)]
    fahrenheit = AWS_FAHRENHEIT[category][len(tops_exceeded)]
    return (Decimal(fahrenheit) - 32) * 5 / 9 if units == INCH else Decimal(AWS_CELSIUS[fahrenheit])
