"""What sign-offs add to the pages of records, and to the home page of those whom they concern."""

from collections.abc import Sequence

from django.conf import settings
from django.db.models import Q
from django.utils import timezone

from weldqa.errors import InputError
from weldqa.mail.models import Mail
from weldqa.printing.forms import PrintedForm
from weldqa.printing.printouts import PRINTOUTS, letterhead, printout_of
from weldqa.projects.disclosure import as_seen_by, files_for
from weldqa.projects.models import User
from weldqa.records.changes import parts_of
from weldqa.records.models import Attachment, Record
from weldqa.records.registry import kind_of
from weldqa.signing import invitations, notices
from weldqa.signing.cases import Case, cases_of, cases_on
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.listed_cases import listed_cases
from weldqa.signing.models import REJECTED, WAITING, WITHDRAWN, Invitation, Lapse, Signature, SignOff
from weldqa.text.language import term, tr
from weldqa.text.prose import listed, sentence, titled
from weldqa.web.agenda import topic
from weldqa.web.links import url_of
from weldqa.web.pages import Context, Request, panel
from weldqa.web.reports import ReportTable, Value
from weldqa.web.signing.forms import AnswerForm


@panel(*(signable.model for signable in SIGNABLES.values()), template="signing/on_record.html", on_top=True, first=True)
def sign_offs(request: Request, record: Record) -> Context | None:
    cases = cases_on([record, *(part for parts in parts_of(record).values() for part in parts)], request.user)
    return {"cases": cases} if cases else None


@panel(SignOff, template="signing/case.html", on_top=True)
def beside_its_evidence(request: Request, sign_off: SignOff) -> Context:
    (case,) = cases_of([sign_off])
    user = request.user
    records = (case.record, *case.signable.evidence(case.record))
    shown = [record for record in records if kind_of(record).records().visible_to(user).filter(pk=record.pk).exists()]
    nonce = vars(request)["csp_nonce"]  # the frame is under the page's own policy
    slot = case.open_to(user)
    open_slots = [step for step in case.slots if step.is_open]
    bars = (step.bar(user) for step in open_slots if step.is_party(user))
    return {
        "case": case,
        "slot": slot,
        "bar": "" if slot else next(bars, ""),
        "form": AnswerForm(),
        "obstacles": (slot or open_slots[0]).known_obstacles if open_slots else [],
        "too_early": slot.too_early(timezone.localdate()) if slot else "",
        "document": _document(case, user).replace("<style>", f'<style nonce="{nonce}">', 1)
        if case.record in shown
        else "",
        "evidence": [(titled(kind_of(record).noun, record), record, _scans(user, record)) for record in shown],
        "may_record": bool(open_slots) and case.signable.is_contractor(user, sign_off.project_id),
        "link": request.build_absolute_uri(url_of(sign_off)),
        "has_mail": bool(settings.EMAIL_HOST),
    }


def _scans(user: User, record: Record) -> list[Attachment]:
    return [file for file in files_for(user, record) if not (file.void or file.made_from)]


def _document(case: Case, user: User) -> str:
    """The document as it prints, in HTML. It is empty if the record cannot be printed."""
    record = as_seen_by(user, case.record)
    units = case.sign_off.project.units
    kind = kind_of(case.record)
    form = PrintedForm(record, units)
    try:
        if kind.model in PRINTOUTS:
            printout = printout_of(record)
            document = (printout.on_screen or printout.document)(record, units)
        else:
            document = form.document(
                "", str(case.sign_off), form.boxes({term("Record"): " ".join(kind.columns)}, empty_too=False)
            )
    except InputError:
        return ""
    return document.parts(**letterhead(), signatures=case.holding)[0]


@panel(Signature, template="signing/receipt.html", on_top=True)
def receipt(request: Request, signature: Signature) -> Context:
    (case,) = cases_of([signature.sign_off])
    holds = signature in case.holding and case.state != WITHDRAWN
    return {"signature": signature, "holds": holds, "head": notices.head_of(signature)}


@panel(Invitation, template="signing/invitation.html", on_top=True)
def link(request: Request, invitation: Invitation) -> Context | None:
    if invitation.state != WAITING:
        return None
    return {
        "link": request.build_absolute_uri(invitations.path_of(invitation)),
        "has_mail": bool(settings.EMAIL_HOST),
        "mail": Mail.objects.about(invitation).filter(job__arguments__version=invitation.version).first(),
    }


@topic(1, is_mailed=True)
def rejected_or_ended(user: User) -> ReportTable:
    troubled = Q(stage=REJECTED) | Q(pk__in=Lapse.objects.values("signature__sign_off"))
    sign_offs = kind_of(SignOff).records().visible_to(user).filter(troubled).exclude(stage=WITHDRAWN)
    rows: list[Sequence[Value]] = [
        [case.sign_off, case.sign_off.project, matter]
        for case in listed_cases(sign_offs)
        if not case.record.void and (matter := _matter(case, user))
    ]
    return ReportTable(
        tr("Rejected, or changed since signing"), [tr("Document"), tr("Project"), tr("The matter")], rows
    )


def _matter(case: Case, user: User) -> str:
    """The contractor hears of all, and a signer of their own signature."""
    is_contractor = case.signable.is_contractor(user, case.sign_off.project_id)
    if is_contractor and case.state == REJECTED:
        comments = [signature.comment for signature in case.holding if signature.outcome == REJECTED]
        return " ".join([sentence(tr("it {fate}", fate=case.words)), *comments])
    if names := [signature.name for signature in case.ended if is_contractor or signature.user_id == user.pk]:
        return tr("It has changed since it was signed by {names}.", names=listed(names))
    return ""


@topic(1, is_mailed=True)
def cancelled_visits(user: User) -> ReportTable:
    ahead = kind_of(SignOff).records().visible_to(user).filter(visit__gte=timezone.localdate()).order_by("visit")
    rows: list[Sequence[Value]] = [
        [case.sign_off, case.sign_off.project, case.sign_off.visit]
        for case in listed_cases(ahead)
        if case.is_visit_cancelled and any(slot.is_party(user) and not slot.signature for slot in case.slots)
    ]
    return ReportTable(tr("Cancelled visits"), [tr("Document"), tr("Project"), tr("Was to be on")], rows)
