"""Whether a project or an assembly may be released, and whether it has been."""

from collections.abc import Iterator

from inspections.audit.causes import by_cause
from inspections.models import ReleaseNote
from inspections.rules.findings import ERROR
from inspections.rules.registry import BLOCKING
from inspections.services.book_contents import Contents
from weldqa.records.access import SYSTEM
from weldqa.records.models import Record
from weldqa.records.registry import kind_of
from weldqa.signing.cases import cases_on
from weldqa.signing.documents import SIGNABLES
from weldqa.signing.models import APPROVED, SIGNED, Step
from weldqa.text.language import term, tr
from weldqa.text.prose import counted, listed, sentence, some_of
from weldqa.values import contracts

RELEASED, AWAITING, NOT_RELEASED = term("released"), term("awaiting release"), term("not released")


def obstacles(contents: Contents) -> list[str]:
    """Other warnings do not stop a release. The note counts them, so that it is signed knowingly."""
    blocking = (each for each in contents.findings if each.severity == ERROR or each.rule in BLOCKING)
    found = [f"{each.title}: {some_of([one.name for one in each.findings])}" for each in by_cause(blocking)]
    planned = [each.entry.name for each in contents.chains if not each.entry.weld.date]
    needs_joints = contents.project.contract.requires(contracts.DESIGN)
    jointless = [each.entry.name for each in contents.chains if needs_joints and not each.joint]
    found += [tr("welds are still to be made: {welds}", welds=some_of(planned))] * bool(planned)
    found += [tr("welds have no joint: {welds}", welds=some_of(jointless))] * bool(jointless)
    found += [tr("the log holds no welds")] * (not contents.chains)
    if late := unsent(contents):
        found.append(tr("documents have not been sent for signature: {documents}", documents=some_of(late)))
    return list(map(sentence, (*found, *unsigned(contents))))


def unsent(contents: Contents) -> list[Record]:
    """The documents for which the project has set a route."""
    routed = {each.document for each in contents.own(Step)}
    sent = {each.record for each in contents.cases}
    due = (each for each in contents.documents if SIGNABLES[kind_of(each).label].document in routed)
    return [each for each in due if each not in sent and not isinstance(each, ReleaseNote)]


def unsigned(contents: Contents) -> Iterator[str]:
    for case in contents.cases:
        if case.state != SIGNED and not isinstance(case.record, ReleaseNote):
            yield f"{case.sign_off} {case.words}"


def summary_of(contents: Contents) -> str:
    what = tr("project {project}", project=contents.project)
    if contents.assembly:
        what = tr("assembly {assembly} of project {project}", assembly=contents.assembly, project=contents.project)
    doubts = [f"{each.title}: {some_of([one.name for one in each.findings])}." for each in by_cause(contents.findings)]
    conceded = listed(each for each in contents.records("concessions") if each.issued)
    lines = [
        sentence(tr("the {welds} of {what}", welds=counted(len(contents.chains), "weld"), what=what)),
        conceded and tr("Concessions: {conceded}.", conceded=conceded),
    ]
    if not contents.project.contract.is_in_full:
        lines += contents.project.contract.sentences
    if doubts:
        lines += [tr("The records are too thin to judge the following."), *doubts]
    else:
        lines.append(tr("The audit finds nothing."))
    return "\n".join(filter(None, lines))


def is_given(note: ReleaseNote) -> bool:
    return any(each.state == SIGNED for each in cases_on([note], SYSTEM))


def status_of(contents: Contents) -> tuple[str, list[str]]:
    """With what stands in the way."""
    if found := obstacles(contents):
        return NOT_RELEASED, found
    notes = (each for each in contents.cases if isinstance(each.record, ReleaseNote))
    if not (last := max(notes, key=lambda each: each.sign_off.pk, default=None)):
        return AWAITING, [tr("No release note has been sent for signature.")]
    if last.state != SIGNED:
        return AWAITING, [f"{last.sign_off} {last.words}."]
    if not any(each.word == APPROVED for each in last.holding):
        return AWAITING, [tr("Nobody has approved {record}.", record=last.record)]
    if contents.digest() != last.record.contents:
        return AWAITING, [tr("The records have changed since {record} was sent.", record=last.record)]
    return RELEASED, []
