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
from weldqa.projects.models import Project, ProjectRecord
from weldqa.records.models import Attachment, RecordQuerySet
from weldqa.records.registry import kind_of
from weldqa.sheets.models import ImportedSheet
from weldqa.text.prose import fold
from weldqa.values.checks import Range

R = TypeVar("R", bound=ProjectRecord)


def load_project(
    project: Project, welds: Sequence[log_rows.WeldRow], examinations: Sequence[log_rows.ExaminationRow]
) -> facts.ProjectFacts:
    """Of its parts and reports, only those that these welds and examinations name are loaded."""
    joints = load_joints(project)
    incomplete = ImportedSheet.objects.live().filter(home=project.pk).exclude(left_out=())
    return facts.ProjectFacts(
        units=project.units,
        quality_level=project.quality_level,
        every_welder_sampled=project.contract.construction_code.samples_every_welder,
        joints=joints,
        execution_class=project.execution_class,
        visual_limits=project.visual_limits,
        cuts=load_cuts(project, welds),
        reports=_reports(project, (examination.report for examination in examinations)),
        mentions=list(_mentions(project)),
        gates=list(gates_of(project)),
        contract=project.contract,
        stand_ins=load_stand_ins(project, joints),
        left_out={ref_to(sheet): sheet.left_out for sheet in incomplete},
    )


def _of_project(model: type[R], project: Project) -> RecordQuerySet[R]:
    return kind_of(model).records().live().filter(project=project)


def load_cuts(project: Project, welds: Iterable[log_rows.WeldRow] | None) -> dict[str, facts.PartFacts]:
    names = None if welds is None else {name for weld in welds for name in (weld.part_1, weld.part_2)}
    parts = list(named(CutPart, names).filter(project=project))
    stock: dict[str, StockItem] = {}
    wanted = {fold(part.stock) for part in parts} - {""}
    while wanted:  # back through the offcuts, a generation at a time
        found = {item.key: item for item in named(StockItem, wanted) if item.key not in stock}
        stock |= found
        wanted = {fold(item.cut_from) for item in found.values()} - {"", *stock}
    return {part.key: _cut(part, stock) for part in parts}


def _cut(part: CutPart, stock: dict[str, StockItem]) -> facts.PartFacts:
    line: list[StockItem] = []
    name = part.stock
    while (item := stock.get(fold(name))) and item not in line:
        line.append(item)
        name = item.cut_from
    heats = {fold(heat): heat for heat in (part.heat, *(plate.heat for plate in line)) if heat}
    refs = tuple(map(ref_to, line))
    if name and not item:
        refs += (Ref("stock", name),)
    delivery = next((plate.delivery for plate in line if plate.delivery), "")
    return facts.PartFacts(ref_to(part), part.assembly, tuple(heats.values()), delivery, refs)


def _reports(project: Project, names: Iterable[str]) -> dict[str, facts.ReportFacts]:
    reports = list(named(Report, names).filter(project=project))
    written = list(named(WrittenProcedure, (report.procedure for report in reports))) if reports else []

    def followed(report: Report) -> Ref:
        day = report.date or date.max
        for revision in written:
            is_approved = revision.key == fold(report.procedure) and revision.approved and revision.approved <= day
            if is_approved and (not revision.withdrawn or day < revision.withdrawn):
                return Ref("written-procedures", report.procedure, revision.pk)
        return Ref("written-procedures", report.procedure)

    return {
        report.key: facts.ReportFacts(
            ref=ref_to(report),
            method=report.method,
            day=report.date,
            inspector=report.inspector,
            instruments=report.instruments,
            quality_level=report.quality_level,
            visual_limits=report.visual_limits,
            hardness_max=report.hardness_max,
            alloy=report.alloy,
            procedure=followed(report) if report.procedure else None,
        )
        for report in reports
    }


def _mentions(project: Project) -> Iterator[facts.Mention]:
    charts = Attachment.objects.live().filter(parent_model=kind_of(HeatTreatment).label)
    treatments = list(_of_project(HeatTreatment, project))
    charted = set(charts.values_list("parent_id", flat=True)) if treatments else set()
    for treatment in treatments:
        yield facts.TreatmentFacts(
            ref_to(treatment),
            treatment.welds,
            treatment.date,
            Range(*treatment.temperature),
            treatment.time,
            treatment.machines,
            treatment.pk in charted,
            treatment.readings(),
        )
    for ncr in _of_project(Nonconformance, project):
        yield facts.NonconformanceFacts(ref_to(ncr), ncr.welds, not ncr.closed, ncr.description, ncr.disposition)
    for selection in _of_project(Selection, project):
        yield facts.SelectionFacts(ref_to(selection), selection.welds, selection.method)
    yield from load_concessions(project)
