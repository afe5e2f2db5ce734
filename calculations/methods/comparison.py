"""One joint under every code."""

from dataclasses import dataclass
from typing import Any

from calculations.methods.codes.basis import CODE_KEYS, Basis
from calculations.methods.codes.code import DesignCode
from calculations.methods.codes.registry import CODES
from calculations.methods.inputs import Inputs
from calculations.methods.resources import Resources
from calculations.methods.run import calculate
from calculations.methods.sheet import CalculationSheet
from weldqa.errors import InputError
from weldqa.text.language import tr

USUAL_LOAD_FACTOR = 1.5


@dataclass(frozen=True)
class Alternative:
    code: str
    title: str
    load_factor: float  # on the loads as they were given
    sheet: CalculationSheet | None = None
    refusal: str = ""  # why the code does not apply

    def summary(self) -> dict[str, Any]:
        about = {"code": self.code, "title": self.title, "load_factor": self.load_factor}
        answer = self.sheet.summary() | {"answers": self.sheet.answers} if self.sheet else {}
        return about | {"withdrawn": CODES[self.code].withdrawn, "refusal": self.refusal or None} | answer


def under_every_code(inputs: Inputs, resources: Resources, factor: float = USUAL_LOAD_FACTOR) -> list[Alternative]:
    """Run a calculation under each code in turn.

    `factor` turns service loads into design loads, since the codes do not all take the same kind.
    """
    if not isinstance(inputs, Basis):
        raise InputError(tr("The method {method} does not depend on a code.", method=inputs.method))
    if not 1 <= factor <= 10:
        raise InputError(tr("The load factor must lie between 1 and 10."))
    given_code = CODES[inputs.code]
    alternatives = []
    for slug, code in CODES.items():
        scale = _load_scale(given_code, code, factor)
        # An allowable stress means one thing on a throat and another in the IIW formula.
        kept = inputs.model_fields_set if code is given_code else code.keys - {"allowable"}
        changes = {key: type(inputs).model_fields[key].default for key in CODE_KEYS - kept if hasattr(inputs, key)}
        changes |= {"code": slug, "load_factor": inputs.load_factor * scale}
        variants = code.variants if hasattr(inputs, "check") else {"": {}}
        for label, options in variants.items():
            title = ", ".join(filter(None, [code.label(), tr(label)]))
            try:
                sheet = calculate(inputs.model_copy(update={**changes, **options}), resources=resources)
                alternatives.append(Alternative(slug, title, scale, sheet))
            except InputError as error:
                alternatives.append(Alternative(slug, title, scale, refusal=str(error)))
    return alternatives


def _load_scale(given_code: type[DesignCode], other_code: type[DesignCode], factor: float) -> float:
    """What turns the loads that were given for one code into the kind that another takes."""
    if given_code.factored == other_code.factored:
        return 1.0
    return factor if other_code.factored else factor**-1
