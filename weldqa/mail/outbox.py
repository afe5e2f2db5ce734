"""Mail is sent by the worker, so that a slow or absent server holds nobody up. A refusal that may pass is retried."""

import secrets
from collections.abc import Iterable, Mapping
from datetime import timedelta
from functools import partial
from typing import Any

from django.conf import settings
from django.core.cache import cache
from django.db import transaction
from django.dispatch import receiver
from django.utils import timezone

from weldqa.backups.upgrade import restored
from weldqa.errors import InputError
from weldqa.jobs.models import MAIL, Job
from weldqa.jobs.queue import SWEEPERS, FailedError, SupersededError, dispatch, enqueue, task
from weldqa.mail.models import Mail, MailQuerySet
from weldqa.mail.smtp import SILENT, UNCONFIRMED, NotSentError, deliver
from weldqa.progress import Progress
from weldqa.projects.models import Project, User
from weldqa.records.access import Person
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.text.language import tr

# In minutes. Together they are about three days, which outlasts a weekend.
WAITS = (1, 5, 15, 30, 60, 120, *[240] * 17)
RESTORED = tr("It was waiting when the backup was made, so it may have been sent since.")
Attached = Mapping[str, str] | None
State = Mail.State


def post(user: Person, to: Iterable[str], subject: str, body: str, attached: Attached = None) -> None:
    """Queue a mail to each address, unless there is no mail server."""
    for address in sorted(set(filter(None, to))):
        _post(user, Mail(to=address, subject=subject), body, attached)


def post_about(
    record: Record,
    user: Person,
    people: Iterable[User],
    subject: str,
    body: str,
    attached: Attached = None,
    topic: str = "",
) -> None:
    """The same to people, and shown on the record's page. Each try takes the address that they have by then."""
    for address, person in sorted({person.email: person for person in people if person.email}.items()):
        _post(user, mail_about(record, address, subject, topic, person), body, attached)


def mail_about(record: Record, to: str, subject: str, topic: str = "", recipient: User | None = None) -> Mail:
    """A mail that is not stored yet. With a topic, it replaces the record's unsent ones of that topic."""
    about = {"kind": kind_of(record).slug, "record": record.pk, "project_id": record.home_project_id}
    return Mail(to=to, subject=subject, topic=topic, recipient=recipient, **about)


def _post(user: Person, mail: Mail, body: str, attached: Attached) -> None:
    if not settings.EMAIL_HOST:
        return
    text = {"to": mail.to, "subject": mail.subject, "body": body, "attached": attached}
    last = Mail.objects.filter(kind=mail.kind, record=mail.record, to=mail.to).select_related("job").first()
    if last and last.state == State.WAITING and text.items() <= last.job.arguments.items():
        return
    title = tr("Mail to {address}: {subject}", address=mail.to, subject=mail.subject)
    queue_mail(mail, MAIL, title, user=user, **text)


@transaction.atomic
def queue_mail(mail: Mail, task_name: str, title: str, **arguments: Any) -> None:
    """Store the mail with a job of its own, whose task calls `try_to_send`."""
    mail_of(enqueue(task_name, title, once=secrets.token_hex(8), **arguments), mail)


def mail_of(job: Job, new: Mail) -> Mail:
    """The job's mail. If it has none yet, that is `new`."""
    if stored := Mail.objects.filter(job=job).first():
        return stored
    with transaction.atomic():
        if new.topic:
            earlier = Mail.objects.filter(kind=new.kind, record=new.record, topic=new.topic)
            _drop(earlier, tr("A later mail has taken its place."))
        new.job = job
        new.save()
    return new


@task(MAIL)
def run_mail(job: Job, progress: Progress) -> dict[str, Any]:
    text = job.arguments
    mail = mail_of(job, Mail(to=text["to"], subject=text["subject"]))
    return try_to_send(mail, text["body"], text["attached"])


def try_to_send(mail: Mail, body: str, attached: Attached = None, unwanted: str = "") -> dict[str, Any]:
    """Make one try, or drop the mail if `unwanted` says why. Gives the job's result; a try that fails raises."""
    row = Mail.objects.filter(pk=mail.pk)
    if mail.state == State.SENDING:  # its worker died, and nobody knows on which side of the hand-over
        row.filter(state=State.SENDING).update(state=State.FAILED, problem=UNCONFIRMED)
    elif mail.state == State.WAITING:
        if why := unwanted or _why_out_of_reach(mail):
            _drop(row, why)
        elif row.with_order().get().is_behind:
            thread = Mail.objects.filter(**{name: getattr(mail, name) for name in Mail.THREAD})
            thread.filter(state=State.WAITING, pk__lt=mail.pk).update(due=timezone.now())
            row.update(problem=tr("It follows an earlier mail that has not gone yet."))
        else:
            _hand_over(mail, body, attached)
    mail.refresh_from_db()
    result = {"mail": mail.pk, "state": mail.state}
    if mail.state in (State.SENT, State.DROPPED):
        return result
    problem = tr("The mail to {to} was not sent: {error}", to=mail.to, error=mail.problem)
    raise FailedError(result, f"{problem} {tr('It will be tried again.')}" if mail.state == State.WAITING else problem)


def _hand_over(mail: Mail, body: str, attached: Attached) -> None:
    row, tries = Mail.objects.filter(pk=mail.pk), mail.tries + 1
    to = mail.recipient.email if mail.recipient else mail.to
    wait = timedelta(minutes=WAITS[min(tries, len(WAITS)) - 1])
    row.update(to=to, tries=tries, due=timezone.now() + wait)

    def claim() -> None:
        """Stored before the server has anything, so that neither a crash nor a second worker sends it twice."""
        if not row.filter(state=State.WAITING).update(state=State.SENDING):
            raise SupersededError

    try:
        deliver(to, mail.subject, body, attached, claim)
    except SupersededError:
        return
    except NotSentError as error:
        state = State.WAITING if error.may_pass and tries <= len(WAITS) else State.FAILED
        row.on_its_way().filter(tries=tries).update(state=state, problem=error.cause)
    else:
        row.update(state=State.SENT, sent=timezone.now(), problem="")


def _why_out_of_reach(mail: Mail) -> str:
    """Whoever has left is told nothing more, however long the mail has waited."""
    if not (person := mail.recipient):
        return ""
    has_left = mail.project_id and not Project.objects.visible_to(person).filter(pk=mail.project_id).exists()
    if person.void or has_left:
        return tr("They no longer have access.")
    return "" if person.email else tr("They no longer have an email address.")


def _drop(mails: MailQuerySet, why: str) -> None:
    mails.filter(state__in=[State.WAITING, State.FAILED]).update(state=State.DROPPED, problem=why)


@transaction.atomic
def send_again(mails: MailQuerySet) -> int:
    """Try afresh, now, those that failed or wait for a retry. Gives their number. What was sent stays sent."""
    unsent = mails.filter(state__in=[State.WAITING, State.FAILED]).with_order().select_related("job")
    chosen = [mail for mail in unsent.order_by("pk") if mail.can_be_sent_again]
    for mail in chosen:
        as_read = Mail.objects.filter(pk=mail.pk, state=mail.state, tries=mail.tries)
        if as_read.update(state=State.WAITING, tries=0, problem="", due=timezone.now()):
            _queue_again(mail.job)
    cache.delete(SILENT)
    return len(chosen)


def send_one_again(mail: Mail) -> None:
    """Asking twice does no harm. The mail comes from `with_order`."""
    if mail.state == State.DROPPED:
        raise InputError(tr("It is not sent again. {why}", why=mail.problem))
    if mail.state == State.FAILED and mail.is_overtaken:
        raise InputError(tr("It is not sent again, since a later mail has told them how things stand."))
    send_again(Mail.objects.filter(pk=mail.pk))


def surely_unsent(mails: MailQuerySet) -> MailQuerySet:
    """Without those that may have arrived, which someone must choose one by one."""
    return mails.exclude(problem__in=[UNCONFIRMED, RESTORED])


def queue_due() -> None:
    """Queue each mail whose wait is over. The waits are in the table, so they outlast a restart."""
    between_tries = Mail.objects.on_its_way().filter(due__lte=timezone.now(), job__state=Job.State.FAILED)
    for mail in between_tries.with_order().select_related("job").order_by("pk"):
        if mail.is_behind:
            continue
        if mail.job.result:
            _queue_again(mail.job)
        else:  # the job ended without a word on its mail, as when weldqa itself fails, and would do so again
            problem = UNCONFIRMED if mail.state == State.SENDING else " ".join(mail.job.problems)
            between_tries.filter(pk=mail.pk).update(state=State.FAILED, problem=problem)


def _queue_again(job: Job) -> None:
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    if failed.update(state=Job.State.QUEUED, finished=None, problems=[], result={}):
        transaction.on_commit(partial(dispatch, job.pk, job.task))


@receiver(restored)
def hold_restored_mail(**_: Any) -> None:
    Mail.objects.on_its_way().update(state=State.FAILED, problem=RESTORED)


SWEEPERS.append(queue_due)
