"""Puts a weld to a code's rules. Lengths are in the `units` given, and temperatures in °C."""

from decimal import Decimal
from fractions import Fraction

from procedures.codes.coupon import Coupon, Demands
from procedures.codes.coverage import check_work
from procedures.codes.piece import Piece, PieceRun
from procedures.codes.registry import PROCEDURE_CODES, WELDER_CODES
from procedures.codes.runs import Setting
from procedures.codes.work import Work
from weldqa.materials.steels.grades import find_grade
from weldqa.values.checks import Range

LENGTHS = ("thickness", "deposit", "deposits", "diameter", "throat", "size", "diameters", "thicknesses")


def number(value, scale=1):
    fraction = Fraction(str(value))
    return Decimal(fraction.numerator) * Decimal(str(scale)) / fraction.denominator


def span(low, high=None):
    return Range(number(low), number(low if high is None else high))


def typed(values, units):
    def converted(name, value):
        if isinstance(value, tuple):
            return tuple(converted(name, item) for item in value)
        if name in LENGTHS and value is not None:
            return number(value, 25.4 if units == "in" else 1)
        return number(value) if type(value) in (int, float) and name not in ("edition", "layer_count") else value

    values = {name: converted(name, value) for name, value in values.items()}
    if steel := values.pop("steel", None):
        values["grades"] = tuple(find_grade(steel.split("+")[end]) for end in (0, -1))
    return values


def run(units="in", **values):
    ranged = {name: span(*value) for name, value in values.items() if isinstance(value, tuple)}
    return Setting(**typed({name: value for name, value in values.items() if name not in ranged}, units), **ranged)


def faults(checks):
    return {check.variable: check.verdict.word for check in checks if check.verdict}


class Procedure:
    """The coupon, the weld and the WPS are alike in all that a test does not set."""

    def __init__(self, code, units, process="SMAW", **shared):
        self.code, self.units, self.process = PROCEDURE_CODES[code], units, process
        self.shared = {"type": "BW", "position": "PA", "layers": "ml", "backing": "ss nb"} | shared

    def coupon(self, **values):
        usual = {"name": "PQR", "processes": (self.process,), "product": "P", "heat_input": 2, "preheat": 100}
        usual |= {"interpass": 200, "impact_tested": False, "units": self.units}
        return Coupon(**typed(self.shared | usual | values, self.units))

    def __call__(self, *coupons, wps=None, **weld):
        weld = self.shared | {"process": self.process} | weld
        demands = {"processes": (self.process,), "heat_input": span(2), "preheat_min": 100, "interpass_max": 200}
        demands = Demands(**typed(demands | {"impact_required": False} | (wps or {}), self.units))
        work = Work(**typed({"deposit": weld["thickness"]} | weld, self.units))
        return faults(check_work(self.code, [self.coupon(**coupon) for coupon in coupons or [{}]], work, demands)[1])


class Welder:
    def __init__(self, code, units):
        self.code, self.units = WELDER_CODES[code], units

    def piece(self, process="SMAW", deposit="3/8", layers=3, backing="ss nb", f_number="4", **values):
        usual = {"type": "BW", "product": "P", "positions": ("1G",), "progression": "up", "layers": "ml"}
        made = PieceRun(
            process,
            backing=backing,
            f_number=f_number,
            layer_count=layers,
            **typed({"thicknesses": (deposit,)}, self.units),
        )
        return Piece(runs=(made,), units=self.units, **typed(usual | values, self.units))

    def __call__(self, piece=None, **weld):
        usual = {"type": "BW", "process": "SMAW", "position": "1G", "progression": "up", "f_number": "4"}
        weld = usual | {"thickness": "3/8", "backing": "yes", "layers": "ml"} | weld
        work = Work(**typed({"deposit": weld["thickness"]} | weld, self.units))
        return faults(self.code.check_work(self.piece(**piece or {}), work, ()))


def passing(ask, name, values, *coupons, **more):
    """Those of the values that leave no fault."""
    return [value for value in values if not ask(*coupons, **{name: value}, **more)]
