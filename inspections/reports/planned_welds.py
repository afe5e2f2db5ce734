"""The work that a planned weld or a joint asks for, and the crews that could do it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from operator import attrgetter
from typing import Any, NamedTuple

from django.db.models import (
    Case,
    Count,
    Expression,
    F,
    Max,
    Min,
    OuterRef,
    Q,
    QuerySet,
    RowRange,
    Subquery,
    TextField,
    Value,
    When,
    Window,
)
from django.db.models.functions import Coalesce, Concat, FirstValue, Lower, RowNumber

from calculations.models import Joint
from inspections.audit.library.materials import load_heats
from inspections.audit.project import load_cuts
from inspections.models import CutPart, Weld
from inspections.rules import facts, log_rows
from inspections.rules.materials import material_link
from inspections.rules.options import Chooser, Crew, Option
from inspections.rules.stores import with_parts
from inspections.rules.work import as_drawn, is_unsized_pipe
from inspections.services.qualifications import chooser_on
from procedures.codes import terms
from procedures.codes.work import Work
from weldqa.materials.models import MillCertificate
from weldqa.projects.models import Project
from weldqa.text.prose import fold
from weldqa.values.checks import Verdict
from weldqa.values.sizes import parse_size


def is_rotated(position: str, stated: bool | None) -> bool | None:
    """Whether a pipe is rotated. Where that is not stated, a flat weld must be, and any other is unknown."""
    if stated is not None:
        return stated
    return True if terms.iso_position(position) == "PA" else None


def crews_for(weld: Weld, day: date) -> list[tuple[Option, list[Crew]]]:
    """List the WPSs that may cover a weld, each with the welders for its processes.

    If the weld names a WPS, only that one is listed.
    """
    row = log_rows.WeldRow._make(getattr(weld, name) for name in log_rows.WeldRow._fields)
    row = with_parts(row, load_cuts(weld.project, [row]))
    chooser = chooser_on(day, weld.project.contract)
    joint = Joint.objects.live().filter(project=weld.project_id, key=fold(weld.joint)).first()
    work = work_of(with_heats(chooser.library, [row]), joint, row, weld.project.units)
    possible = chooser.each_procedure(work, {fold(weld.wps)} - {""})
    options = sorted((option for option in possible if option.verdict is not Verdict.BROKEN), key=attrgetter("verdict"))
    return [(option, list(chooser.crews(option.revision, work))) for option in options if option.revision]


def chooser_for(project: Project, welds: list[log_rows.WeldRow], day: date) -> Chooser:
    """One whose library holds the heats of these welds. Unlike `chooser_on`, it starts with nothing worked out."""
    return Chooser(with_heats(chooser_on(day, project.contract).library, welds), day, project.contract)


def with_heats(library: facts.Library, welds: Sequence[log_rows.WeldRow]) -> facts.Library:
    return replace(library, heats=load_heats({name for weld in welds for name in (weld.heat_1, weld.heat_2)}))


def work_of(library: facts.Library, joint: Joint | None, weld: log_rows.WeldRow | None, units: str) -> Work:
    """Describe the work of a weld, taking from its joint whatever the weld does not say."""
    joint = joint or Joint()
    steels = [library.catalogue.grade(steel) for steel in joint.steels] or [None]
    grades = (steels[0], steels[-1])
    throat = parse_size(joint.size).throat if joint.size else None
    if weld is None:
        return as_drawn(Work(joint.type, joint.thickness, throat=throat, grades=grades, units=units), joint)
    by_heat = material_link(library, (weld.heat_1, weld.heat_2), "", weld.thickness, True, (None, None))[1]
    work = Work(
        weld.type or joint.type,
        weld.thickness or joint.thickness,
        weld.diameter,
        weld.position,
        rotated=is_rotated(weld.position, weld.rotated),
        throat=throat,
        grades=by_heat if weld.heat_1 or weld.heat_2 else grades,
        units=units,
        is_unsized_pipe=is_unsized_pipe(weld),
    )
    return as_drawn(work, joint)


class LikeWeld(NamedTuple):
    weld: log_rows.WeldRow
    first_id: int  # of the first weld that is like it
    total: int  # of the welds that are like it, with itself


def like_welds(welds: QuerySet[Weld], most: int) -> list[LikeWeld]:
    """Of welds that must ask for the same work, only the first few. They are in the order of the log."""
    alike: list[Any] = [F(name) for name in ("joint", "type", "thickness", "diameter", "position", "rotated")]
    alike += [_steel("heat_1", "part_1"), _steel("heat_2", "part_2")]
    in_log: list[Any] = list(Weld._meta.ordering or ())
    window = partial(Window, partition_by=alike, order_by=in_log, frame=RowRange())
    numbered = welds.annotate(
        place=Window(RowNumber(), alike, in_log), first=window(FirstValue("pk")), total=window(Count("pk"))
    )
    rows = numbered.filter(place__lte=most).values_list(*log_rows.WeldRow._fields, "first", "total")
    return [LikeWeld(log_rows.WeldRow._make(row), first, total) for *row, first, total in rows]


def _steel(heat: str, part: str) -> Expression:
    """Text that is equal only for sides of one steel: the grade of all the heat's certificates, or else its name."""
    of_part = CutPart.objects.live().filter(project=OuterRef("project"), key=Lower(OuterRef(part)))
    certificates = MillCertificate.objects.live().exclude(number="").order_by()
    grades = certificates.values("heat").annotate(least=Min("grade"), most=Max("grade")).filter(least=F("most"))
    grade = Subquery(grades.filter(heat__key=Lower(OuterRef(heat))).values("least"))
    # Parts of one plate are alike, and so are those that name one heat.
    cut_from = Subquery(
        of_part.annotate(source=Concat("heat", Value("\n"), "stock", output_field=TextField())).values("source")[:1]
    )
    return Case(
        When(~Q(**{heat: ""}), then=Coalesce(grade, _marked("heat", heat))),
        When(~Q(**{part: ""}), then=Coalesce(cut_from, _marked("part", part))),
        default=Value("\t"),  # not the empty grade of a certificate that names none
        output_field=TextField(),
    )


def _marked(what: str, field: str) -> Expression:
    """No grade has a tab in it."""
    return Concat(Value(f"{what}\t"), field, output_field=TextField())
