"""The rows of a project's log, as the rules read them. Each field is a column of its record."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from inspections.rules.facts import Ref
from procedures.codes.imperfections import Flaw
from weldqa.text.language import english, tr
from weldqa.text.prose import fold


def label_of(number: str, drawing: str) -> str:
    """How a list of welds names one."""
    return f"{number} on {drawing}" if drawing and ";" not in drawing else number


def name_of(number: str, drawing: str) -> str:
    """How a reader is told which weld is meant: `ISO-1001/1`."""
    return f"{drawing}/{number}" if drawing else number


class WeldRow(NamedTuple):
    pk: int
    number: str
    drawing: str
    joint: str
    type: str
    thickness: Decimal | None
    diameter: Decimal | None
    position: str
    rotated: bool | None
    heat_1: str
    heat_2: str
    wps: str
    welders: tuple[str, ...]
    batches: tuple[str, ...]
    machines: tuple[str, ...]
    date: date | None
    measured_size: str
    finishes: tuple[str, ...]
    length: Decimal | None = None
    part_1: str = ""
    part_2: str = ""
    assembly: str = ""
    remedy: str = ""
    steels: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return label_of(self.number, self.drawing)

    @property
    def ref(self) -> Ref:
        return Ref("welds", self.number, self.pk)


class PassRow(NamedTuple):
    pk: int
    weld: str
    drawing: str
    stage: str
    process: str
    welders: tuple[str, ...]
    deposit: Decimal | None
    batches: tuple[str, ...]
    machines: tuple[str, ...]

    @property
    def name(self) -> str:
        return tr("a {stage} pass", stage=tr(self.stage))

    @property
    def ref(self) -> Ref:
        return Ref("passes", f"{self.weld} {self.stage}", self.pk)


class FitUpRow(NamedTuple):
    pk: int
    weld: str
    drawing: str
    date: date | None
    gap: Decimal | None
    angle: Decimal | None
    root_face: Decimal | None
    misalignment: Decimal | None
    preheat: Decimal | None
    result: str

    @property
    def name(self) -> str:
        return tr("a fit-up")

    @property
    def ref(self) -> Ref:
        return Ref("fit-ups", self.weld, self.pk)


class ReadingRow(NamedTuple):
    pk: int
    weld: str
    drawing: str
    run: str
    process: str
    amps: Decimal | None
    volts: Decimal | None
    speed: Decimal | None
    temperature: Decimal | None

    @property
    def name(self) -> str:
        return tr("the reading of run {run}", run=self.run)

    @property
    def ref(self) -> Ref:
        return Ref("readings", f"{self.weld} run {self.run}", self.pk)


class ImperfectionRow(NamedTuple):
    pk: int
    weld: str
    drawing: str
    method: str
    report: str
    number: str
    place: str
    size: Decimal | None
    length: Decimal | None
    width: Decimal | None
    angle: Decimal | None
    area: Decimal | None

    def belongs_to(self, examination: "ExaminationRow") -> bool:
        return self.method == examination.method and fold(self.report) == fold(examination.report)

    @property
    def flaw(self) -> Flaw:
        return Flaw(self.number, self.size, self.length, self.width, self.angle, self.area)

    @property
    def name(self) -> str:
        return self.flaw.name

    @property
    def ref(self) -> Ref:
        return Ref("imperfections", english(self.name), self.pk)


class ExaminationRow(NamedTuple):
    pk: int
    weld: str
    drawing: str
    report: str
    method: str
    date: date | None
    inspector: str
    result: str
    imperfection: str
    waited: Decimal | None
    quality_level: str
    justification: str = ""
    examined_length: Decimal | None = None
    rejected_length: Decimal | None = None
    hardness: tuple[Decimal, ...] = ()
    alloy: str = ""

    @property
    def name(self) -> str:
        return (
            tr("{method} report {report}", method=self.method, report=self.report)
            if self.report
            else tr("the {method} examination", method=self.method)
        )

    @property
    def ref(self) -> Ref:
        return Ref("inspections", self.report or self.method, self.pk)


class RecordRow(NamedTuple):
    """A record of any other kind that is about one weld."""

    pk: int
    weld: str
    drawing: str
    kind: str  # its slug
    name: str
    values: Mapping[str, Any]  # by the name of each column, and metric

    @property
    def ref(self) -> Ref:
        return Ref(self.kind, english(self.name), self.pk)
