"""What sign-offs add to the pages of records."""

from django.conf import settings

from weldqa.errors import InputError
from weldqa.printing.forms import PrintedForm
from weldqa.printing.printouts import PRINTOUTS, letterhead, printout_of
from weldqa.records.attachments import scans_of
from weldqa.records.changes import parts_of
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.signing import invitations, notices
from weldqa.signing.cases import Case, cases_of, cases_on
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import WAITING, WITHDRAWN, Invitation, Signature, SignOff
from weldqa.text.language import term
from weldqa.text.prose import titled
from weldqa.web.links import url_of
from weldqa.web.pages import Context, Request, panel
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
    is_open = any(step.is_open for step in case.slots)
    bars = (step.bar(user) for step in case.slots if step.is_open and step.is_party(user))
    return {
        "case": case,
        "slot": slot,
        "bar": "" if slot else next(bars, ""),
        "form": AnswerForm(),
        "obstacles": case.signable.obstacles(case.record) if is_open else [],
        "document": _document(case).replace("<style>", f'<style nonce="{nonce}">', 1) if case.record in shown else "",
        "evidence": [(titled(kind_of(record).noun, record), record, scans_of(record)) for record in shown],
        "may_record": is_open and case.signable.is_contractor(user, sign_off.project_id),
        "link": request.build_absolute_uri(url_of(sign_off)),
        "has_mail": bool(settings.EMAIL_HOST),
    }


def _document(case: Case) -> str:
    """The document as it prints, in HTML. It is empty if the record cannot be printed."""
    record = case.record
    units = case.sign_off.project.units
    kind = kind_of(case.record)
    form = PrintedForm(record, units)
    try:
        if kind.model in PRINTOUTS:
            document = printout_of(record).document(record, units)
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
    address = request.build_absolute_uri(invitations.path_of(invitation))
    return {"link": address, "has_mail": bool(settings.EMAIL_HOST)} if invitation.state == WAITING else None
