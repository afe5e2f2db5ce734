"""The keys of a `shell-joint` file."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.methods.fatigue.curve_inputs import ClassName, OptionalCurveInputs
from calculations.methods.inputs import Factor, Gap, InputStyle, KeyTable, Length, Number, Size, Strength, Stress
from calculations.methods.shells.seam import MOST_NODES
from weldqa.text.language import tr

Place = Annotated[list[Length], Field(min_length=3, max_length=3)]
Direction = Annotated[list[Number], Field(min_length=3, max_length=3)]
DOUBLE_FILLET, DOUBLE_GROOVE, SINGLE = "double-fillet", "double-groove", "single"


class Tensor(KeyTable):
    xx: Stress = 0
    yy: Stress = 0
    zz: Stress = 0
    xy: Stress = 0
    yz: Stress = 0
    zx: Stress = 0


class NodeInput(KeyTable):
    id: ClassName
    top: Tensor
    bottom: Tensor
    case: ClassName = ""
    at: Place | None = None
    normal: Direction | None = None


class ShellInputs(OptionalCurveInputs):
    heading = tr("Model and weld")

    results: Annotated[str | None, InputStyle.FILE] = Field(
        None, title=tr("Results"), description=tr("a .frd or .f06 file, or a table of nodal stresses")
    )
    model: Annotated[str | None, InputStyle.FILE] = Field(
        None, title=tr("Model"), description=tr("the Nastran deck of a .f06")
    )
    includes: Annotated[list[str], InputStyle.FILE] = Field(
        [], title=tr("Includes"), description=tr("files that the deck includes")
    )
    nodes: Annotated[list[NodeInput], InputStyle.TEXT_ONLY] = Field([], title=tr("Nodes"), max_length=10 * MOST_NODES)
    path: Annotated[list[Place], InputStyle.ROWS] = Field(
        [], max_length=1000, title=tr("Path"), description=tr("x, y and z of points on the mid-surface")
    )
    path_shape: Literal["lines", "arc", "circle"] = Field(
        "lines", title=tr("Path shape"), description=tr("an arc or circle takes three points")
    )
    tolerance: Size | None = Field(None, title=tr("Tolerance"), description=tr("how far a node may lie from the path"))
    normal: Direction | None = Field(
        None, title=tr("Normal"), description=tr("into the welded plate, square to the weld")
    )
    thickness: Size = Field(title=tr("Thickness"), description=tr("of the welded plate"))
    weld: Literal["double-fillet", "double-groove", "single"] = Field(title=tr("Weld"))
    weld_side: Literal["top", "bottom"] | None = Field(None, title=tr("Weld side"), description=tr("of a single weld"))
    throat: Size | None = Field(
        None, title=tr("Throat"), description=tr("of each weld, to check; leave empty to find it")
    )
    leg: Size | None = Field(None, title=tr("Leg"), description=tr("instead, of a fillet"))
    allowable: Strength | None = Field(None, title=tr("Allowable"), description=tr("on the throat"))
    electrode: str | None = Field(None, title=tr("Filler"), description=tr("instead: 0.3 of its strength is allowed"))
    safety_factor: Factor | None = Field(
        None, title=tr("Factor of safety"), description=tr("on rupture, with a filler")
    )
    tubular: bool = Field(False, title=tr("Tubular"), description=tr("takes the higher strength of AWS D1.1"))
    end_distance: Gap = Field(0, title=tr("End distance"), description=tr("left out of the sizing at each end"))
    unloaded: bool = Field(
        False, title=tr("Unloaded"), description=tr("no load is a case too, for the range between cases")
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if bool(self.results) == bool(self.nodes):
            raise ValueError(tr("give either results or nodes"))
        if bool(self.allowable) == bool(self.electrode) or (self.allowable and (self.safety_factor or self.tubular)):
            raise ValueError(tr("give either allowable, or electrode with any safety_factor"))
        if self.leg and (self.throat or self.weld == DOUBLE_GROOVE):
            raise ValueError(tr("give leg or throat, and for a groove its throat"))
        if self.normal is not None and not any(self.normal):
            raise ValueError(tr("normal has no length"))
        return self

    @property
    def given_throat(self) -> float | None:
        return self.leg / math.sqrt(2) if self.leg else self.throat
