"""Sending a record for signature, and withdrawing it."""

from weldqa.errors import InputError, NotAllowedError, Problem
from weldqa.projects.models import CompanyRecord, Project, Usage
from weldqa.records.access import Person
from weldqa.records.changes import current, writing
from weldqa.records.models import Record
from weldqa.records.registry import Values, kind_of
from weldqa.signing import notices
from weldqa.signing.cases import cases_of
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import CONTRACTOR, REJECTED, SIGNED, WAITING, WITHDRAWN, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import fold


def send(user: Person, project: Project, record: Record, details: Values | None = None) -> SignOff:
    """Send a record for signature, or send it again. Signatures that still hold are kept."""
    kind, details = kind_of(record), details or {}
    signable, assembly = SIGNABLES[kind.label], details.get("assembly", "")
    if not signable.is_contractor(user, project.pk):
        raise NotAllowedError(
            tr("Your role in {project} may not send {plural} for signature.", project=project, plural=kind.plural)
        )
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
        title = signable.title(record)[:400]
        restart = {
            "document": title,
            "steps": tuple(map(str, route)),
            "stage": WAITING,
            "round": (sign_off.round or 0) + 1,
        }
        changes.write(sign_off, details | about | restart, permitted=True)
        changes.flush()
        (case,) = cases_of([sign_off])
        if case.state == SIGNED:
            changes.write(sign_off, {"stage": SIGNED}, permitted=True)
        _share(sign_off)
        notices.ask(user, [slot for slot in case.slots if slot.is_open])
    return sign_off


def withdraw(user: Person, sign_off: SignOff, reason: str) -> SignOff:
    """Withdraw a sign-off. Its signatures stay on record, and no longer count."""
    with writing(user, reason) as changes:
        (case,) = cases_of([sign_off := current(sign_off, None)])
        last_words = {
            signature.party: signature.outcome for signature in case.signatures if signature.party != CONTRACTOR
        }
        if REJECTED in last_words.values() and not case.record.void:
            cause = tr("{sign_off} was rejected. That stands until the same party signs it, or it is made void.")
            raise InputError(cause.format(sign_off=sign_off))
        case.signable.withdrawn(changes, case.record, sign_off)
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
