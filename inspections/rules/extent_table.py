"""Which extent of examination and which hold time a joint takes: its own, the project's table's, or its class's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from inspections.rules.facts import Extent, JointFacts, Ref
from procedures.codes import en_1090_2, terms
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.contracts import Contract

USUAL_CATEGORIES = {terms.BUTT: en_1090_2.BUTT, terms.FILLET: en_1090_2.FILLET}
# What is not known is tried at both of these. If the answers agree, it does not matter.
SMALLEST, LARGEST = 0, 1000


@dataclass(frozen=True)
class ExtentTableRow:
    """A row of the project's own table. The first that fits a joint counts."""

    number: str = ""
    type: str = ""
    category: str = ""
    thickness_min: Decimal | None = None
    ndt: tuple[str, ...] = ()  # each as `UT 20%`
    hold_time: Decimal | None = None


@dataclass(frozen=True)
class StatedJoint:
    """What a joint's record states that bears on its examination, besides its type, size and depth."""

    category: str = ""
    thickness: Decimal | None = None
    steels: tuple[str, ...] = ()
    ndt: tuple[str, ...] = ()
    hold_time: Decimal | None = None


def with_extent(
    joint: JointFacts, stated: StatedJoint, table: Sequence[ExtentTableRow], catalogue: Catalogue
) -> JointFacts:
    """The joint with its own extent, or else that of the table. An execution class sets a floor under either."""
    stated = replace(stated, category=stated.category or USUAL_CATEGORIES.get(joint.type, ""))
    row, surely_fits = _first_row(joint, stated, table)
    execution_class = joint.execution_class
    extents = list(map(_read_extent, stated.ndt or (row.ndt if surely_fits else ())))
    doubts = {}  # each one's words, by its name among a finding's facts
    if not surely_fits and (not stated.ndt or (stated.hold_time is None and row.hold_time)):
        doubts["table-row"] = tr("it is not known whether rule {rule} fits it", rule=row.number)
    if execution_class and stated.category:
        least, most = (_percent_by_class(joint, stated, catalogue, unknown) for unknown in (SMALLEST, LARGEST))
        on_surface = joint.type == terms.FILLET or joint.depth or stated.category == en_1090_2.FILLET
        if least:
            method = "MT/PT" if on_surface else "UT/RT"
            extents.append(Extent(method, Decimal(least), en_1090_2.EXTENT_CLAUSE, confirmed=False))
        if least != most:
            doubts["steel-or-size"] = tr("under {exc} that takes its steel, thickness and size", exc=execution_class)
    elif execution_class:
        doubts["category"] = tr("it has no type or category")
    if execution_class == "EXC4" and not (stated.ndt or row.ndt):
        doubts["own-extent"] = tr("EXC4 takes an extent for each joint")
    return replace(
        joint,
        extents=tuple(extents),
        hold_hours=row.hold_time if stated.hold_time is None and surely_fits else stated.hold_time,
        doubt=listed(doubts.values()),
        doubt_codes=tuple(doubts),
        stricter_from=_stricter_from(joint, stated, table),
    )


def stand_ins(
    project: Ref,
    contract: Contract,
    execution_class: str,
    joints: Mapping[str, JointFacts],
    table: Sequence[ExtentTableRow],
    catalogue: Catalogue,
) -> dict[str, JointFacts]:
    """By type of weld, the joint that gives the extent of welds that name none."""
    has_extents = table or any(joint.extents for joint in joints.values())
    by_type = {}
    for weld_type in (terms.BUTT, terms.FILLET, ""):
        ref = project._replace(name=f"(any {weld_type or 'other'})")
        bare = JointFacts(ref, weld_type, None, (), (), None, execution_class=execution_class)
        joint = with_extent(bare, StatedJoint(), table, catalogue)
        if weld_type == terms.BUTT and contract.construction_code.asks_for_radiography and not has_extents:
            doubt = tr("{code} asks for a share of radiography; give it as an extent rule", code=contract.code)
            joint = replace(joint, doubt=doubt, doubt_codes=("radiography",))
        by_type[weld_type] = joint
    return by_type


def _read_extent(text: str) -> Extent:
    method, percent = text.removesuffix("%").split()
    return Extent(method, Decimal(percent))


def _first_row(joint: JointFacts, stated: StatedJoint, table: Sequence[ExtentTableRow]) -> tuple[ExtentTableRow, bool]:
    """The first row that may fit, and whether it surely does. With none, an empty row."""
    for row in table:
        fits = _fits(row, joint, stated)
        if fits is not False:
            return row, fits is True
    return ExtentTableRow(), True


def _fits(row: ExtentTableRow, joint: JointFacts, stated: StatedJoint) -> bool | None:
    """Whether the row is for this joint, or None if the joint leaves that open."""
    answers = []
    for given, asked in ((joint.type, row.type), (stated.category, row.category)):
        if asked:
            answers.append(given == asked if given else None)
    if row.thickness_min:
        answers.append(stated.thickness >= row.thickness_min if stated.thickness else None)
    if False in answers:
        return False
    return None if None in answers else True


def _percent_by_class(joint: JointFacts, stated: StatedJoint, catalogue: Catalogue, unknown: int) -> int:
    yields = ((grade and grade.nominal_yield) or unknown for grade in map(catalogue.grade, stated.steels))
    return en_1090_2.extent(
        joint.execution_class,
        stated.category,
        throat=joint.size.throat if joint.size else Decimal(unknown),
        thickness=stated.thickness or Decimal(unknown),
        nominal_yield=max(yields, default=unknown),
    )


def _stricter_from(joint: JointFacts, stated: StatedJoint, table: Sequence[ExtentTableRow]) -> Decimal | None:
    """The least thickness above the joint's own at which its extent would be another."""
    if not stated.thickness:
        return None
    limits = [row.thickness_min for row in _passed_over(joint, stated, table)]
    if stated.category == en_1090_2.FILLET and joint.execution_class > "EXC1":
        limits.append(en_1090_2.HEAVY_FROM)
    return min((limit for limit in limits if limit and limit > stated.thickness), default=None)


def _passed_over(joint: JointFacts, stated: StatedJoint, table: Sequence[ExtentTableRow]) -> Iterator[ExtentTableRow]:
    """The rows that would come first if the joint were thicker."""
    if stated.ndt:
        return
    for row in table:
        if _fits(row, joint, stated) is not False:
            return
        if row.type in ("", joint.type) and row.category in ("", stated.category):
            yield row
