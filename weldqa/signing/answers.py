"""Signing, waiving and rejecting; and recording a signature that was made on paper."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.db.models import QuerySet
from django.utils import timezone

from weldqa.errors import ConflictError, InputError, NotAllowedError, Problem
from weldqa.projects.models import Company, User
from weldqa.records import files, ledger
from weldqa.records.access import STAFF, Person
from weldqa.records.attachments import attach_once
from weldqa.records.changes import Changes, writing
from weldqa.records.fields import Notation
from weldqa.records.models import Entry
from weldqa.records.registry import Values, kind_of
from weldqa.signing import identity, notices, parties
from weldqa.signing.cases import Slot, cases_of
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import CHECKED, CONTRACTOR, PAPER, PREPARED, REJECTED, SIGNED, WAIVED, Signature, SignOff
from weldqa.text.language import english, tr
from weldqa.text.prose import capitalised, listed

WRONG_SECRET = Problem(tr("is not your password or one-time code"), column=tr("Password"), field="secret")


def answer(user: User, tokens: Sequence[str], outcome: str, secret: str, comment: str = "") -> list[Signature]:
    """Answer all of these steps, or none. Giving the same answer twice signs once."""
    return answer_proved_by(lambda: identity.proved(user, secret), user, tokens, outcome, comment)


def answer_proved_by(
    proof: Callable[[], str], user: User, tokens: Sequence[str], outcome: str, comment: str
) -> list[Signature]:
    """`proof` gives the method by which the user has shown who they are, or "" if they failed to."""
    if not tokens:
        raise InputError(tr("Nothing is chosen."))
    with ledger.locked():
        given = {
            signature.token: signature
            for signature in Signature.objects.filter(token__in=tokens, user_id=user.pk, outcome=outcome)
        }
        today = timezone.localdate()
        slots = [_slot(user, token, outcome, comment, today) for token in dict.fromkeys(tokens) if token not in given]
        require_signer(user, slots)
        method = proof() if slots else ""
        if method:
            how = {"method": method, "when": f"{timezone.now():%Y-%m-%d %H:%M:%S} UTC"}
            with writing(user, capitalised(tr(outcome))) as changes:
                made = [_write(changes, slot, outcome, comment, _signer(user, slot) | how) for slot in slots]
            notices.send_receipt(user, made)
            given |= {signature.token: signature for signature in made}
    if slots and not method:  # outside the transaction, so that the failed try stays counted
        raise InputError(WRONG_SECRET)
    return [given[token] for token in dict.fromkeys(tokens)]


def require_signer(user: User, slots: Sequence[Slot]) -> None:
    for slot in slots:
        if why := slot.bar(user):
            raise NotAllowedError(tr("You cannot sign {sign_off}: {why}.", sign_off=slot.case.sign_off, why=why))


def require_recorder(user: Person, sign_off: SignOff) -> None:
    if not SIGNABLES[sign_off.subject_model].is_contractor(user, sign_off.project_id):
        raise NotAllowedError(tr("Your role may not record signatures from paper."))


def record_paper(
    user: Person, token: str, outcome: str, name: str, organisation: str, day: date, scan: File[Any], comment: str = ""
) -> Signature:
    if day > timezone.localdate():
        raise InputError(Problem(tr("is in the future"), column=tr("Date"), field="day"))
    with writing(user, tr("Recorded from paper")) as changes:
        slot = _slot(user, token, outcome, comment, day)
        case = slot.case
        require_recorder(user, case.sign_off)
        authors = [
            *case.authors.values(),
            *(signature.name for signature in case.holding if signature.meaning == PREPARED),
        ]
        if slot.stop.meaning == CHECKED and parties.is_among(name, authors):
            raise InputError(Problem(tr("is its author, and cannot check it"), column=tr("Name"), field="name"))
        if parties.is_among(
            name, [signature.name for signature in case.signatures if signature.party != slot.stop.party]
        ):
            raise InputError(Problem(tr("has signed it for another party"), column=tr("Name"), field="name"))
        if slot.stop.party != CONTRACTOR and parties.is_among(name, [user.actor.name]):
            cause = tr("is your own, and you cannot stand for another party")
            raise InputError(Problem(cause, column=tr("Name"), field="name"))
        sent = Entry.objects.filter(model=kind_of(SignOff).label, record_id=case.sign_off.pk)[0].at
        if day < timezone.localdate(sent) and not case.signable.may_predate:
            raise InputError(Problem(tr("is before it was sent"), column=tr("Date"), field="day"))
        signer = {
            "name": name,
            "organisation": organisation,
            "role": slot.stop.party,
            "when": str(day),
            "method": PAPER,
        }
        signature = _write(changes, slot, outcome, comment, signer)
        attach_once(changes, signature, scan, permitted=True)
    return signature


def sign_offs_named_by(user: Person, tokens: Sequence[str]) -> QuerySet[SignOff]:
    pks = (token.partition("-")[0] for token in tokens)
    return (
        kind_of(SignOff).records().visible_to(user).filter(pk__in=[pk for pk in pks if pk.isdecimal() and len(pk) < 18])
    )


def open_slot(user: Person, token: str, outcome: str, comment: str) -> Slot:
    """The step that the token names, if it waits for such an answer. Its obstacles are not looked for."""
    if not (cases := cases_of(sign_offs_named_by(user, [token]))):
        raise NotAllowedError(tr("There is no such sign-off."))
    slot, title = next((slot for slot in cases[0].slots if slot.token == token), None), cases[0].sign_off
    if slot is None:
        raise ConflictError(tr("{title} has changed since you opened it. Look at it again.", title=title))
    if not slot.is_open:
        raise ConflictError(tr("{title} no longer waits for this step.", title=title))
    if outcome == REJECTED and not comment:
        raise InputError(Problem(tr("say why you reject it"), column=tr("Comment"), field="comment"))
    if outcome == WAIVED and not slot.may_be_waived:
        raise InputError(tr("This step of {title} cannot be waived.", title=title))
    return slot


def _slot(user: Person, token: str, outcome: str, comment: str, day: date) -> Slot:
    slot = open_slot(user, token, outcome, comment)
    title = slot.case.sign_off
    if outcome != REJECTED and (obstacles := slot.obstacles):
        raise InputError(tr("{title} cannot be signed.", title=title), *obstacles)
    if outcome == SIGNED and (why := slot.too_early(day)):
        raise InputError(tr("{title} cannot be signed on {day}: {why}.", title=title, day=day, why=why))
    return slot


def _signer(user: User, slot: Slot) -> Values:
    is_own = slot.stop.party == CONTRACTOR
    roles = (role for role in sorted(STAFF) if user.actor.holds({role}, slot.case.sign_off.project_id))
    return {
        "name": user.actor.name,
        "organisation": str(user.organisation or (is_own and Company.objects.live().first()) or ""),
        "role": english(listed(roles)) if is_own else slot.stop.party,
        "user_id": user.pk,
        "stamp": identity.stamp_of(user),
    }


def _write(changes: Changes, slot: Slot, outcome: str, comment: str, signer: Values) -> Signature:
    case, sign_off, stop = slot.case, slot.case.sign_off, slot.stop
    words = {
        SIGNED: slot.statement,
        WAIVED: tr("I waive having {meaning} it, and vouch for nothing.", meaning=tr(stop.meaning)),
        REJECTED: tr("I reject it."),
    }
    signature = kind_of(Signature).blank(sign_off.project)
    step = {
        "sign_off": sign_off,
        "round": sign_off.round,
        "party": stop.party,
        "meaning": stop.meaning,
        "token": slot.token,
    }
    seen = {"about": str(sign_off), "content": files.keep(ContentFile(case.content)), "scans": case.scans}
    said = {"outcome": outcome, "statement": words[outcome], "comment": comment}
    typed = {name: text for name, text in (said | signer).items() if name in ("comment", "name", "organisation")}
    changes.write(signature, step | seen | said | signer | kind_of(Signature).parse(typed, Notation()), permitted=True)
    changes.flush()
    (after,) = cases_of([sign_off])
    changes.write(sign_off, {"stage": after.state}, permitted=True)
    case.signable.answered(changes, after.record, sign_off, after.holding)
    changes.flush()
    notices.tell_of(changes.actor, cases_of([sign_off])[0], signature, stop.place)
    return signature
