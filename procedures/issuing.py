"""Issuing a PQR, a WPS revision or a welder's certificate."""

from typing import TypeVar

from django.utils import timezone

from procedures.assessing import assess
from procedures.models import Pqr, WelderCertificate, WpsRevision
from weldqa.errors import InputError, Problem
from weldqa.language import tr
from weldqa.records.access import Person
from weldqa.records.writing import current, parts_of, require_writer, writing

R = TypeVar("R", Pqr, WpsRevision, WelderCertificate)


def issue(user: Person, record: R, *, version: int | None = None, reason: str = "") -> R:
    """To issue in spite of what cannot be judged takes a reason. A WPS supersedes the revision in force."""
    require_writer(user.actor, record)
    with writing(user, tr("Issued {record}", record=record) + f": {reason}" * bool(reason.strip())) as changes:
        record, today = current(record, version), timezone.localdate()
        if record.void or record.issued:
            raise InputError(tr("{record} is {state} already.", record=record, state=tr(record.state)))
        assessment = assess(record, parts_of(record))
        if assessment.obstacles:
            raise InputError(tr("{record} cannot be issued.", record=record), *assessment.obstacles)
        if assessment.doubts and not reason.strip():
            raise InputError(
                Problem(tr("say why it is issued with these doubts"), column=tr("Reason"), field="reason"),
                *assessment.doubts,
            )
        if isinstance(record, WpsRevision):
            for earlier in record.revisions():
                if (
                    earlier.approved
                    and earlier.approved <= today
                    and (earlier.withdrawn is None or earlier.withdrawn > today)
                ):
                    changes.write(earlier, {"withdrawn": today})
        changes.write(
            record, assessment.values | {"approved" if isinstance(record, WpsRevision) else "issued_on": today}
        )
    return record
