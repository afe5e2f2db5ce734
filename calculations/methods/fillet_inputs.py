"""The keys that give a fillet's size and its detailing."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.methods.codes.basis import Basis
from calculations.methods.inputs import Gap, Size
from calculations.methods.sizes import ROOT_TWO
from weldqa.text.language import tr


class FilletInputs(Basis):
    heading = tr("Size and detailing")

    leg: Size | None = Field(None, title=tr("Leg z"), description=tr("to check; leave empty to find it"))
    throat: Size | None = Field(None, title=tr("Throat a"), description=tr("instead of the leg"))
    legs: Annotated[list[Size], Field(min_length=2, max_length=2)] | None = Field(None, title=tr("Unequal legs"))
    fixed_leg: Size | None = Field(
        None, title=tr("Fixed leg"), description=tr("one leg that cannot grow; the other is found")
    )
    gap: Gap | None = Field(None, title=tr("Root gap"), description=tr("the most that fit-up may leave"))
    edge_thickness: Size | None = Field(
        None, title=tr("Edge thickness"), description=tr("of a part whose edge the weld runs along")
    )
    lap: Size | None = Field(None, title=tr("Lap"), description=tr("the overlap of a lap joint"))
    base_metal: Literal["leg", "one-side", "both-sides"] | None = Field(
        None,
        title=tr("Parent metal in shear"),
        description=tr("on the leg, or through the thinner part welded on one side or both"),
    )

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if sum(map(bool, (self.leg, self.throat, self.legs, self.fixed_leg))) > 1:
            raise ValueError(tr("give only one of leg, throat, legs and fixed_leg"))
        return self

    @property
    def given_legs(self) -> tuple[float, float] | None:
        leg = self.throat * ROOT_TWO if self.throat else self.leg
        if leg:
            return leg, leg
        return (min(self.legs), max(self.legs)) if self.legs else None
