"""One joint under every code."""

from dataclasses import dataclass
from typing import Any

from calculations.methods.codes.basis import CODE_KEYS, Basis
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
    """`factor` turns service loads into design loads, since the codes do not all take the same kind."""
    if not isinstance(inputs, Basis):
        raise InputError(tr("The method {method} does not depend on a code.", method=inputs.method))
    if not 1 <= factor <= 10:
        raise InputError(tr("The load factor must lie between 1 and 10."))
    own, alternatives = CODES[inputs.code], []
    for slug, code in CODES.items():
        scale = factor ** (code.factored - own.factored)
        # An allowable stress means one thing on a throat and another in the IIW formula.
        kept = inputs.model_fields_set if code is own else code.keys - {"allowable"}
        changes = {key: type(inputs).model_fields[key].default for key in CODE_KEYS - kept if hasattr(inputs, key)}
        changes |= {"code": slug, "load_factor": inputs.load_factor * scale}
        for label, options in code.variants.items() if hasattr(inputs, "check") else [("", {})]:
            title = ", ".join(filter(None, [code.label(), tr(label)]))
            try:
                sheet = calculate(inputs.model_copy(update={**changes, **options}), resources=resources)
                alternatives.append(Alternative(slug, title, scale, sheet))
            except InputError as error:
                alternatives.append(Alternative(slug, title, scale, refusal=str(error)))
    return alternatives
