"""What the parties are told: requests, visits and their cancellation, answers, ended signatures and receipts."""

from collections.abc import Iterable, Sequence
from datetime import datetime, time, timedelta

from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from weldqa.mail.outbox import post_about
from weldqa.projects.models import User
from weldqa.records import ledger
from weldqa.records.access import SYSTEM, Person
from weldqa.records.models import Entry
from weldqa.records.registry import kind_of
from weldqa.signing import parties
from weldqa.signing.cases import Case, Slot
from weldqa.signing.models import REJECTED, RELEASED, SIGNED, WAITING, WITNESSED, Signature, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import capitalised

SUBJECTS = {RELEASED: tr("Hold point"), WITNESSED: tr("Witness point")}
VISIT_HOURS = 2


def address_of(sign_off: SignOff) -> str:
    return f"{settings.ADDRESS}{reverse('sign-offs-detail', args=[sign_off.pk])}"


def ask(user: Person, slots: Sequence[Slot]) -> None:
    if not settings.EMAIL_HOST:
        return
    for slot in slots:
        sign_off = slot.case.sign_off
        visit = _visit_of(sign_off)
        lines = (
            tr(
                "{sign_off}, of project {project}, is to be {meaning} by the {party}.",
                sign_off=sign_off,
                project=sign_off.project,
                meaning=tr(slot.stop.meaning),
                party=tr(slot.stop.party),
            ),
            tr("Visit: {visit}", visit=visit) if visit else "",
            sign_off.message,
            address_of(sign_off),
        )
        post_about(
            sign_off,
            user,
            _others(user, _asked([slot])),
            f"{SUBJECTS.get(slot.stop.meaning, tr('To sign'))}: {sign_off} ({sign_off.project})",
            "\n\n".join(filter(None, lines)),
            {"visit.ics": calendar_of(sign_off)} if sign_off.visit else None,
        )


def tell_of(user: Person, case: Case, signature: Signature, place: int) -> None:
    """Mail those whose turn it now is; at the end, whoever sent it; and of a rejection, all whom it concerns."""
    ask(user, [slot for slot in case.slots if slot.is_open and slot.stop.place > place])
    if case.state not in (SIGNED, REJECTED):
        return
    told = _members(case, case.senders)
    if case.state == REJECTED:
        told += [*parties.coordinators_of(case.sign_off.project_id), *_signers(case, case.holding)]
        others = [slot for slot in case.slots if slot.stop.place == place and not slot.signature]
        _cancel_visit(user, case.sign_off, others, tr("It was rejected."))
    _tell(user, told, case.sign_off, capitalised(tr(case.state)), f"{signature}.", signature.comment)


def tell_of_withdrawal(user: Person, case: Case, reason: str) -> None:
    """Mail those who were asked and those who signed. `case` is as it stood before."""
    words = tr("It has been withdrawn: {reason}", reason=reason)
    told = _signers(case, case.holding)
    if case.sign_off.has_visit_ahead:
        cancel_visit(user, case, words)
    else:
        told += _asked(slot for slot in case.slots if slot.is_open)
    _tell(user, told, case.sign_off, tr("Withdrawn"), words, tr("Its signatures no longer count."))


def tell_of_lapse(case: Case, ended: Sequence[Signature], cause: str) -> None:
    """Mail those whose signatures have ended, and those who are to send it again."""
    told = [*_signers(case, ended), *_members(case, case.senders), *parties.coordinators_of(case.sign_off.project_id)]
    lines = "\n".join([tr("These signatures no longer hold:"), *(f"{signature}." for signature in ended)])
    _tell(SYSTEM, told, case.sign_off, tr("Signatures ended"), cause, lines)


def tell_of_ended_release(case: Case, why: str) -> None:
    """Mail those who signed a release that no longer holds, though the note itself is as they signed it."""
    told = [*_signers(case, case.holding), *parties.coordinators_of(case.sign_off.project_id)]
    _tell(SYSTEM, told, case.sign_off, tr("Release ended"), tr("It no longer releases the work."), why)


def cancel_visit(user: Person, case: Case, why: str) -> None:
    """Mail those who were to come, if a visit was still ahead. `case` is as it stood before."""
    if case.sign_off.stage == WAITING:
        unanswered = [slot for slot in case.slots if not slot.signature]
        next_place = min((slot.stop.place for slot in unanswered), default=None)
        _cancel_visit(user, case.sign_off, [slot for slot in unanswered if slot.stop.place == next_place], why)


def _cancel_visit(user: Person, sign_off: SignOff, slots: Sequence[Slot], why: str) -> None:
    if settings.EMAIL_HOST and sign_off.has_visit_ahead:
        lines = (tr("The visit of {visit} is cancelled.", visit=_visit_of(sign_off)), why, address_of(sign_off))
        subject = f"{tr('Visit cancelled')}: {sign_off} ({sign_off.project})"
        entry = {"visit.ics": calendar_of(sign_off, is_cancelled=True)}
        post_about(sign_off, user, _others(user, _asked(slots)), subject, "\n\n".join(lines), entry)


def _tell(user: Person, people: Iterable[User], sign_off: SignOff, heading: str, *lines: str) -> None:
    body = "\n\n".join(filter(None, (*lines, address_of(sign_off))))
    post_about(sign_off, user, _others(user, people), f"{heading}: {sign_off} ({sign_off.project})", body)


def _others(user: Person, people: Iterable[User]) -> list[User]:
    """Nobody is told what they have just done."""
    return [person for person in people if person.pk != user.actor.user_id]


def _asked(slots: Iterable[Slot]) -> list[User]:
    """Those who may answer these steps."""
    return [
        person for slot in slots for person in parties.members_of(slot.case.sign_off.project_id) if not slot.bar(person)
    ]


def _signers(case: Case, signatures: Iterable[Signature]) -> list[User]:
    return _members(case, {signature.user_id for signature in signatures if signature.user_id})


def _members(case: Case, ids: set[int]) -> list[User]:
    """Whoever has left the project is told nothing more of it."""
    return [person for person in parties.members_of(case.sign_off.project_id) if person.pk in ids]


def _visit_of(sign_off: SignOff) -> str:
    return " ".join(map(str, filter(None, (sign_off.visit, sign_off.time, sign_off.place))))


def calendar_of(sign_off: SignOff, is_cancelled: bool = False) -> str:
    """The visit as a calendar entry. Its time is that of the place, so has no zone. Sending it again moves it."""
    from icalendar import Calendar, Event

    assert sign_off.visit
    start = datetime.combine(sign_off.visit, time.fromisoformat(sign_off.time)) if sign_off.time else sign_off.visit
    calendar = Calendar(prodid="-//weldqa//EN", version="2.0", method="CANCEL" if is_cancelled else "PUBLISH")
    event = Event()
    for name, value in {
        "uid": address_of(sign_off),
        "sequence": 2 * (sign_off.round or 0) + int(is_cancelled),  # calendars keep the entry with the highest
        "status": "CANCELLED" if is_cancelled else "CONFIRMED",
        "dtstamp": timezone.now(),
        "dtstart": start,
        "dtend": start + (timedelta(hours=VISIT_HOURS) if sign_off.time else timedelta(1)),
        "summary": f"{sign_off} ({sign_off.project})",
        "location": sign_off.place,
        "description": f"{sign_off.message}\n{address_of(sign_off)}".strip(),
    }.items():
        event.add(name, value)
    calendar.add_component(event)
    return str(calendar.to_ical(), "utf-8")


def head_of(signature: Signature) -> str:
    """The ledger's head as this signature left it."""
    return ledger.cited(Entry.objects.filter(model=kind_of(signature).label, record_id=signature.pk)[0])


def receipt_of(signatures: Sequence[Signature]) -> str:
    lines = [tr("weldqa receipt"), ""]
    for signature in signatures:
        lines += [
            tr("{about}, project {project}", about=signature.about, project=signature.project),
            tr(
                "{word} by {name} for the {party}, {when}, {how}",
                word=capitalised(tr(signature.word)),
                name=signature.name,
                party=tr(signature.party),
                when=signature.when,
                how=signature.how,
            ),
            f"{signature.statement} {signature.comment}".strip(),
            tr("SHA-256 of the content: {content}", content=signature.content),
            tr("Ledger head: {head}", head=head_of(signature)) + "\n",
        ]
    lines.append(tr("Keep this. If the history is ever rewritten or cut short, this shows it:"))
    return "\n".join([*lines, f"weldqa verify --head {head_of(signatures[-1])}\n"])


def send_receipt(user: User, signatures: Sequence[Signature]) -> None:
    more = tr(" and {count} more", count=len(signatures) - 1) if len(signatures) > 1 else ""
    subject = tr("Receipt: {about}{more}", about=signatures[0].about, more=more)
    post_about(signatures[-1], user, [user], subject, receipt_of(signatures))  # signing ends on the last one's page
