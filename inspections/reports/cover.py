"""Whether the company has a WPS and a welder for each of a project's planned welds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import islice, starmap
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from calculations.models import Joint
from inspections.audit.project import load_cuts
from inspections.models import Weld
from inspections.reports.marks import day_field, day_of, mark, with_rest
from inspections.reports.planned_welds import like_welds, with_heats, work_of
from inspections.reports.who_can_weld import WhoCanWeld
from inspections.rules.facts import Library
from inspections.rules.options import Chooser, Option, procedure_test
from inspections.rules.stores import with_parts
from inspections.services.qualifications import chooser_on
from procedures.codes.work import Work
from weldqa.projects.models import Project
from weldqa.records.links.table import direct_links
from weldqa.records.registry import kind_of
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed, some_of
from weldqa.values.checks import Verdict, amount
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Asked, Mark, PagedRows, ReportPage, ReportTable, Value, report

NO_WPS, NO_WELDER, COVERED = term("no procedure"), term("no welder"), term("covered")
ORDER = (NO_WPS, NO_WELDER, Verdict.UNJUDGED.word, COVERED)  # the worst first
STATUS_OF_CREW = {Verdict.SOUND: COVERED, Verdict.UNJUDGED: Verdict.UNJUDGED.word, Verdict.BROKEN: NO_WELDER}
WELDS_NAMED, WPSS_NAMED = 4, 3
MOST_OF_JOINT = 500  # welds that a joint's own page looks at


@report
class Cover(ReportPage):
    """Each joint's planned welds, against the WPSs and welders that the company holds on the day."""

    slug = "cover"
    title = tr("WPS and welder cover")
    across_projects = True
    fields = {"day": day_field()}

    def tables(self, asked: Asked) -> list[ReportTable]:
        return [cover_of(asked.project, day_of(asked), is_brief=asked.is_paged)]


@panel(Joint, template="inspections/cover.html")
def cover_of_joint(request: Request, joint: Joint) -> Context | None:
    if joint.void or not Cover().may_see(request.user):
        return None
    table = cover_of(joint.project, timezone.localdate(), joint, is_brief=True)
    return {"table": table, "url": Cover.url(joint.project_id)}


@dataclass
class _NamedWelds:
    first: list[Value] = field(default_factory=list)
    count: int = 0


def cover_of(project: Project, day: date, only: Joint | None = None, is_brief: bool = False) -> ReportTable:
    """Tabulate the cover of a project's planned welds. A joint with no weld in the log stands as itself.

    For `only` one joint, the welds that are already made count too. A brief table names a few WPSs and welders.
    """
    log, note = Weld.objects.live().filter(project=project), ""
    naming_joint = direct_links().filter(source_kind=kind_of(Weld).slug, target_kind=kind_of(Joint).slug)
    of_live_welds = naming_joint.filter(Exists(Weld.objects.live().filter(pk=OuterRef("source_id"))))
    wanted = Joint.objects.live().filter(project=project, **({"pk": only.pk} if only else {}))
    joints = list(wanted.annotate(is_in_log=Exists(of_live_welds.filter(target_id=OuterRef("pk")))))
    if only:
        pks = list(of_live_welds.filter(target_id=only.pk).values_list("source_id", flat=True)[: MOST_OF_JOINT + 1])
        chosen = Weld.objects.filter(pk__in=pks[:MOST_OF_JOINT])
        if len(pks) > MOST_OF_JOINT:
            note = tr("This is for {count} of its welds.", count=MOST_OF_JOINT)
    else:
        chosen = log.filter(date=None)

    chooser = chooser_on(day, project.contract)
    alike = _by_work(chooser.library, project, joints, chosen)
    statuses = {work: _status(chooser, work) for _, work in alike}

    def row(joint: Joint | str, work: Work) -> Sequence[Value]:
        welds, who = alike[joint, work], _who(chooser, work, is_brief=is_brief)
        status = Mark(badge=statuses[work])
        return [joint, _described(work, day, project), status, who, with_rest(welds.first, welds.count)]

    worst_first = sorted(alike, key=lambda described: ORDER.index(statuses[described[1]]))
    return ReportTable(
        tr("Cover on {day}", day=day),
        [tr("Joint"), tr("Weld"), tr("Status"), tr("WPS and welders"), tr("Welds")],
        PagedRows(worst_first, lambda shown: list(starmap(row, shown))),
        note,
        empty=tr("No weld is planned, and every joint has welds in the log."),
    )


def _by_work(
    library: Library, project: Project, joints: Sequence[Any], chosen: QuerySet[Weld]
) -> dict[tuple[Joint | str, Work], _NamedWelds]:
    by_key = {joint.key: joint for joint in joints}
    found = like_welds(chosen, WELDS_NAMED)
    firsts = [weld for weld, first_id, _ in found if weld.pk == first_id]
    cuts = load_cuts(project, firsts)
    firsts = [with_parts(weld, cuts) for weld in firsts]
    library = with_heats(library, firsts)

    alike: dict[tuple[Joint | str, Work], _NamedWelds] = defaultdict(_NamedWelds)
    by_first = {}
    for weld in firsts:
        joint = by_key.get(fold(weld.joint))
        by_first[weld.pk] = alike[joint or weld.joint, work_of(library, joint, weld, project.units)]
    for weld, first_id, total in found:
        welds = by_first[first_id]
        if weld.pk == first_id:
            welds.count += total
        if len(welds.first) < WELDS_NAMED:
            welds.first.append(mark(weld.ref))
    for joint in joints:
        if not joint.is_in_log:
            alike[joint, work_of(library, joint, None, project.units)] = _NamedWelds()
    return alike


def _described(work: Work, day: date, project: Project) -> Mark:
    sizes = {
        name: amount(value, units=work.units) for name in ("thickness", "diameter") if (value := getattr(work, name))
    }
    steels = list(dict.fromkeys(grade.name for grade in work.grades if grade))
    words = [
        work.type,
        sizes.get("thickness"),
        work.diameter and f"⌀{sizes['diameter']}",
        work.position,
        listed(steels, "to"),
    ]
    asked = {"type": work.type, "position": work.position, "steels": ";".join(steels), "units": work.units, **sizes}
    more = {
        "project": project.number,
        "rotated": work.diameter and {True: "yes", False: "no", None: ""}[work.rotated],
        "size": work.throat and f"a{work.throat:.6f} mm",
    }
    return Mark(
        " ".join(str(word) for word in words if word) or tr("not described"), WhoCanWeld.url(day=day, **asked, **more)
    )


def _covering(chooser: Chooser, work: Work) -> Iterator[Option]:
    return (option for option in chooser.each_procedure(work) if option.verdict is Verdict.SOUND)


def _doubtful(chooser: Chooser, work: Work) -> Option | None:
    return next((option for option in chooser.each_procedure(work) if option.verdict is Verdict.UNJUDGED), None)


def _status(chooser: Chooser, work: Work) -> str:
    """That of the best WPS. Each has that of its worst crew, since every process needs its welder."""
    best = None
    for option in _covering(chooser, work):
        assert option.revision
        crews = chooser.crews(option.revision, work)
        worst = max(crew.welders[0].verdict if crew.welders else Verdict.BROKEN for crew in crews)
        if worst is Verdict.SOUND:
            return COVERED
        best = worst if best is None else min(best, worst)
    if best is not None:
        return STATUS_OF_CREW[best]
    return Verdict.UNJUDGED.word if _doubtful(chooser, work) else NO_WPS


def _who(chooser: Chooser, work: Work, *, is_brief: bool) -> Value:
    """Who could do a piece of work, or why nobody can."""
    options = list(islice(_covering(chooser, work), WPSS_NAMED + 1 if is_brief else None))
    if not options:
        doubtful = _doubtful(chooser, work)
        return doubtful.reasons if doubtful else procedure_test(chooser.library, work)
    named = options[:WPSS_NAMED] if is_brief else options
    lines = [line for option in named for line in _crewed(chooser, option, work, is_brief=is_brief)]
    if len(options) > len(named):
        lines.append(tr("and other WPSs"))
    return tuple(lines)


def _crewed(chooser: Chooser, option: Option, work: Work, *, is_brief: bool) -> Iterator[Value]:
    """Yield a line for each process of a WPS."""
    assert option.revision
    crews = chooser.crews(option.revision, work)
    for crew in crews:
        stamps = [welder.ref.name for welder in crew.having(Verdict.SOUND)]
        names = some_of(stamps) if is_brief else listed(stamps)
        process = f"{crew.work.process} " if len(crews) > 1 else ""
        hint = process + (names or tr("Nobody. {advice}", advice=crew.advice))
        yield Mark(option.ref.name, mark(option.ref).url, hint=hint)
