"""Loads a project's joints with the calculations in force, in a fixed number of queries."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import takewhile
from typing import Any

from calculations.methods.definitions import as_built
from calculations.models import Calculation, Joint, Run, in_force
from calculations.services.details import groove_of_joint
from inspections.audit.library import ref_to
from inspections.models import ExtentRule
from inspections.rules import facts
from procedures.codes import en_1090_2, terms
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.projects.models import Project
from weldqa.text.language import english, tr
from weldqa.text.prose import fold, listed
from weldqa.values import contracts
from weldqa.values.checks import Range
from weldqa.values.quantities import INCH, MM_PER_INCH
from weldqa.values.sizes import parse_size


def load_joints(project: Project) -> dict[str, facts.JointFacts]:
    runs = {run.digest: run for run in Run.objects.live().filter(project=project)}
    stored = list(Calculation.objects.live().filter(project=project))
    repeats = [each for each in stored if each.as_built_of]
    calculations = {key: _with_repeats(each, repeats, runs) for key, each in in_force(stored).items()}
    rules, catalogue = list(ExtentRule.objects.live().filter(project=project)), stored_catalogue()
    return {
        joint.key: facts.JointFacts(
            ref=ref_to(joint),
            type=joint.type,
            size=parse_size(joint.size) if joint.size else None,
            calculations=tuple(
                calculations.get(fold(name))
                or facts.CalculationFacts(facts.Ref("calculations", name), tr("is not on record"))
                for name in joint.calculations
            ),
            **_examination(joint, rules, joint.execution_class or project.execution_class, catalogue),
            tolerances=_tolerances(joint),
            share=joint.length / joint.pitch if joint.length and joint.pitch else Decimal(1),
            depth=joint.depth,
            fatigue_detail=joint.fatigue_detail,
        )
        for joint in Joint.objects.live().filter(project=project)
    }


def load_stand_ins(project: Project, joints: Mapping[str, facts.JointFacts]) -> dict[str, facts.JointFacts]:
    """Where the contract asks for no joints, the project's table gives the extent for each type of weld."""
    if project.contract.requires(contracts.DESIGN):
        return {}
    rules, catalogue = list(ExtentRule.objects.live().filter(project=project)), stored_catalogue()
    has_extents = rules or any(joint.extents for joint in joints.values())
    stand_ins = {}
    for weld_type in (terms.BUTT, terms.FILLET, ""):
        examination = _examination(Joint(type=weld_type), rules, project.execution_class, catalogue)
        if weld_type == terms.BUTT and project.contract.code == contracts.B31_3 and not has_extents:
            examination["doubt"] = tr("ASME B31.3 asks for a share of radiography; give it as an extent rule")
        ref = ref_to(project)._replace(name=f"(any {weld_type or 'other'})")
        stand_ins[weld_type] = facts.JointFacts(ref=ref, type=weld_type, size=None, calculations=(), **examination)
    return stand_ins


def _examination(
    joint: Joint, rules: Sequence[ExtentRule], execution_class: str, catalogue: Catalogue
) -> dict[str, Any]:
    """The joint's own extent, or else that of the project's table. An execution class sets a floor under either."""
    category = joint.category or {terms.BUTT: en_1090_2.BUTT, terms.FILLET: en_1090_2.FILLET}.get(joint.type, "")
    answers = [(rule, _fits(rule, joint, category)) for rule in rules]
    rule, is_sure = next((each for each in answers if each[1] is not False), (ExtentRule(), True))
    stated = (text.removesuffix("%").split() for text in joint.ndt or (rule.ndt if is_sure else ()))
    extents = [facts.Extent(method, Decimal(percent)) for method, percent in stated]
    doubts = []
    if not is_sure and (not joint.ndt or (joint.hold_time is None and rule.hold_time)):
        doubts.append(tr("it is not known whether rule {rule} fits it", rule=rule))
    if execution_class and category:
        least, most = (_by_class(joint, execution_class, category, catalogue, unknown) for unknown in (0, 1000))
        on_surface = joint.type == terms.FILLET or joint.depth or category == en_1090_2.FILLET
        method = "MT/PT" if on_surface else "UT/RT"
        extents += [facts.Extent(method, Decimal(least), en_1090_2.EXTENT_CLAUSE, False)] * bool(least)
        if least != most:
            doubts.append(tr("under {exc} that takes its steel, thickness and size", exc=execution_class))
    doubts += [tr("it has no type or category")] * bool(execution_class and not category)
    doubts += [tr("EXC4 takes an extent for each joint")] * (execution_class == "EXC4" and not (joint.ndt or rule.ndt))
    hold = joint.hold_time if joint.hold_time is not None or not is_sure else rule.hold_time
    limits = [each.thickness_min for each in _passed_over(joint, rules, category)]
    limits += [en_1090_2.HEAVY_FROM] * (category == en_1090_2.FILLET and execution_class > "EXC1")
    return {
        "extents": tuple(extents),
        "hold_hours": hold,
        "execution_class": execution_class,
        "doubt": listed(doubts),
        "stricter_from": min((each for each in limits if each and each > (joint.thickness or each)), default=None),
    }


def _passed_over(joint: Joint, rules: Sequence[ExtentRule], category: str) -> Iterator[ExtentRule]:
    """Those that would come first, if the joint were thicker."""
    missed = takewhile(lambda rule: _fits(rule, joint, category) is False, () if joint.ndt else rules)
    return (each for each in missed if each.type in ("", joint.type) and each.category in ("", category))


def _fits(rule: ExtentRule, joint: Joint, category: str) -> bool | None:
    """None if the joint leaves it open."""
    answers = [
        own == asked if own else None for own, asked in ((joint.type, rule.type), (category, rule.category)) if asked
    ]
    answers += [joint.thickness >= rule.thickness_min if joint.thickness else None] if rule.thickness_min else []
    return False not in answers and (None if None in answers else True)


def _by_class(joint: Joint, execution_class: str, category: str, catalogue: Catalogue, unknown: int) -> int:
    yields = ((grade and grade.nominal_yield) or unknown for grade in map(catalogue.grade, joint.steels))
    throat, thickness = (
        parse_size(joint.size).throat if joint.size else Decimal(unknown),
        joint.thickness or Decimal(unknown),
    )
    return en_1090_2.extent(
        execution_class, category, throat=throat, thickness=thickness, nominal_yield=max(yields, default=unknown)
    )


def _tolerances(joint: Joint) -> dict[str, Range]:
    names, groove = {"Root gap": "gap", "Included angle": "angle", "Root face": "root_face"}, groove_of_joint(joint)
    measures = {english(each.name): each for each in (groove.measures if groove else ())}
    return {
        names[name]: Range(Decimal(f"{each.value - each.under:.6f}"), Decimal(f"{each.value + each.over:.6f}"))
        for name, each in measures.items()
        if name in names
    }


def calculation_facts(calculation: Calculation, run: Run | None) -> facts.CalculationFacts:
    ref = ref_to(calculation)._replace(name=calculation.name)  # as a joint cites it
    if run is None or run.refusal:
        return facts.CalculationFacts(
            ref, tr("was refused ({refusal})", refusal=run.refusal) if run else tr("has not run yet")
        )
    sheet = run.sheet
    results, mm = sheet["results"], float(MM_PER_INCH) if sheet["units"] == INCH else 1
    names = ("least_throat", "greatest_throat", "continuous_throat")
    return facts.CalculationFacts(
        ref=ref,
        failed=tuple((c["name"], c["clause"], c["utilisation"]) for c in sheet["checks"] if not c["holds"]),
        utilisation=results.get("utilisation"),
        issued=calculation.issued,
        premises=run.premises,
        **{name: results[name] * mm for name in names if name in results},
    )


def _with_repeats(
    calculation: Calculation, repeats: Sequence[Calculation], runs: Mapping[str, Run]
) -> facts.CalculationFacts:
    """A repeat counts only while it is this very calculation, at another size."""
    sized = ((parse_size(each.as_built_size), each) for each in repeats if fold(each.as_built_of) == calculation.key)
    original = calculation_facts(calculation, runs.get(calculation.digest))
    own = {
        size: calculation_facts(each, runs.get(each.digest))
        for size, each in sized
        if each.files == calculation.files
        and each.definition == as_built(calculation.definition, size, original.premises.chosen)
    }
    return replace(original, as_built=own)
