"""Sending and signing for pages and the API. Where a document's check is long, the worker makes it and then acts."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from datetime import date
from typing import Any

from django.core import signing
from django.core.files import File

from weldqa.errors import InputError, NotAllowedError
from weldqa.jobs.models import Job
from weldqa.jobs.queue import concluding, enqueue, task
from weldqa.progress import Progress
from weldqa.projects.models import Project, User
from weldqa.records import files
from weldqa.records.models import Record
from weldqa.records.registry import KINDS, Values, kind_of
from weldqa.signing import answers, identity, notices, sign_offs
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import REJECTED, Signature, SignOff
from weldqa.text.language import tr
from weldqa.text.prose import counted, some_of

SEND, ANSWER, PAPER = "send-checked", "answer-checked", "paper-checked"
LONGEST_IN_A_REQUEST = 1  # seconds


def send(user: User, project: Project, record: Record, details: Values) -> SignOff | Job:
    if not _take_long([record]):
        return sign_offs.send(user, project, record, details)
    sign_offs.require_sender(user, project, record)
    title = tr("Check {record} and send it for signature", record=record)
    as_text = details | {"visit": str(details.get("visit") or "")}
    return _start(SEND, title, user, project.pk, kind=kind_of(record).slug, pk=record.pk, details=as_text)


def answer(user: User, tokens: Sequence[str], outcome: str, secret: str, comment: str = "") -> list[Signature] | Job:
    """The secret is proved now, and is not stored."""
    given = Signature.objects.filter(token__in=tokens, user_id=user.pk, outcome=outcome).values_list("token", flat=True)
    waiting = sorted(set(tokens) - set(given))
    if outcome == REJECTED or not _take_long(_subjects(user, waiting)):
        return answers.answer(user, tokens, outcome, secret, comment)
    slots = [answers.open_slot(user, token, outcome, comment) for token in waiting]
    answers.require_signer(user, slots)
    if not (method := identity.proved(user, secret)):
        raise InputError(answers.WRONG_SECRET)
    sent = [slot.case.sign_off for slot in slots]
    title = tr("Check and sign {documents}", documents=some_of(sent, 3))
    said = {"tokens": list(tokens), "outcome": outcome, "comment": comment}
    return _start(ANSWER, title, user, sent[0].project_id, method=method, said=said)


def record_paper(user: User, scan: File[Any], day: date, **said: Any) -> Signature | Job:
    """`said` has the other arguments of `answers.record_paper`."""
    if said["outcome"] == REJECTED or not _take_long(_subjects(user, [said["token"]])):
        return answers.record_paper(user, scan=scan, day=day, **said)
    sign_off = answers.open_slot(user, said["token"], said["outcome"], said.get("comment", "")).case.sign_off
    answers.require_recorder(user, sign_off)
    title = tr("Check {document} and record its signature", document=sign_off)
    return _start(PAPER, title, user, sign_off.project_id, said=said, day=str(day), scan=[scan.name, files.store(scan)])


@task(SEND)
def run_send(job: Job, progress: Progress) -> dict[str, Any]:
    user, asked = _asked(job)
    record = KINDS[asked["kind"]].records().get(pk=asked["pk"])
    visit = asked["details"]["visit"]
    details = asked["details"] | {"visit": date.fromisoformat(visit) if visit else None}
    with _checked_ahead([record], progress), concluding(job) as result:
        sign_off = sign_offs.send(user, Project.objects.get(pk=job.project_id or 0), record, details)
        result |= {"detail": tr("{sign_off} has been sent for signature.", sign_off=sign_off), "sign_off": sign_off.pk}
    return result


@task(ANSWER)
def run_answer(job: Job, progress: Progress) -> dict[str, Any]:
    user, asked = _asked(job)
    with _checked_ahead(_subjects(user, asked["said"]["tokens"]), progress), concluding(job) as result:
        result |= _receipt(answers.answer_proved_by(lambda: asked["method"], user, **asked["said"]))
    return result


@task(PAPER)
def run_paper(job: Job, progress: Progress) -> dict[str, Any]:
    user, asked = _asked(job)
    (name, sha256), said, day = asked["scan"], asked["said"], date.fromisoformat(asked["day"])
    with _checked_ahead(_subjects(user, [said["token"]]), progress), files.open_stored(sha256) as content:  # noqa: SIM117
        with concluding(job) as result:
            result |= _receipt([answers.record_paper(user, day=day, scan=File(content, name), **said)])
    return result


def _subjects(user: User, tokens: Sequence[str]) -> list[Record]:
    named = answers.sign_offs_named_by(user, tokens).values_list("subject_model", "subject_id")
    return [kind_of(SIGNABLES[label].model).records().get(pk=pk) for label, pk in named]


def _take_long(records: Sequence[Record]) -> bool:
    return sum(SIGNABLES[kind_of(record).label].seconds_to_check(record) for record in records) > LONGEST_IN_A_REQUEST


@contextmanager
def _checked_ahead(records: Sequence[Record], progress: Progress) -> Iterator[None]:
    with ExitStack() as checks:
        for record in records:
            checks.enter_context(SIGNABLES[kind_of(record).label].checked_ahead(record, progress))
        yield


def _start(task_name: str, title: str, user: User, project_id: int, **asked: Any) -> Job:
    """What was asked is signed with the server's key, so that a row in the job table alone can sign nothing."""
    vouched = signing.Signer(salt=f"{task_name} {user.pk}").sign_object(asked)
    return enqueue(task_name, title, user=user, project_id=project_id, asked=vouched)


def _asked(job: Job) -> tuple[User, dict[str, Any]]:
    if not (job.user and job.user.is_active):
        raise NotAllowedError(tr("Whoever asked for this can no longer sign in."))
    try:
        return job.user, signing.Signer(salt=f"{job.task} {job.user.pk}").unsign_object(job.arguments["asked"])
    except signing.BadSignature:
        raise InputError(tr("This server did not take the request. Ask again.")) from None


def _receipt(signatures: Sequence[Signature]) -> dict[str, Any]:
    head = notices.head_of(signatures[-1])
    done = {"outcome": tr(signatures[-1].outcome).capitalize(), "documents": counted(len(signatures), "document")}
    detail = tr("{outcome} {documents}. The receipt is on the signature's page. Ledger head: {head}", head=head, **done)
    return {"detail": detail, "signatures": [signature.pk for signature in signatures], "head": head}
