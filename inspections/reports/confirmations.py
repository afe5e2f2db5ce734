"""Keeping welders' certificates in force, by confirmation and by revalidation."""

from collections.abc import Mapping, Sequence
from datetime import date
from functools import partial
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef
from django.utils import timezone

from inspections.audit.freshness import CURRENT, audit_state
from inspections.models import Weld
from inspections.reports.contract_choice import contract_asked, contract_note, project_field
from inspections.reports.marks import day_field, day_of, with_rest
from inspections.reports.welders import HORIZONS
from inspections.rules.facts import CertificateFacts
from inspections.rules.welder_validity import CertificateValidity
from inspections.services import confirmations
from inspections.services.contracts import shared_contract
from inspections.services.qualifications import chooser_on, validities_of
from procedures.kinds import SECTION
from procedures.models import WelderCertificate
from weldqa.errors import InputError
from weldqa.projects.models import Project
from weldqa.records import fields as typed
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import counted, listed, some_of, strung
from weldqa.values.checks import Verdict
from weldqa.values.contracts import WELDER, Contract
from weldqa.web.actions import Action, action
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import Asked, PagedRows, ReportPage, ReportTable, Value, report


@report
class Confirmations(ReportPage):
    """Confirm that welders have worked within their range. The history of each certificate names the welds."""

    slug = "confirmations"
    title = tr("Confirmations")
    section = SECTION
    fields = {"day": day_field(), "project": project_field()}
    button = tr("Confirm those ticked")
    writes = WelderCertificate
    button_fields = {
        "other_evidence": typed.Text(tr("Other evidence"), help_text=tr("for those with no weld in the log"))
    }

    def tables(self, asked: Asked) -> list[ReportTable]:
        day, contract = day_of(asked), contract_asked(asked)
        held = _in_force(day, contract)
        due = [found.certificate for found in held if (found.last_day - day).days <= HORIZONS[0]]
        headers = [
            tr("Certificate"),
            tr("Test"),
            tr("Last confirmed"),
            tr("Holds until"),
            tr("Sound welds of the last six months"),
            tr("Not verified"),
        ]
        ticked = tr("Those with welds by each process, that run out within {days} days, are ticked.", days=HORIZONS[0])
        table = ReportTable(
            tr("In force on {day}", day=day),
            headers,
            PagedRows(held, partial(_rows, day)),
            note=strung(filter(None, (ticked, contract_note(contract))), " "),
            ids=[found.certificate.ref.pk or 0 for found in held],
            ticked=frozenset(confirmations.having_evidence(due, day)),
        )
        return [table]

    def notice(self, asked: Asked) -> str:
        projects = Project.objects.live().alias(audit_state=audit_state("pk")).exclude(audit_state=CURRENT)
        outdated = list(projects.filter(Exists(Weld.objects.filter(project=OuterRef("pk")))))
        if not outdated:
            return ""
        return tr(
            "The welds of {projects} are no evidence until the audit has been refreshed.", projects=some_of(outdated)
        )

    def act(self, asked: Asked, ids: Sequence[int], **values: Any) -> str:
        certificates = list(kind_of(WelderCertificate).records().live().filter(pk__in=ids))
        if not ids or len(certificates) < len(set(ids)):
            raise InputError(tr("Choose one or more certificates that are on record."))
        confirmations.confirm(asked.user, certificates, day_of(asked), contract=contract_asked(asked), **values)
        confirmed = counted(len(certificates), "certificate")
        return tr("Confirmed {certificates} on {day}.", certificates=confirmed, day=day_of(asked))


class _InForce(NamedTuple):
    certificate: CertificateFacts
    validities: Sequence[CertificateValidity]
    last_day: date


def _in_force(day: date, contract: Contract) -> list[_InForce]:
    """Those that run out first come first."""
    held = {}
    for welder in chooser_on(day, contract).library.welders.values():
        for certificate, validities in zip(welder.certificates, validities_of(welder, day, contract), strict=True):
            last_day = min(validity.last_day or date.max for validity in validities)
            has_lapsed = max(validity.verdict for validity in validities) is Verdict.BROKEN
            if not has_lapsed and (last_day < date.max or validities[0].verdict is Verdict.SOUND):
                held[certificate.ref.pk] = _InForce(certificate, validities, last_day)
    in_order = (held[pk] for pk in WelderCertificate.objects.live().values_list("pk", flat=True) if pk in held)
    return sorted(in_order, key=lambda found: found.last_day)


def _rows(day: date, shown: list[_InForce]) -> list[Sequence[Value]]:
    pks = [found.certificate.ref.pk or 0 for found in shown]
    stored = kind_of(WelderCertificate).records().in_bulk(pks)
    welds = confirmations.newest_evidence(list(stored.values()), day)
    return [
        [
            certificate,
            certificate.designation or certificate.standard,
            max(certificate.confirmed, default=None),
            None if found.last_day == date.max else found.last_day,
            _evidence(welds[certificate.pk]),
            _doubt(found.validities),
        ]
        for found, certificate in zip(shown, map(stored.__getitem__, pks), strict=True)
    ]


def _evidence(welds: Mapping[str, confirmations.NewestWelds]) -> Value:
    if "" in welds:
        return with_rest(*welds[""])
    return tuple([process, *(with_rest(*found) or [tr("no weld")])] for process, found in welds.items())


def _doubt(validities: Sequence[CertificateValidity]) -> str:
    return listed(validity.note for validity in validities if validity.verdict)


@panel(WelderCertificate, template="inspections/currency.html", on_top=True, first=True)
def standing(request: Request, certificate: WelderCertificate) -> Context | None:
    if certificate.void:
        return None
    project = Project.objects.visible_to(request.user).filter(pk=request.session.get("project", 0)).first()
    contract = project.contract if project else shared_contract()
    currencies = confirmations.standing_of([certificate], timezone.localdate(), contract)[certificate.pk]
    if project and WELDER in contract.on_paper:
        note = tr("As {project} takes it, whose contract has welders' certificates reviewed on paper.", project=project)
        return {"currencies": currencies, "contract": note}
    return {"currencies": currencies}


@action
class Revalidate(Action[WelderCertificate]):
    """It takes two welds of the last six months, made like the test, that passed RT, UT or a destructive test."""

    model = WelderCertificate
    slug = "revalidate"
    title = tr("Revalidate")
    fields = {
        "day": typed.Day(tr("Date"), required=True),
        "examiner": typed.Text(tr("Examiner"), required=True, help_text=tr("who has compared the welds with the test")),
        "reports": typed.Many(typed.Name(tr("Other reports")), help_text=tr("of tested welds that are not in the log")),
    }

    def obstacle(self, record: WelderCertificate) -> str:
        code = record.rules
        return (
            "" if record.revalidation == "b" and code and not code.is_kept_by_use else tr("it is not kept by method b")
        )

    def initial(self, record: WelderCertificate) -> dict[str, Any]:
        return {"day": timezone.localdate(), "examiner": record.examiner}

    def do(self, user: Any, record: WelderCertificate, **values: Any) -> WelderCertificate:
        return confirmations.revalidate(user, record, **values)
