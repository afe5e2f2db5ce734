"""Loads the records that name several welds: heat treatments, NCRs, samples and concessions."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TypeVar

from inspections.audit.concessions import load_concessions
from inspections.audit.library import ref_to
from inspections.models import HeatTreatment, Nonconformance, RecordReview, Selection
from inspections.rules import facts
from weldqa.projects.models import Project, ProjectRecord
from weldqa.records.models import Attachment, CitationLink, RecordQuerySet
from weldqa.records.registry import kind_of
from weldqa.values.checks import Range

R = TypeVar("R", bound=ProjectRecord)


def _of_project(model: type[R], project: Project) -> RecordQuerySet[R]:
    return kind_of(model).records().live().filter(project=project)


def nonconformance_facts(ncr: Nonconformance) -> facts.NonconformanceFacts:
    return facts.NonconformanceFacts(
        ref_to(ncr),
        ncr.welds,
        is_open=not ncr.closed,
        description=ncr.description,
        disposition=ncr.disposition,
        raised=ncr.raised,
        closed=ncr.closed,
        concession=ncr.concession,
    )


def load_mentions(project: Project) -> Iterator[facts.Mention]:
    yield from _treatments(_of_project(HeatTreatment, project))
    yield from map(nonconformance_facts, _of_project(Nonconformance, project))
    yield from map(_selection_facts, _of_project(Selection, project))
    yield from load_concessions(project)


def load_mentions_of_project(project: Project) -> Iterator[facts.Mention]:
    """Those that the findings about joints and about the project itself need. They do not grow with the log."""
    yield from map(nonconformance_facts, _of_project(Nonconformance, project).filter(welds=""))
    yield from load_concessions(project)


def records_naming(project: Project, families: Collection[str]) -> dict[type[ProjectRecord], set[int]]:
    """The ids of the heat treatments, NCRs, samples and reviews that name a weld of these families, by model."""
    models: dict[str, type[ProjectRecord]] = {
        kind_of(model).slug: model for model in (HeatTreatment, Nonconformance, Selection, RecordReview)
    }
    naming: dict[type[ProjectRecord], set[int]] = {model: set() for model in models.values()}
    links = CitationLink.objects.filter(source_kind__in=models, field="welds", lookup_key__among=families)
    for slug, pk in links.filter(project_id=project.pk).values_list("source_kind", "source_id"):
        naming[models[slug]].add(pk)
    return naming


def load_mentions_of_welds(project: Project, naming: Mapping[type[ProjectRecord], set[int]]) -> Iterator[facts.Mention]:
    """The others, by the ids that `records_naming` gave."""

    def found(model: type[R]) -> Iterable[R]:
        pks = naming[model]
        return _of_project(model, project).filter(pk__in=pks) if pks else ()

    yield from _treatments(found(HeatTreatment))
    yield from map(nonconformance_facts, found(Nonconformance))
    yield from map(_selection_facts, found(Selection))


def _selection_facts(selection: Selection) -> facts.SelectionFacts:
    return facts.SelectionFacts(ref_to(selection), selection.welds, selection.method, selection.date)


def _treatments(records: Iterable[HeatTreatment]) -> Iterator[facts.TreatmentFacts]:
    treatments = list(records)
    if not treatments:
        return
    charts = Attachment.objects.live().filter(
        parent_model=kind_of(HeatTreatment).label, parent_id__in=[treatment.pk for treatment in treatments]
    )
    charted = set(charts.values_list("parent_id", flat=True))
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
            heating_rate=treatment.heating_rate,
            cooling_rate=treatment.cooling_rate,
            units=treatment.units,
        )
