"""Loads what a project holds beside its log, in a number of queries that does not grow with it."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import TypeVar

from inspections.audit.concessions import load_concessions
from inspections.audit.joints import load_joints, load_stand_ins
from inspections.audit.library import named, ref_to
from inspections.audit.plans import gates_of
from inspections.models import CutPart, HeatTreatment, Nonconformance, Report, Selection, WrittenProcedure
from inspections.rules import facts, log_rows
from inspections.rules.facts import Ref
from weldqa.materials.models import StockItem
from weldqa.projects.models import B31_3, Project, ProjectRecord
from weldqa.records.models import Attachment, RecordQuerySet
from weldqa.records.registry import kind_of
from weldqa.sheets.models import ImportedSheet
from weldqa.text.prose import fold
from weldqa.values.checks import Range

R = TypeVar("R", bound=ProjectRecord)


def load_project(
    project: Project, welds: Sequence[log_rows.WeldRow], examinations: Sequence[log_rows.ExaminationRow]
) -> facts.ProjectFacts:
    """With the parts and reports that these name."""
    joints = load_joints(project)
    incomplete = ImportedSheet.objects.live().filter(home=project.pk).exclude(left_out=())
    return facts.ProjectFacts(
        units=project.units,
        quality_level=project.quality_level,
        every_welder_sampled=project.contract.code == B31_3,
        joints=joints,
        execution_class=project.execution_class,
        visual_limits=project.visual_limits,
        cuts=load_cuts(project, welds),
        reports=_reports(project, (each.report for each in examinations)),
        mentions=list(_mentions(project)),
        gates=list(gates_of(project)),
        contract=project.contract,
        stand_ins=load_stand_ins(project, joints),
        left_out={ref_to(each): each.left_out for each in incomplete},
    )


def _own(model: type[R], project: Project) -> RecordQuerySet[R]:
    return kind_of(model).records().live().filter(project=project)


def load_cuts(project: Project, welds: Iterable[log_rows.WeldRow] | None) -> dict[str, facts.PartFacts]:
    names = None if welds is None else {name for weld in welds for name in (weld.part_1, weld.part_2)}
    parts = list(named(CutPart, names).filter(project=project))
    stock: dict[str, StockItem] = {}
    wanted = {fold(each.stock) for each in parts} - {""}
    while found := {each.key: each for each in named(StockItem, wanted) if each.key not in stock} if wanted else {}:
        stock |= found
        wanted = {fold(each.cut_from) for each in found.values()} - {"", *stock}
    return {part.key: _cut(part, stock) for part in parts}


def _cut(part: CutPart, stock: dict[str, StockItem]) -> facts.PartFacts:
    line: list[StockItem] = []
    name = part.stock
    while (item := stock.get(fold(name))) and item not in line:
        line.append(item)
        name = item.cut_from
    heats = {fold(heat): heat for heat in (part.heat, *(each.heat for each in line)) if heat}
    refs = (*map(ref_to, line), *[Ref("stock", name)] * bool(name and not item))
    delivery = next((each.delivery for each in line if each.delivery), "")
    return facts.PartFacts(ref_to(part), part.assembly, tuple(heats.values()), delivery, refs)


def _reports(project: Project, names: Iterable[str]) -> dict[str, facts.ReportFacts]:
    reports = list(named(Report, names).filter(project=project))
    written = list(named(WrittenProcedure, (each.procedure for each in reports))) if reports else []

    def followed(report: Report) -> Ref:
        day = report.date or date.max
        own = (
            each for each in written if each.key == fold(report.procedure) and each.approved and each.approved <= day
        )
        in_force = next((each for each in own if not each.withdrawn or day < each.withdrawn), None)
        return Ref("written-procedures", report.procedure, in_force.pk if in_force else None)

    return {
        each.key: facts.ReportFacts(
            *(ref_to(each), each.method, each.date, each.inspector, each.instruments),
            *(each.quality_level, each.visual_limits, each.hardness_max, each.alloy),
            followed(each) if each.procedure else None,
        )
        for each in reports
    }


def _mentions(project: Project) -> Iterator[facts.Mention]:
    charts = Attachment.objects.live().filter(parent_model=kind_of(HeatTreatment).label)
    treatments = list(_own(HeatTreatment, project))
    charted = set(charts.values_list("parent_id", flat=True)) if treatments else set()
    for each in treatments:
        held = (Range(*each.temperature), each.time)
        yield facts.TreatmentFacts(
            ref_to(each), each.welds, each.date, *held, each.machines, each.pk in charted, each.readings()
        )
    yield from (
        facts.NonconformanceFacts(ref_to(each), each.welds, not each.closed, each.description, each.disposition)
        for each in _own(Nonconformance, project)
    )
    yield from (facts.SelectionFacts(ref_to(each), each.welds, each.method) for each in _own(Selection, project))
    yield from load_concessions(project)
