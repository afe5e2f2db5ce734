"""Which WPSs cover a weld that is described in a form, and who can weld it."""

from collections.abc import Sequence

from inspections.reports.contract_choice import contract_asked, contract_note, project_field
from inspections.reports.marks import answer, day_field, day_of, mark
from inspections.reports.planned_welds import is_rotated
from inspections.rules.options import Chooser, Option, procedure_test
from inspections.services.qualifications import chooser_on
from procedures.codes.registry import PROCEDURE_CODES
from procedures.codes.work import Work
from procedures.kinds import SECTION
from procedures.models import fields as welding
from weldqa.errors import InputError, Problem
from weldqa.materials.steels.catalogue import Catalogue
from weldqa.records import fields as typed
from weldqa.text.language import tr
from weldqa.text.prose import listed, strung
from weldqa.values.checks import Verdict
from weldqa.values.sizes import parse_size
from weldqa.web.reports import Asked, PagedRows, ReportPage, ReportPart, ReportTable, Value, report

ROWS_SHOWN, WPSS_SHOWN = 25, 3
MOST_WORDED = 3000  # answers of welders, in one request


@report
class WhoCanWeld(ReportPage):
    """Describe a weld, to see which WPSs cover it and who may make it, with the reason for each that cannot."""

    slug = "who-can-weld"
    title = tr("Who can weld this?")
    section = SECTION
    has_parts = True
    fields = {
        "type": welding.weld_type(required=True),
        "thickness": typed.Length(tr("Thickness"), required=True),
        "position": welding.position(required=True),
        "steels": typed.Many(typed.Text(tr("Steel")), required=True, help_text=tr("one, or one for each part")),
        "diameter": typed.Length(tr("Diameter"), help_text=tr("empty for plate")),
        "rotated": typed.YesNo(tr("Rotated")),
        "size": typed.Size(tr("Size"), help_text=tr("of a fillet")),
        "day": day_field(),
        "project": project_field(),
        "code": typed.Choice(tr("Code for a new test"), PROCEDURE_CODES),
        "units": typed.Units(),
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        chooser, weld = _question(asked)
        options = chooser.procedures(weld)
        advice = ""
        if all(option.verdict for option in options):
            test = procedure_test(chooser.library, weld, asked["code"])
            advice = tr("No WPS is shown to cover it. {advice}", advice=test)
        note = strung(filter(None, (advice, contract_note(chooser.contract))), " ")
        procedures = _table(tr("Procedures"), ["WPS", tr("Covers it"), tr("Why")], options, note)

        part, crews = _part(asked, options), []
        for revision in part.page:
            for crew in chooser.crews(revision, weld):
                title = tr(
                    "Welders for {revision}, by {process}", revision=revision.ref.name, process=crew.work.process
                )
                crews.append(_table(title, [tr("Welder"), tr("May weld it"), tr("Why")], crew.welders, crew.advice))
        if crews:
            crews[0].part_shown = part
        return [procedures, *crews]

    def is_long(self, asked: Asked) -> bool:
        chooser, weld = _question(asked)
        revisions = _part(asked, chooser.procedures(weld)).page
        shares = {
            chooser.likeness_of_share(revision, weld, place)
            for revision in revisions
            for place in range(len(revision.wps.ranges.processes) or 1)
        }
        return len(shares) * len(chooser.library.welders) > MOST_WORDED


def _question(asked: Asked) -> tuple[Chooser, Work]:
    chooser = chooser_on(day_of(asked), contract_asked(asked))
    steels, catalogue = asked["steels"], chooser.library.catalogue
    _require_known(steels, catalogue)
    weld = Work(
        **{name: asked[name] for name in ("type", "thickness", "diameter", "position", "units")},
        rotated=is_rotated(asked["position"], asked["rotated"]),
        throat=parse_size(asked["size"]).throat if asked["size"] else None,
        grades=tuple(map(catalogue.grade, (steels[0], steels[-1]))),
    )
    return chooser, weld


def _part(asked: Asked, options: Sequence[Option]) -> ReportPart:
    """The WPSs whose welders are shown."""
    possible = [option.revision for option in options if option.revision and option.verdict is not Verdict.BROKEN]
    return ReportPart.of(tr("Welders for WPSs"), possible, WPSS_SHOWN, asked.part)


def _table(title: str, headers: Sequence[str], options: Sequence[Option], note: str) -> ReportTable:
    return ReportTable(title, headers, PagedRows(options, _rows), note, page_size=ROWS_SHOWN)


def _require_known(steels: Sequence[str], catalogue: Catalogue) -> None:
    if len(steels) > 2:
        raise InputError(Problem(tr("takes at most two"), column=tr("Steel"), field="steels"))
    if unknown := [steel for steel in steels if not catalogue.grade(steel)]:
        cause = tr("the catalogue has no group for {steels}", steels=listed(unknown))
        raise InputError(Problem(cause, column=tr("Steel"), field="steels"))


def _rows(options: Sequence[Option]) -> list[Sequence[Value]]:
    return [[mark(option.ref), answer(option.verdict), option.reasons] for option in options]
