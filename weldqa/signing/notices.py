"""What the parties are told: requests, notices of a visit, answers and receipts."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta

from django.conf import settings
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from weldqa.jobs.mail import post
from weldqa.projects.models import Membership, User
from weldqa.records import ledger
from weldqa.records.access import Person
from weldqa.records.models import Entry
from weldqa.records.registry import kind_of
from weldqa.signing.cases import Case, Slot
from weldqa.signing.models import REJECTED, RELEASED, SIGNED, WITNESSED, Signature, SignOff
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
        members = Membership.objects.live().filter(Q(project=None) | Q(project=sign_off.project_id)).values("user")
        people = User.objects.live().filter(pk__in=members).exclude(email="").exclude(pk=user.actor.user_id or 0)
        visit = " ".join(map(str, filter(None, (sign_off.visit, sign_off.time, sign_off.place))))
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
        post(
            user,
            (person.email for person in people if not slot.bar(person)),
            f"{SUBJECTS.get(slot.stop.meaning, tr('To sign'))}: {sign_off} ({sign_off.project})",
            "\n\n".join(filter(None, lines)),
            {"visit.ics": calendar_of(sign_off)} if sign_off.visit else None,
        )


def tell_of(user: Person, case: Case, signature: Signature, place: int) -> None:
    """Mail those whose turn it now is; and at the end, whoever sent it."""
    ask(user, [slot for slot in case.slots if slot.is_open and slot.stop.place > place])
    if case.state in (SIGNED, REJECTED):
        first = Entry.objects.filter(model=kind_of(SignOff).label, record_id=case.sign_off.pk).values("user_id")[:1]
        senders = User.objects.live().filter(pk__in=first).exclude(pk=user.actor.user_id or 0)
        body = "\n\n".join(filter(None, (f"{signature}.", signature.comment, address_of(case.sign_off))))
        post(user, (sender.email for sender in senders), f"{capitalised(tr(case.state))}: {case.sign_off}", body)


def calendar_of(sign_off: SignOff) -> str:
    """The visit as a calendar entry. Its time is that of the place, so has no zone. Sending it again moves it."""
    from icalendar import Calendar, Event

    assert sign_off.visit
    start = datetime.combine(sign_off.visit, time.fromisoformat(sign_off.time)) if sign_off.time else sign_off.visit
    calendar, event = Calendar(prodid="-//weldqa//EN", version="2.0", method="PUBLISH"), Event()
    for name, value in {
        "uid": address_of(sign_off),
        "sequence": sign_off.round,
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
    post(user, [user.email], tr("Receipt: {about}{more}", about=signatures[0].about, more=more), receipt_of(signatures))
