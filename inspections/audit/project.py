"""Loads what a project holds beside its log, in a number of queries that does not grow with it."""

from collections.abc import Iterable, Sequence

from inspections.audit.joints import load_joints, load_stand_ins
from inspections.audit.library import named, ref_to
from inspections.audit.library.lookups import of_project
from inspections.audit.mentions import load_mentions, load_mentions_of_project
from inspections.audit.plans import gates_of
from inspections.audit.report_facts import load_reports
from inspections.audit.reviews import load_reviews
from inspections.models import CutPart
from inspections.rules import facts, log_rows
from inspections.rules.facts import Ref
from weldqa.materials.models import StockItem
from weldqa.projects.models import Project
from weldqa.sheets.models import ImportedSheet
from weldqa.text.prose import fold


def load_project(
    project: Project,
    welds: Sequence[log_rows.WeldRow],
    examinations: Sequence[log_rows.ExaminationRow],
    *,
    is_whole: bool = True,
) -> facts.ProjectFacts:
    """Of its parts and reports, only those that these welds and examinations name are loaded.

    Unless `is_whole`, its heat treatments, samples and the NCRs and reviews of welds are left out.
    """
    joints = load_joints(project)
    incomplete = ImportedSheet.objects.live().filter(home=project.pk).exclude(left_out=())
    return facts.ProjectFacts(
        units=project.units,
        quality_level=project.quality_level,
        every_welder_sampled=project.contract.construction_code.samples_every_welder,
        joints=joints,
        execution_class=project.execution_class,
        visual_limits=project.visual_limits,
        cuts=load_cuts(project, welds) if welds else {},
        reports=load_reports(project, (row.report for row in examinations)) if examinations else {},
        mentions=list(load_mentions(project) if is_whole else load_mentions_of_project(project)),
        gates=list(gates_of(project)),
        contract=project.contract,
        stand_ins=load_stand_ins(project, joints),
        left_out={ref_to(sheet): sheet.left_out for sheet in incomplete},
        visual_first=bool(project.visual_first),
        reviews=load_reviews(project, is_whole=is_whole),
    )


def load_cuts(project: Project, welds: Iterable[log_rows.WeldRow] | None) -> dict[str, facts.PartFacts]:
    if welds is None:
        return cuts_of(list(named(CutPart, None).filter(project=project)))
    return cuts_of(of_project(project, named(CutPart, {name for weld in welds for name in (weld.part_1, weld.part_2)})))


def cuts_of(parts: Sequence[CutPart]) -> dict[str, facts.PartFacts]:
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
