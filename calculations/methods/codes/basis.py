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
# Those that only some codes take.
CODE_KEYS = frozenset(
    {"allowable", "beta", "beta_w", "gamma_m2", "safety_factor", "cycles", "ratio", "check", "analysis"}
)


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
        from calculations.methods.codes.registry import CODES  # the codes import this module

        code = CODES.get(str(given.get("code")))
        return super().idle(given) | (CODE_KEYS - code.keys if code else set())
