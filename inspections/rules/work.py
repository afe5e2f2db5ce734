"""What a weld's records say of the work, in the terms of the qualification codes."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import ROUND_CEILING, Decimal
from functools import cache, partial
from typing import NamedTuple, Protocol

from calculations.methods.details.preparations import PREPARATIONS
from inspections.rules.facts import DeliveryFacts, JointFacts, Library, ProjectFacts, Ref, RevisionFacts
from inspections.rules.log import WeldDossier
from inspections.rules.log_rows import WeldRow
from inspections.rules.materials import PartSteels
from procedures.codes import terms
from procedures.codes.work import Work
from weldqa.materials.steels.conformity import MillTest
from weldqa.materials.steels.equivalents import EQUIVALENTS, carbon_equivalent
from weldqa.materials.steels.grades import Grade
from weldqa.text.prose import fold
from weldqa.values import contracts
from weldqa.values.sizes import parse_size

ROUNDING = Decimal("0.02")  # the share by which two records of one thickness may differ
SQUARE = Decimal(90)  # the angle of a branch that states none
ROUND = "CHS"


class DrawnJoint(Protocol):
    """A joint's record or its facts."""

    @property
    def preparation(self) -> str: ...
    @property
    def depth(self) -> Decimal | None: ...
    @property
    def branch(self) -> str: ...
    @property
    def branch_width(self) -> Decimal | None: ...
    @property
    def branch_angle(self) -> Decimal | None: ...


def type_of(entry: WeldDossier, joint: JointFacts | None) -> str:
    return entry.weld.type or (joint.type if joint else "")


def work_of(
    entry: WeldDossier,
    joint: JointFacts | None,
    grades: tuple[Grade | None, ...],
    unknown_steels: tuple[str, ...],
    part_thicknesses: tuple[Decimal, ...] = (),
    fillers_logged: tuple[str, ...] = (),
    construction_code: str = "",
) -> Work:
    shape = _shape_of(entry, joint)
    return _work(shape, joint, grades, unknown_steels, part_thicknesses, fillers_logged, construction_code)


class LoggedShape(NamedTuple):
    """What a weld's own row says of the work."""

    type: str
    thickness: Decimal | None
    diameter: Decimal | None
    position: str
    rotated: bool | None
    measured_size: str


def _shape_of(entry: WeldDossier, joint: JointFacts | None) -> LoggedShape:
    weld = entry.weld
    return LoggedShape(
        type_of(entry, joint), weld.thickness, weld.diameter, weld.position, weld.rotated, weld.measured_size
    )


def _work(
    weld: LoggedShape,
    joint: JointFacts | None,
    grades: tuple[Grade | None, ...],
    unknown_steels: tuple[str, ...],
    part_thicknesses: tuple[Decimal, ...],
    fillers_logged: tuple[str, ...],
    construction_code: str,
    cets: tuple[Decimal | None, ...] = (),
) -> Work:
    size = (joint and joint.size) or (parse_size(weld.measured_size) if weld.measured_size else None)
    work = Work(
        type=weld.type,
        thickness=weld.thickness,
        diameter=weld.diameter,
        position=weld.position,
        rotated=terms.iso_position(weld.position) == "PA" or None if weld.rotated is None else weld.rotated,
        throat=size.throat if size else None,
        grades=grades,
        unknown_steels=unknown_steels,
        part_thicknesses=part_thicknesses,
        is_partial=False if joint else None,
        is_unsized_pipe=is_unsized_pipe(weld),
        fillers_logged=fillers_logged,
        cets=cets,
        construction_code=construction_code,
    )
    return as_drawn(work, joint) if joint else work


def is_unsized_pipe(weld: WeldRow | LoggedShape) -> bool:
    return weld.diameter is None and (weld.position in terms.PIPE_POSITIONS or bool(weld.rotated))


def as_drawn(work: Work, joint: DrawnJoint) -> Work:
    """The work with its joint's groove and branch."""
    if not (joint.preparation or joint.depth or joint.branch):
        return work
    sides = PREPARATIONS[joint.preparation].sides if joint.preparation else 1
    depth = joint.depth * sides if joint.depth and work.type == terms.BUTT else None
    diameter = work.diameter or (joint.branch_width if joint.branch == ROUND else None)
    return replace(
        work,
        diameter=diameter,
        preparation=joint.preparation,
        is_partial=depth is not None,
        groove_depth=depth,
        branch_angle=(joint.branch_angle or SQUARE) if joint.branch else None,
        is_unsized_pipe=work.is_unsized_pipe and diameter is None,
    )


def _mill_tests(library: Library, name: str, later: frozenset[Ref]) -> list[MillTest]:
    """`later` holds the certificates of what came only after the weld."""
    heat = library.heats.get(fold(name))
    certificates = (heat.certificates or heat.unnumbered) if heat else ()
    return [test for ref, test in certificates if ref not in later] or [test for _, test in certificates]


def other_thicknesses(
    certified: Iterable[Decimal | None], weld_type: str, thickness: Decimal | None
) -> tuple[Decimal, ...]:
    """Each thickness that a part may have, if it cannot be the weld's."""
    known = [product for product in certified if product]
    if thickness is None or any(abs(product - thickness) <= thickness * ROUNDING for product in known):
        return ()
    # A butt is as thick as its thinner part. A heat that is too thin for it has a finding of its own.
    return tuple(product for product in known if product > thickness or weld_type != terms.BUTT)


def cet_of(library: Library, heat: str, later: frozenset[Ref]) -> Decimal | None:
    """The highest of its certificates, rounded up so that most heats share an answer."""
    tests = _mill_tests(library, heat, later)
    analyses = [test.chemistry for test in tests if {"C", "Mn"} <= test.chemistry.keys()]
    highest = max((carbon_equivalent(analysis, EQUIVALENTS["CET"]) for analysis in analyses), default=None)
    return highest and highest.quantize(Decimal("0.01"), ROUND_CEILING)


def lowers_preheat(library: Library, revision: RevisionFacts) -> bool:
    specified = revision.wps.demands.preheat_min
    tested = [pqr.coupon.preheat for name in revision.pqrs if (pqr := library.pqrs.get(fold(name)))]
    return specified is not None and any(preheat is not None and preheat > specified for preheat in tested)


class WorkReader:
    """Describes each weld of a project. It leaves out what no rule would read, so that more welds are alike."""

    def __init__(self, project: ProjectFacts, library: Library) -> None:
        self.project, self.library = project, library
        self._work = cache(_work)
        self._other_thicknesses = cache(self._thicknesses_of_part)
        self._fillers = cache(self._fillers_logged)
        self._cet = cache(partial(cet_of, library))
        self._lowers_preheat = cache(partial(lowers_preheat, library))
        self._has_several_fillers = cache(lambda revision: len(revision.wps.every_filler) > 1)
        self._construction_code = cache(self._code_of)

    def work(
        self, entry: WeldDossier, joint: JointFacts | None, steels: PartSteels, revision: RevisionFacts | None
    ) -> Work:
        weld, shape, later = entry.weld, _shape_of(entry, joint), steels.later
        first = self._other_thicknesses(weld.heat_1, steels.came_in[0], shape.type, shape.thickness, later)
        second = self._other_thicknesses(weld.heat_2, steels.came_in[1], shape.type, shape.thickness, later)
        parts = tuple(sorted({*first, *second})) if first or second else ()
        fillers = self._fillers(entry.metals[1]) if revision and self._has_several_fillers(revision) else ()
        cets: tuple[Decimal | None, ...] = ()
        if revision and self._lowers_preheat(revision):
            cets = (self._cet(weld.heat_1, later), self._cet(weld.heat_2, later))
        code = self._construction_code(joint)
        return self._work(shape, joint, steels.grades, steels.unknown, parts, fillers, code, cets)

    def _code_of(self, joint: JointFacts | None) -> str:
        """An execution class belongs to EN 1090-2."""
        has_class = self.project.execution_class or (joint and joint.execution_class)
        return self.project.contract.code or (contracts.EN_1090_2 if has_class else "")

    def _thicknesses_of_part(
        self,
        heat: str,
        delivery: DeliveryFacts | None,
        weld_type: str,
        thickness: Decimal | None,
        later: frozenset[Ref],
    ) -> tuple[Decimal, ...]:
        certified = [test.thickness for test in _mill_tests(self.library, heat, later)]
        if delivery and delivery.thickness:
            certified = [delivery.thickness]
        return other_thicknesses(certified, weld_type, thickness)

    def _fillers_logged(self, names: tuple[str, ...]) -> tuple[str, ...]:
        batches = filter(None, (self.library.batches.get(fold(name)) for name in names))
        return tuple(sorted({filler for batch in batches if not batch.consumable for filler in batch.fillers}))
