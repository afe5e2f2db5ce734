"""Sending a record for signature, and withdrawing it."""

import copy

from weldqa.errors import InputError, NotAllowedError, Problem
from weldqa.projects.models import CompanyRecord, Project, Usage
from weldqa.records.access import Person
from weldqa.records.changes import current, writing
from weldqa.records.models import Record
from weldqa.records.registry import Values, kind_of
from weldqa.signing import notices
from weldqa.signing.cases import Case, cases_of
from weldqa.signing.documents import SIGNABLES, Stop
from weldqa.signing.models import SIGNED, WAITING, WITHDRAWN, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import fold


def send(user: Person, project: Project, record: Record, details: Values | None = None) -> SignOff:
    """Send a record for signature, or send it again. Signatures that still hold are kept."""
    kind, details = kind_of(record), details or {}
    signable, assembly = SIGNABLES[kind.label], details.get("assembly", "")
    require_sender(user, project, record)
    with writing(user, tr("Sent for signature")) as changes:
        record = current(record, None)
        signable.prepare(changes, record, assembly)
        changes.flush()
        if not (route := signable.route(project, record)):
            cause = tr("Nobody is to sign {record}. Set a route for it, or invite the client.", record=record)
            raise InputError(Problem(cause))
        about = {"subject_model": kind.label, "subject_id": record.pk}
        earlier = (
            sent
            for sent in kind_of(SignOff).records().filter(project=project, **about)
            if fold(sent.assembly) == fold(assembly)
        )
        sign_off = next(earlier, kind_of(SignOff).blank(project))
        before = cases_of([copy.copy(sign_off)])[0] if sign_off.pk else None
        if before:
            route = _with_objectors(route, before)
        title, this_round = signable.title(record)[:400], (sign_off.round or 0) + 1
        restart = {
            "document": title,
            "steps": tuple(map(str, route)),
            "stage": WAITING,
            "round": this_round,
            "first_round": this_round if sign_off.stage == WITHDRAWN else sign_off.first_round,
        }
        changes.write(sign_off, details | about | restart, permitted=True)
        changes.flush()
        (case,) = cases_of([sign_off])
        if case.state == SIGNED:
            if details.get("visit"):
                cause = tr("{sign_off} is signed already. To ask for another visit, withdraw it and send it again.")
                raise InputError(cause.format(sign_off=sign_off))
            changes.write(sign_off, {"stage": SIGNED}, permitted=True)
        _share(sign_off)
        if before and not sign_off.visit:
            notices.cancel_visit(user, before, tr("It has been sent again with no visit."))
        notices.ask(user, [slot for slot in case.slots if slot.is_open])
    return sign_off


def require_sender(user: Person, project: Project, record: Record) -> None:
    kind = kind_of(record)
    if not SIGNABLES[kind.label].is_contractor(user, project.pk):
        raise NotAllowedError(
            tr("Your role in {project} may not send {plural} for signature.", project=project, plural=kind.plural)
        )


def _with_objectors(route: list[Stop], case: Case) -> list[Stop]:
    """A party that rejected it is asked again, even if it has since left the route or the project."""
    asked, last_place = {stop.party for stop in route}, max(stop.place for stop in route)
    dropped = [objection for objection in case.objections if objection.party not in asked]
    return [*route, *(Stop(last_place + 1, objection.party, objection.meaning) for objection in dropped)]


def withdraw(user: Person, sign_off: SignOff, reason: str) -> SignOff:
    """Withdraw a sign-off. Its signatures stay on record, and no longer count."""
    with writing(user, reason) as changes:
        (case,) = cases_of([sign_off := current(sign_off, None)])
        if case.objections and not case.record.void:
            cause = tr("{sign_off} was rejected. That stands until the same party signs it, or it is made void.")
            raise InputError(cause.format(sign_off=sign_off))
        case.signable.withdrawn(changes, case.record, sign_off)
        notices.tell_of_withdrawal(user, case, reason)
        changes.write(sign_off, {"stage": WITHDRAWN}, permitted=True)
        changes.flush()
        Usage.objects.filter(project=sign_off.project, sent_with=sign_off.pk).delete()
    return sign_off


def _share(sign_off: SignOff) -> None:
    """The project's members may see it and its evidence, whether or not a weld rests on them yet."""
    signable = SIGNABLES[sign_off.subject_model]
    record = kind_of(signable.model).records().get(pk=sign_off.subject_id)
    shown = (other for other in (record, *signable.evidence(record)) if isinstance(other, CompanyRecord))
    sending = {"project": sign_off.project, "sent_with": sign_off.pk}
    Usage.objects.filter(**sending).delete()
    Usage.objects.bulk_create(Usage(model=kind_of(other).label, record_id=other.pk, **sending) for other in set(shown))
