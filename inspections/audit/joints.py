"""Loads a project's joints with the calculations in force, in a fixed number of queries."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from calculations.methods.definitions import as_built
from calculations.models import Calculation, Joint, Run, in_force
from calculations.services.details import groove_of_joint
from inspections.audit.library import ref_to
from inspections.models import ExtentRule
from inspections.rules import facts
from inspections.rules.extent_table import ExtentTableRow, StatedJoint, stand_ins, with_extent
from weldqa.materials.catalogue import stored_catalogue
from weldqa.projects.models import Project
from weldqa.text.language import english, tr
from weldqa.text.prose import fold
from weldqa.values import contracts
from weldqa.values.checks import Range
from weldqa.values.quantities import INCH, MM_PER_INCH
from weldqa.values.sizes import parse_size

MEASURES = {"Root gap": "gap", "Included angle": "angle", "Root face": "root_face"}  # with each one's field


def load_joints(project: Project) -> dict[str, facts.JointFacts]:
    runs = {run.digest: run for run in Run.objects.live().filter(project=project)}
    stored = list(Calculation.objects.live().filter(project=project))
    repeats = [calculation for calculation in stored if calculation.as_built_of]
    calculations = {key: _with_repeats(calculation, repeats, runs) for key, calculation in in_force(stored).items()}
    table, catalogue = _load_extent_table(project), stored_catalogue()
    joints = {}
    for joint in Joint.objects.live().filter(project=project):
        designed = facts.JointFacts(
            ref=ref_to(joint),
            type=joint.type,
            size=parse_size(joint.size) if joint.size else None,
            calculations=tuple(calculations.get(fold(name)) or _not_on_record(name) for name in joint.calculations),
            extents=(),
            hold_hours=None,
            share=joint.length / joint.pitch if joint.length and joint.pitch else Decimal(1),
            depth=joint.depth,
            fatigue_detail=joint.fatigue_detail,
            execution_class=joint.execution_class or project.execution_class,
            tolerances=_tolerances(joint),
        )
        stated = StatedJoint(joint.category, joint.thickness, joint.steels, joint.ndt, joint.hold_time)
        joints[joint.key] = with_extent(designed, stated, table, catalogue)
    return joints


def load_stand_ins(project: Project, joints: Mapping[str, facts.JointFacts]) -> dict[str, facts.JointFacts]:
    """Where the contract asks for no joints, the project's table gives the extent for each type of weld."""
    if project.contract.requires(contracts.DESIGN):
        return {}
    table, catalogue = _load_extent_table(project), stored_catalogue()
    return stand_ins(ref_to(project), project.contract, project.execution_class, joints, table, catalogue)


def _load_extent_table(project: Project) -> list[ExtentTableRow]:
    return [
        ExtentTableRow(rule.number, rule.type, rule.category, rule.thickness_min, rule.ndt, rule.hold_time)
        for rule in ExtentRule.objects.live().filter(project=project)
    ]


def _not_on_record(name: str) -> facts.CalculationFacts:
    return facts.CalculationFacts(facts.Ref("calculations", name), tr("is not on record"))


def _tolerances(joint: Joint) -> dict[str, Range]:
    groove = groove_of_joint(joint)
    if not groove:
        return {}
    tolerances = {}
    for measure in groove.measures:
        if field := MEASURES.get(english(measure.name)):
            low, high = measure.value - measure.under, measure.value + measure.over
            tolerances[field] = Range(Decimal(f"{low:.6f}"), Decimal(f"{high:.6f}"))
    return tolerances


def calculation_facts(calculation: Calculation, run: Run | None) -> facts.CalculationFacts:
    ref = ref_to(calculation)._replace(name=calculation.name)  # as a joint cites it
    if run is None:
        return facts.CalculationFacts(ref, tr("has not run yet"))
    if run.refusal:
        return facts.CalculationFacts(ref, tr("was refused ({refusal})", refusal=run.refusal), is_refused=True)
    sheet = run.sheet
    results, mm = sheet["results"], float(MM_PER_INCH) if sheet["units"] == INCH else 1
    failed = [check for check in sheet["checks"] if not check["holds"]]
    names = ("least_throat", "greatest_throat", "continuous_throat")
    return facts.CalculationFacts(
        ref=ref,
        failed=tuple((check["name"], check["clause"], check["utilisation"]) for check in failed),
        utilisation=results.get("utilisation"),
        issued=calculation.issued,
        premises=run.premises,
        **{name: results[name] * mm for name in names if name in results},
    )


def _with_repeats(
    calculation: Calculation, repeats: Sequence[Calculation], runs: Mapping[str, Run]
) -> facts.CalculationFacts:
    """The calculation with its repeats as built. One counts only while it is this very calculation at another size."""
    original = calculation_facts(calculation, runs.get(calculation.digest))
    by_size = {}
    for repeat in repeats:
        if fold(repeat.as_built_of) != calculation.key or repeat.files != calculation.files:
            continue
        size = parse_size(repeat.as_built_size)
        if repeat.definition == as_built(calculation.definition, size, original.premises.chosen):
            by_size[size] = calculation_facts(repeat, runs.get(repeat.digest))
    return replace(original, as_built=by_size)
