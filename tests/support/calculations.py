"""Runs a definition, and redoes each line of its sheet as a checker with a calculator would."""

import math
import re
from io import BytesIO

import pytest

from calculations.methods.resources import Resources
from calculations.methods.run import calculate

SIGNS = {"×": "*", "−": "-", "\N{NARROW NO-BREAK SPACE}": "", "²": "**2", "^": "**", "π": "pi", "√(": "sqrt("}


def worked(method, units, files=None, **keys):
    """`files` holds the bytes of each file that it names."""
    resources = Resources(open=lambda name: BytesIO(files[name])) if files else None
    sheet = calculate({"method": method, "units": units} | keys, resources=resources)
    for step in sheet.steps:
        numbers, result = (_as_python(text) for text in (step.numbers, step.result.split(" ")[0]))
        is_arithmetic = re.fullmatch(r"([\d.,+*/() -]|sqrt|pi|min|max|tanh)+", numbers) and not result.startswith("(")
        if is_arithmetic:
            by_hand = eval(numbers, {"sqrt": math.sqrt, "pi": math.pi, "tanh": math.tanh})
            assert by_hand == pytest.approx(float(result), rel=3e-3, abs=1e-3), step
    return sheet


def failed(sheet):
    return [check.name for check in sheet.checks if not check.holds]


def _as_python(text):
    for sign, python in SIGNS.items():
        text = text.replace(sign, python)
    return re.sub(r"√(\d)", r"sqrt(\1)", text)
