"""The keys that choose a code and the materials."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from calculations.methods.inputs import Count, Factor, Inputs, Number, Parts, Strength
from weldqa.text.language import tr

CodeName = Literal[
    "en1993-1-8",
    "aisc-lrfd",
    "aisc-asd",
    "aws-d1.1",
    "allowable",
    "factor-of-safety",
    "iiw",
    "bs449",
    "aws-1963-building",
    "aws-1963-bridge",
]
# The keys that each code takes, beyond those that all codes take.
KEYS_OF_CODE: dict[str, frozenset[str]] = {
    "en1993-1-8": frozenset({"check", "beta_w", "gamma_m2"}),
    "aisc-lrfd": frozenset({"analysis"}),
    "aisc-asd": frozenset({"analysis"}),
    "aws-d1.1": frozenset({"analysis"}),
    "allowable": frozenset({"allowable"}),
    "factor-of-safety": frozenset({"safety_factor"}),
    "iiw": frozenset({"allowable", "beta"}),
    "bs449": frozenset(),
    "aws-1963-building": frozenset(),
    "aws-1963-bridge": frozenset({"cycles", "ratio"}),
}
CODE_KEYS = frozenset(key for keys in KEYS_OF_CODE.values() for key in keys)


class Basis(Inputs):
    heading = tr("Code and materials")

    code: CodeName = Field(title=tr("Code"))
    steel: str | None = Field(None, title=tr("Steel"), description=tr("of the weaker part, from the catalogue"))
    electrode: str | None = Field(None, title=tr("Filler"), description=tr("its classification, such as E70"))
    thickness: Parts | None = Field(None, title=tr("Thickness"), description=tr("of both parts"))
    allowable: Strength | None = Field(
        None, title=tr("Allowable"), description=tr("on the throat; for the IIW formula, in tension")
    )
    beta: Factor | None = Field(None, title="β")
    beta_w: Factor | None = Field(None, title="βw", description=tr("instead of the steel's"))
    gamma_m2: Factor | None = Field(None, title="γM2", description=tr("1.25 unless given"))
    safety_factor: Factor | None = Field(None, title=tr("Factor of safety"))
    cycles: Count | None = Field(None, title=tr("Cycles"), description=tr("for fatigue"))
    ratio: Annotated[Number, Field(ge=-1, le=1)] | None = Field(
        None, title=tr("Load ratio K"), description=tr("least over greatest")
    )
    fy: Strength | None = Field(None, title=tr("Yield strength fy"), description=tr("instead of the steel's"))
    fu: Strength | None = Field(None, title=tr("Tensile strength fu"), description=tr("instead of the steel's"))
    load_factor: Factor = Field(1.0, title=tr("Load factor"), description=tr("multiplies every load"))

    @classmethod
    def idle(cls, given: Mapping[str, Any]) -> set[str]:
        idle = super().idle(given)
        code = str(given.get("code"))
        if code in KEYS_OF_CODE:
            idle |= CODE_KEYS - KEYS_OF_CODE[code]
        return idle
