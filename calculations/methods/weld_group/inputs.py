"""The keys of a `weld-group` file."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.methods.fillet_inputs import FilletInputs
from calculations.methods.geometry import Arc, Array, Line, Weld
from calculations.methods.inputs import (
    Angle,
    Area,
    Force,
    Inputs,
    InputStyle,
    KeyTable,
    Length,
    Modulus,
    Moment,
    OneOf,
    Size,
)
from calculations.methods.weld_group.patterns import DIMENSIONS, PATTERNS
from calculations.methods.weld_group.pictures import picture
from weldqa.text.language import tr
from weldqa.text.prose import listed

Point = Annotated[list[Length], Field(min_length=2, max_length=3)]

ELASTIC = "elastic"
MOST_CENTRES_AT_ONCE = 20
MOST_WELDS, MOST_LOADS = 500, 100_000
SHORTEST = 1e-6
OUTLINES = OneOf(PATTERNS, lambda name: PATTERNS[name].title, picture, none=tr("Any lines and arcs"))


def in_space(values: list[float]) -> Array:
    return np.array([*values, 0.0][:3])


class WeldInput(KeyTable):
    line: Annotated[list[Point], Field(min_length=2)] | None = None
    centre: Point | None = None
    diameter: Size | None = None
    angles: tuple[Angle, Angle] | None = None

    @model_validator(mode="after")
    def _is_a_line_or_an_arc(self) -> Self:
        if self.line and (self.centre or self.diameter or self.angles):
            raise ValueError(tr("give either a line, or a centre and a diameter, and not both"))
        if not self.line and not (self.centre and self.diameter):
            raise ValueError(tr("give a line, or a centre and a diameter"))
        if self.angles and abs(self.angles[1] - self.angles[0]) > 360:
            raise ValueError(tr("the angles are more than 360 degrees apart"))
        if any(weld.length < SHORTEST for weld in self.geometry()):
            raise ValueError(tr("a weld has zero length"))
        return self

    def geometry(self) -> list[Weld]:
        if self.centre and self.diameter:
            start, end = self.angles or (0, 360)
            sweep = end - start if end >= start else end - start + 360
            return [Arc(in_space(self.centre), self.diameter / 2, math.radians(start), math.radians(sweep))]
        return [Line(*ends) for ends in pairwise(map(in_space, self.line or ()))]


class LoadInput(KeyTable):
    name: str = ""
    force: Annotated[list[Force], Field(min_length=2, max_length=3)] | None = None
    moment: Annotated[list[Moment], Field(min_length=3, max_length=3)] | None = None
    at: Point | None = None

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if self.force is None and self.moment is None:
            raise ValueError(tr("give a force, a moment or both"))
        return self


class Outline(Inputs):
    heading = tr("Welds and loads")

    pattern: Annotated[str, OUTLINES, InputStyle.PICTURE] | None = Field(None, title=tr("Pattern"))
    width: Size | None = Field(None, title=tr("Width b"))
    depth: Size | None = Field(None, title=tr("Depth d"))
    diameter: Size | None = Field(None, title=tr("Diameter"))
    spacing: Size | None = Field(None, title=tr("Spacing"), description=tr("between the circles, along z"))
    web: Size | None = Field(None, title=tr("Web thickness"))
    flange: Size | None = Field(None, title=tr("Flange thickness"))
    radius: Size | None = Field(None, title=tr("Corner radius"), description=tr("outside"))
    welds: Annotated[list[WeldInput], InputStyle.WELDS] = Field([], title=tr("Lines and arcs"))

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        wanted = PATTERNS[self.pattern].dimensions if self.pattern else ()
        if lacking := [name for name in wanted if getattr(self, name) is None]:
            raise ValueError(
                tr("the pattern {pattern} needs {dimensions}", pattern=self.pattern, dimensions=listed(lacking))
            )
        if spare := [name for name in DIMENSIONS if name not in wanted and getattr(self, name)]:
            outline = self.pattern or tr("welds that are given as lines")
            raise ValueError(tr("{keys} is no dimension of {pattern}", keys=listed(spare), pattern=outline))
        if len(self.geometry()) > MOST_WELDS:
            raise ValueError(tr("welds has more than {most} lines and arcs", most=MOST_WELDS))
        if any(weld.length < SHORTEST for weld in self.geometry()):
            raise ValueError(tr("a weld has zero length"))
        return self

    def geometry(self) -> list[Weld]:
        pattern = PATTERNS[self.pattern] if self.pattern else None
        named = pattern.welds(*(getattr(self, name) for name in pattern.dimensions)) if pattern else []
        return [*named, *(weld for given in self.welds for weld in given.geometry())]

    @classmethod
    def idle(cls, given: Mapping[str, Any]) -> set[str]:
        pattern = PATTERNS.get(str(given.get("pattern")))
        unused = set(DIMENSIONS) - set(pattern.dimensions if pattern else ())
        if pattern and not given.get("welds"):
            unused.add("welds")
        return super().idle(given) | unused


class WeldGroupInputs(Outline, FilletInputs):
    heading = Outline.heading

    loads: Annotated[list[LoadInput], InputStyle.LOADS] = Field([], max_length=MOST_LOADS, title=tr("Load cases"))
    load_table: Annotated[str | None, InputStyle.FILE] = Field(
        None,
        title=tr("Load cases from a table"),
        description=tr("headed Name, Fx, Fy, Fz, Mx, My, Mz, x, y, z, or some of them"),
    )
    analysis: Literal["elastic", "instantaneous-centre"] = Field("elastic", title=tr("Analysis"))
    check: Literal["simplified", "directional"] = Field("simplified", title=tr("Check"))
    end_loaded: bool = Field(
        False, title=tr("End loaded"), description=tr("a lap joint, which loses strength if it is long")
    )
    bar_width: Size | None = Field(
        None, title=tr("Bar width"), description=tr("of a flat bar held by its side welds alone")
    )
    member_area: Area | None = Field(None, title=tr("Attached part's area"), description=tr("to check it in tension"))
    member_modulus: Modulus | None = Field(
        None, title=tr("Attached part's modulus"), description=tr("to check it in bending")
    )

    @model_validator(mode="after")
    def _has_welds_and_loads(self) -> Self:
        if not self.geometry():
            raise ValueError(tr("give a pattern or welds"))
        if not (self.loads or self.load_table):
            raise ValueError(tr("give loads or a load_table"))
        return self

    @property
    def is_quick(self) -> bool:
        cases = len(self.loads) + (self.load_table or "").count("\n")
        from_file = bool(self.load_table) and "\n" not in (self.load_table or "")
        return self.analysis == ELASTIC or (cases <= MOST_CENTRES_AT_ONCE and not from_file)
