"""Granting a concession, which closes the findings that stand at that moment."""

from datetime import date

from django.utils import timezone

from inspections.audit.subjects import Subjects
from inspections.models import Concession
from inspections.rules.concessions import batches_of
from inspections.rules.keys import GrantedKey, write_keys
from inspections.rules.weld_numbers import lineage, named_in
from weldqa.errors import InputError, Problem
from weldqa.records.changes import Changes
from weldqa.text.language import english, tr
from weldqa.text.prose import fold, listed


def findings_asked(concession: Concession) -> list[str]:
    """The messages of the findings that it would close."""
    return _messages_asked(concession, Subjects(concession.project, [concession])) if concession.rule else []


def grant(changes: Changes, concession: Concession, day: date, by: str) -> None:
    """It closes the findings as they stand now, and no later one."""
    if day > timezone.localdate():
        raise InputError(Problem(tr("is in the future"), column=tr("Granted"), field="granted"))
    sentences, keys, batches = [], [], []
    if concession.rule:
        subjects = Subjects(concession.project, [concession])
        sentences = list(map(english, _messages_asked(concession, subjects)))
        if not sentences:
            welds = listed(concession.welds, "or")
            cause = tr("There is no finding of {rule} on {welds} to close.", rule=concession.rule, welds=welds)
            raise InputError(cause)
        # Its signers saw these sentences, so it gets the key of no other finding.
        for place, finding in subjects.findings(concession, with_conceded=False):
            if english(finding.message) in sentences:
                keys.append(GrantedKey(place, finding.digest))
                batches += batches_of(finding)
    closed = {
        "closes": "\n".join(sentences),
        "finding_keys": write_keys(keys),
        "batches": tuple(dict.fromkeys(batches)),
    }
    changes.write(concession, {"granted": day, "granted_by": by, **closed}, permitted=True)


def _messages_asked(concession: Concession, subjects: Subjects) -> list[str]:
    suffixes = concession.project.suffixes
    named = {(lineage(number, suffixes), fold(drawing)) for number, drawing in map(named_in, concession.welds)}
    messages = []
    for finding in subjects.open_findings():
        if finding.rule != concession.rule:
            continue
        number = lineage(finding.subject, suffixes)
        if (number, "") in named or (number, fold(finding.drawing)) in named:
            messages.append(finding.message)
    return list(dict.fromkeys(messages))
