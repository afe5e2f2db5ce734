"""What outsiders are shown of materials. Jobs share heats and batches, and their orders are their own business."""

from django.db.models import Exists, OuterRef, Q

from weldqa.materials.models import (
    Baking,
    Batch,
    Delivery,
    Filler,
    Heat,
    Issue,
    MaterialRecall,
    MillCertificate,
    Steel,
    StockItem,
)
from weldqa.records.access import Actor
from weldqa.records.models import CitationLink
from weldqa.records.projections import FileAccess, Projection, register_projection
from weldqa.records.registry import KINDS, kind_of


def _traced_to_their_welds(actor: Actor) -> Q:
    """Until a project has been audited again, an earlier release's results list every delivery of its heats."""
    links = CitationLink.objects.filter(
        source_kind="welds", project_id__in=list(actor.project_roles), target_kind=kind_of(Delivery).slug
    )
    return Q(Exists(links.filter(target_id=OuterRef("pk"))))


def _to_their_welders(actor: Actor) -> Q:
    welders = KINDS["welders"].records().visible_to(actor).values("pk")
    links = CitationLink.objects.filter(
        source_kind=kind_of(Issue).slug, field="welder", target_kind="welders", target_id__in=welders
    )
    return Q(pk__in=links.values("source_id")) & _until_their_last_weld(actor)


def _until_their_last_weld(actor: Actor) -> Q:
    """What the stores did later served other jobs. While a weld is only planned, it may still serve theirs."""
    welds = KINDS["welds"].model.objects.live().filter(project__in=list(actor.project_roles))
    return Q(Exists(welds.filter(Q(date=None) | Q(date__gte=OuterRef("date")))))


register_projection(Projection(Heat, shown="number", files=FileAccess.ALWAYS))
register_projection(
    Projection(
        MillCertificate,
        shown="heat thickness register_status units",
        if_used="""
            number type manufacturer product grade other_grades yield_strength tensile tensile_max impact
            impact_temperature specimen_width c mn si cr mo v ni cu b p s nb al n elongation impact_values
        """,
        files=FileAccess.ALWAYS,
    )
)
register_projection(
    Projection(
        Delivery,
        shown="heat date decision thickness units",
        if_used="number certificate client_supplied marked undamaged",
        withheld="supplier order ordered_grade ordered_thickness ordered_type ordered_quantity quantity remarks",
        files=FileAccess.UNLESS_SHARED,
        rows=_traced_to_their_welds,
    )
)
register_projection(
    Projection(
        StockItem,
        shown="number heat delivery cut_from",
        withheld="description location used_up",
        files=FileAccess.UNLESS_SHARED,
    )
)
register_projection(
    Projection(
        Batch,
        shown="number filler certificate consumable maker use_by bake_at bake_for units",
        if_used="yield_strength tensile c mn si cr mo ni",
        files=FileAccess.ALWAYS,
    )
)
register_projection(Projection(MaterialRecall, shown="number heat batch date lifted", masked="description why_lifted"))
register_projection(
    Projection(
        Baking, shown="batch date temperature time oven units", files=FileAccess.ALWAYS, rows=_until_their_last_weld
    )
)
register_projection(
    Projection(Issue, shown="batch date", if_used="welder", withheld="quantity returned", rows=_to_their_welders)
)
register_projection(Projection(Steel, shown="name thickness_max yield_strength tensile group p_number source units"))
register_projection(
    Projection(Filler, shown="classification yield_strength tensile low_hydrogen f_number a_number source")
)
