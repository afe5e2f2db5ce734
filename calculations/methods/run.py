"""Reads a calculation's text and runs the method that it names."""

from importlib import import_module
from typing import Any, Protocol, cast

from pydantic import ValidationError

from calculations.methods.definitions import Document, parse
from calculations.methods.inputs import Inputs, InputStyle, names_a_file, refusal
from calculations.methods.keys import inputs_listed, keys_of
from calculations.methods.resources import Resources
from calculations.methods.sheet import CalculationSheet
from weldqa.errors import NOWHERE, InputError, Place, Problem
from weldqa.text.language import tr
from weldqa.text.prose import listed, nearest

# Imported when asked for, so that each method pays only for its own libraries.
METHODS = {
    "weld-group": "weld_group.method",
    "girder-shear": "joints.girder",
    "closed-section": "joints.closed_section",
    "intermittent": "joints.substitution",
    "balanced-welds": "joints.balanced",
    "combined-stress": "joints.combined",
    "groove": "joints.groove",
    "plug-weld": "joints.plug",
    "spot-weld": "joints.spot",
    "sn-damage": "fatigue.damage",
    "hot-spot": "fatigue.hot_spot",
    "infinite-life": "fatigue.infinite_life",
    "fatigue-1963": "fatigue.aws_1963",
    "shell-joint": "shells.method",
    "preheat": "heat.preheat",
    "heat-input": "heat.heat_input",
    "design-review": "heat.review",
}


class Method(Protocol):
    """What the module of each method defines. Its docstring says what the method is for."""

    TITLE: str
    INPUTS: type[Inputs]

    def calculate(self, inputs: Any, sheet: CalculationSheet, resources: Resources) -> None: ...


def method_named(name: str) -> Method:
    return cast(Method, import_module(f"calculations.methods.{METHODS[name]}"))


def read(given: str | Document, place: Place = NOWHERE) -> Inputs:
    """Check a definition without running it."""
    document = parse(given, place) if isinstance(given, str) else given
    name = document.get("method")
    if not isinstance(name, str) or name not in METHODS:
        hint = nearest(str(name), METHODS) or tr("; the methods are {methods}", methods=listed(METHODS))
        cause = tr("{name!r} is not available", name=name) if name else tr("this key is needed")
        raise InputError(Problem(cause + hint, place, "method"))
    try:
        return method_named(name).INPUTS.model_validate(document, context={"units": document.get("units")})
    except ValidationError as error:
        raise refusal(error, place) from None


def files_named(inputs: Inputs) -> list[str]:
    names = []
    for key in keys_of(type(inputs)).values():
        if key.entry is InputStyle.FILE:
            value = getattr(inputs, key.name)
            names += value if isinstance(value, list) else [value]
    return [name for name in names if isinstance(name, str) and names_a_file(name)]


def calculate(
    given: str | Document | Inputs, place: Place = NOWHERE, resources: Resources | None = None
) -> CalculationSheet:
    inputs = given if isinstance(given, Inputs) else read(given, place)
    method = method_named(inputs.method)
    sheet = CalculationSheet(inputs.method, inputs.units, inputs.title or method.TITLE, inputs=[inputs_listed(inputs)])
    try:
        method.calculate(inputs, sheet, resources or Resources())
    except InputError as error:
        placed = (
            problem if problem.place.file else Problem(problem.cause, place, problem.column)
            for problem in error.problems
        )
        raise InputError(*placed) from None
    return sheet
