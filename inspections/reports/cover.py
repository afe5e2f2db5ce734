"""Which WPSs cover a weld or a joint, and who can weld it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from django.utils import timezone

from calculations.models import Joint
from inspections.audit.library import load_library
from inspections.audit.project import load_cuts
from inspections.models import Weld
from inspections.reports.marks import answer, day_field, day_of, mark, some
from inspections.rules import facts, log_rows
from inspections.rules.contract import welder_standard
from inspections.rules.materials import material_link
from inspections.rules.options import Chooser, Crew, Option, procedure_test
from inspections.rules.stores import with_parts
from procedures.codes import terms
from procedures.codes.registry import PROCEDURE_CODES
from procedures.codes.work import Work
from procedures.kinds import SECTION
from procedures.models import fields as welding
from weldqa.errors import InputError, Problem
from weldqa.projects.models import Project
from weldqa.records import fields as typed
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed
from weldqa.values.checks import Verdict, amount
from weldqa.values.sizes import parse_size
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Asked, Mark, ReportPage, ReportTable, Value, report

NO_WPS, NO_WELDER, COVERED = term("no procedure"), term("no welder"), term("covered")
ORDER = (NO_WPS, NO_WELDER, Verdict.UNJUDGED.word, COVERED)


def _rotated(position: str, stated: bool | None) -> bool | None:
    return terms.iso_position(position) == "PA" or None if stated is None else stated


@report
class WhoCanWeld(ReportPage):
    """Describe a weld, to see which WPSs cover it and who may make it, with the reason for each that cannot."""

    slug, title, section = "who-can-weld", tr("Who can weld this?"), SECTION
    fields = {
        "type": welding.weld_type(required=True),
        "thickness": typed.Length(tr("Thickness"), required=True),
        "position": welding.position(required=True),
        "steels": typed.Many(typed.Text(tr("Steel")), required=True, help_text=tr("one, or one for each part")),
        "diameter": typed.Length(tr("Diameter"), help_text=tr("empty for plate")),
        "rotated": typed.YesNo(tr("Rotated")),
        "size": typed.Size(tr("Size"), help_text=tr("of a fillet")),
        "day": day_field(),
        "code": typed.Choice(tr("Code for a new test"), PROCEDURE_CODES),
        "units": typed.Units(),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        library, steels = load_library((), every_procedure=True), asked["steels"]
        if len(steels) > 2 or (unknown := [each for each in steels if not library.catalogue.grade(each)]):
            if len(steels) > 2:
                cause = tr("takes at most two")
            else:
                cause = tr("the catalogue has no group for {steels}", steels=listed(unknown))
            raise InputError(Problem(cause, column=tr("Steel"), field="steels"))
        weld = Work(
            **{name: asked[name] for name in ("type", "thickness", "diameter", "position", "units")},
            rotated=_rotated(asked["position"], asked["rotated"]),
            throat=parse_size(asked["size"]).throat if asked["size"] else None,
            grades=tuple(map(library.catalogue.grade, (steels[0], steels[-1]))),
        )
        chooser = Chooser(library, day_of(asked))
        options = chooser.procedures(weld)
        advice = ""
        if all(each.verdict for each in options):
            advice = tr("No WPS is shown to cover it. {advice}", advice=procedure_test(library, weld, asked["code"]))
        tables = [ReportTable(tr("Procedures"), ["WPS", tr("Covers it"), tr("Why")], _rows(options), advice)]
        for revision in (each.revision for each in options if each.revision and each.verdict is not Verdict.BROKEN):
            for crew in chooser.crews(revision, weld):
                title = tr(
                    "Welders for {revision}, by {process}", revision=revision.ref.name, process=crew.work.process
                )
                headers = [tr("Welder"), tr("May weld it"), tr("Why")]
                tables.append(ReportTable(title, headers, _rows(crew.welders), crew.advice))
        return tables


def _rows(options: Sequence[Option]) -> list[Sequence[Value]]:
    return [[mark(each.ref), answer(each.verdict), each.reasons] for each in options]


@report
class Cover(ReportPage):
    """Each joint's planned welds, against the WPSs and welders that the company holds on the day."""

    slug, title, across_projects = "cover", tr("WPS and welder cover"), True
    fields = {"day": day_field()}

    def tables(self, asked: Asked) -> list[ReportTable]:
        return [cover_of(asked.project, day_of(asked))]


@panel(Joint, template="inspections/cover.html")
def cover_of_joint(request: Request, joint: Joint) -> Context | None:
    if joint.void or not Cover().may_see(request.user):
        return None
    return {"table": cover_of(joint.project, timezone.localdate(), joint), "url": Cover.url(joint.project_id)}


def cover_of(project: Project, day: date, only: Joint | None = None) -> ReportTable:
    """A joint with no weld in the log stands as itself. For one joint, welds already made count too."""
    joints = {each.key: each for each in ([only] if only else Joint.objects.live().filter(project=project))}
    log = Weld.objects.live().filter(project=project)
    in_log = set(map(fold, log.order_by().values_list("joint", flat=True).distinct()))
    chosen = log.filter(joint__iexact=only.name) if only else log.filter(date=None)
    welds = list(map(log_rows.WeldRow._make, chosen.values_list(*log_rows.WeldRow._fields)))
    cuts = load_cuts(project, welds)
    welds = [with_parts(weld, cuts) for weld in welds]
    chooser = _chooser(project, welds, day)
    alike: dict[tuple[Joint | str, Work], list[Value]] = defaultdict(list)
    for weld in welds:
        joint = joints.get(fold(weld.joint))
        alike[joint or weld.joint, _work(chooser.library, joint, weld, project.units)].append(mark(weld.ref))
    alike |= {
        (joint, _work(chooser.library, joint, None, project.units)): []
        for key, joint in joints.items()
        if key not in in_log
    }
    rows = [(*_answer(chooser, work), joint, work, own) for (joint, work), own in alike.items()]
    headers = [tr("Joint"), tr("Weld"), tr("Status"), tr("WPS and welders"), tr("Welds")]
    return ReportTable(
        tr("Cover on {day}", day=day),
        headers,
        [
            [joint, _described(work, day), Mark(badge=status), who, some(own, 4)]
            for status, who, joint, work, own in sorted(rows, key=lambda row: ORDER.index(row[0]))
        ],
        empty=tr("No weld is planned, and every joint has welds in the log."),
    )


def crews_for(weld: Weld, day: date) -> list[tuple[Option, list[Crew]]]:
    """Each WPS that may cover it, or only the one that it names, with the welders for each process."""
    row = log_rows.WeldRow._make(getattr(weld, name) for name in log_rows.WeldRow._fields)
    row = with_parts(row, load_cuts(weld.project, [row]))
    chooser = _chooser(weld.project, [row], day)
    joint = Joint.objects.live().filter(project=weld.project_id, key=fold(weld.joint)).first()
    work = _work(chooser.library, joint, row, weld.project.units)
    named = [each.ref for each in chooser.in_force({fold(weld.wps)} - {""})]
    options = (each for each in chooser.procedures(work) if each.verdict is not Verdict.BROKEN and each.ref in named)
    return [(each, list(chooser.crews(each.revision, work))) for each in options if each.revision]


def _chooser(project: Project, welds: list[log_rows.WeldRow], day: date) -> Chooser:
    library = load_library(welds, every_procedure=True, welder_standard=welder_standard(project.contract))
    return Chooser(library, day, project.contract)


def _work(library: facts.Library, joint: Joint | None, weld: log_rows.WeldRow | None, units: str) -> Work:
    """What the weld does not say, its joint does."""
    joint = joint or Joint()
    steels = [library.catalogue.grade(each) for each in joint.steels] or [None]
    grades, throat = (steels[0], steels[-1]), parse_size(joint.size).throat if joint.size else None
    if weld is None:
        return Work(joint.type, joint.thickness, throat=throat, grades=grades, units=units)
    by_heat = material_link(library, (weld.heat_1, weld.heat_2), "", weld.thickness, True, (None, None))[1]
    return Work(
        *(weld.type or joint.type, weld.thickness or joint.thickness, weld.diameter, weld.position),
        rotated=_rotated(weld.position, weld.rotated),
        throat=throat,
        grades=by_heat if weld.heat_1 or weld.heat_2 else grades,
        units=units,
    )


def _described(work: Work, day: date) -> Mark:
    sizes = {
        name: amount(value, units=work.units) for name in ("thickness", "diameter") if (value := getattr(work, name))
    }
    steels = list(dict.fromkeys(each.name for each in work.grades if each))
    words = [
        work.type,
        sizes.get("thickness"),
        work.diameter and f"⌀{sizes['diameter']}",
        work.position,
        listed(steels, "to"),
    ]
    asked = {"type": work.type, "position": work.position, "steels": ";".join(steels), "units": work.units, **sizes}
    more = {
        "rotated": work.diameter and {True: "yes", False: "no", None: ""}[work.rotated],
        "size": work.throat and f"a{work.throat:.6f} mm",
    }
    return Mark(
        " ".join(str(each) for each in words if each) or tr("not described"), WhoCanWeld.url(day=day, **asked, **more)
    )


def _answer(chooser: Chooser, work: Work) -> tuple[str, Value]:
    possible = [each for each in chooser.procedures(work) if each.verdict is not Verdict.BROKEN]
    if not possible:
        return NO_WPS, procedure_test(chooser.library, work)
    if possible[0].verdict:
        return Verdict.UNJUDGED.word, possible[0].reasons
    answers = [each for option in possible if not option.verdict for each in _crewed(chooser, option, work)]
    return min((status for status, _ in answers), key=lambda status: -ORDER.index(status)), tuple(
        line for _, line in answers
    )


def _crewed(chooser: Chooser, option: Option, work: Work) -> Iterator[tuple[str, Value]]:
    """Every process needs its welder."""
    assert option.revision
    crews = chooser.crews(option.revision, work)
    worst = max(min((each.verdict for each in crew.welders), default=Verdict.BROKEN) for crew in crews)
    for crew in crews:
        names = listed(each.ref.name for each in crew.having(Verdict.SOUND))
        process = f"{crew.work.process} " * (len(crews) > 1)
        line = Mark(
            option.ref.name, mark(option.ref).url, hint=process + (names or tr("Nobody. {advice}", advice=crew.advice))
        )
        yield (COVERED, Verdict.UNJUDGED.word, NO_WELDER)[worst], line
