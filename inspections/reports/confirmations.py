"""Keeping welders' certificates in force, by confirmation and by revalidation."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.utils import timezone

from inspections.reports.marks import day_field, day_of, some
from inspections.reports.welders import HORIZONS
from inspections.services import confirmations
from procedures.kinds import SECTION
from procedures.models import WelderCertificate
from weldqa.errors import InputError
from weldqa.records import fields as typed
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import counted
from weldqa.values.checks import Verdict
from weldqa.web.actions import Action, action
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Asked, ReportPage, ReportTable, report


@report
class Confirmations(ReportPage):
    """Confirm that welders have worked within their range. The history of each certificate names the welds."""

    slug, title, section = "confirmations", tr("Confirmations"), SECTION
    fields = {"day": day_field()}
    button, writes = tr("Confirm those ticked"), WelderCertificate
    button_fields = {
        "other_evidence": typed.Text(tr("Other evidence"), help_text=tr("for those with no weld in the log"))
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        day, certificates = day_of(asked), list(kind_of(WelderCertificate).records().live())
        standing, welds = confirmations.standing_of(certificates, day), confirmations.evidence(day)
        last = {pk: min(each.last_day or date.max for each in own) for pk, own in standing.items()}
        held = [each for each in certificates if max(one.verdict for one in standing[each.pk]) is not Verdict.BROKEN]
        held = sorted((each for each in held if last[each.pk] < date.max), key=lambda each: last[each.pk])
        headers = [
            tr("Certificate"),
            tr("Test"),
            tr("Last confirmed"),
            tr("Holds until"),
            tr("Sound welds of the last six months"),
        ]
        table = ReportTable(
            tr("In force on {day}", day=day),
            headers,
            [
                [
                    each,
                    each.designation or each.standard,
                    max(each.confirmed, default=None),
                    last[each.pk],
                    some(welds[each.pk], 5),
                ]
                for each in held
            ],
            note=tr("Those that have welds, and run out within {days} days, are ticked.", days=HORIZONS[0]),
            ids=[each.pk for each in held],
            ticked=frozenset(each.pk for each in held if welds[each.pk] and (last[each.pk] - day).days <= HORIZONS[0]),
        )
        return [table]

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        certificates = list(kind_of(WelderCertificate).records().live().filter(pk__in=ids))
        if not ids or len(certificates) < len(set(ids)):
            raise InputError(tr("Choose one or more certificates that are on record."))
        confirmations.confirm(asked.user, certificates, day_of(asked), **values)
        confirmed = counted(len(certificates), "certificate")
        return tr("Confirmed {certificates} on {day}.", certificates=confirmed, day=day_of(asked))


@panel(WelderCertificate, template="inspections/currency.html", on_top=True, first=True)
def standing(request: Request, certificate: WelderCertificate) -> Context | None:
    return (
        None
        if certificate.void
        else {"currencies": confirmations.standing_of([certificate], timezone.localdate())[certificate.pk]}
    )


@action
class Revalidate(Action[WelderCertificate]):
    """It takes two welds of the last six months, made like the test, that passed RT, UT or a destructive test."""

    model, slug, title = WelderCertificate, "revalidate", tr("Revalidate")
    fields = {
        "day": typed.Day(tr("Date"), required=True),
        "examiner": typed.Text(tr("Examiner"), required=True, help_text=tr("who has compared the welds with the test")),
        "reports": typed.Many(typed.Name(tr("Other reports")), help_text=tr("of tested welds that are not in the log")),
    }

    def obstacle(self, record: WelderCertificate) -> str:
        return "" if record.revalidation == "b" and record.code.startswith("ISO") else tr("it is not kept by method b")

    def initial(self, record: WelderCertificate) -> dict[str, Any]:
        return {"day": timezone.localdate(), "examiner": record.examiner}

    def do(self, user: Any, record: WelderCertificate, **values: Any) -> WelderCertificate:
        return confirmations.revalidate(user, record, **values)
