"""The days on which welders used each process. Under the US codes, that keeps them qualified."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from inspections.rules.facts import CertificateFacts
from procedures.codes import terms
from procedures.codes.validity import Use
from weldqa.text.prose import fold

SHARED = {"GMAW": "FCAW", "FCAW": "GMAW"}  # one process to some codes
SURE, PERHAPS, TESTS = "sure", "perhaps", "tests"  # the fields of `Use`

Certificates = Mapping[str, Sequence[CertificateFacts]]  # by folded stamp
# By folded WPS number, in the order of their names: each revision's day of approval and its processes.
Revisions = Mapping[str, Sequence[tuple[date | None, Sequence[str]]]]


class LoggedWeld(NamedTuple):
    welders: Sequence[str]
    wps: str
    day: date
    has_passes: bool


class LoggedPass(NamedTuple):
    """The WPS and the day are those of its weld, if that is on record."""

    welders: Sequence[str]
    process: str
    wps: str | None
    day: date | None


class ProcessUse(NamedTuple):
    stamp: str  # folded
    process: str
    day: date
    how: str  # SURE, PERHAPS or TESTS


def kept_by_use(certificates: Certificates) -> Certificates:
    """The certificates that lapse unless their process is used. A welder who has none is left out."""
    kept: dict[str, list[CertificateFacts]] = {}
    for stamp, held in certificates.items():
        for certificate in held:
            if certificate.code and certificate.code.is_kept_by_use:
                kept.setdefault(stamp, []).append(certificate)
    return kept


def uses_in_log(
    welds: Iterable[LoggedWeld], passes: Iterable[LoggedPass], revisions: Revisions
) -> Iterator[ProcessUse]:
    """A use is sure only where the log shows that this welder used that process."""
    for weld in welds:
        processes = _processes_of(revisions, weld.wps, weld.day)
        is_sure = len(processes) == 1 or (len(weld.welders) == 1 and not weld.has_passes)
        yield from _uses(weld.welders, processes, weld.day, is_sure)
    for welders, process, wps, day in passes:
        if day:
            processes = (process,) if process else _processes_of(revisions, wps or "", day)
            yield from _uses(welders, processes, day, len(processes) == 1)


def use_by_welder(certificates: Certificates, logged: Iterable[ProcessUse]) -> dict[str, dict[str, Use]]:
    """By stamp and process. `certificates` are those that are kept by use."""
    days: dict[tuple[str, str, str], set[date]] = defaultdict(set)
    for use in (*logged, *_uses_on_certificates(certificates)):
        days[use.stamp, terms.us_process(use.process), use.how].add(use.day)

    def days_of(stamp: str, process: str, how: str) -> tuple[date, ...]:
        found = days[stamp, process, how]
        if process in SHARED and all(map(_counts_fcaw_as_gmaw, certificates[stamp])):
            found = found | days[stamp, SHARED[process], how]
        return tuple(sorted(found))

    def use_of(stamp: str, process: str) -> Use:
        return Use(days_of(stamp, process, SURE), days_of(stamp, process, PERHAPS), days_of(stamp, process, TESTS))

    return {stamp: {process: use_of(stamp, process) for process in terms.US_FAMILIES} for stamp in certificates}


def _uses(welders: Sequence[str], processes: Sequence[str], day: date, is_sure: bool) -> Iterator[ProcessUse]:
    for stamp in welders:
        for process in processes:
            yield ProcessUse(fold(stamp), process, day, SURE if is_sure else PERHAPS)


def _processes_of(revisions: Revisions, wps: str, day: date) -> Sequence[str]:
    """Those of the revision last approved by the day. Any weld counts, so the first serves where none was."""
    of_wps = revisions.get(fold(wps))
    if not of_wps:
        return ()
    approved = [(since, processes) for since, processes in of_wps if since and since <= day]
    return max(approved, key=lambda revision: revision[0])[1] if approved else of_wps[0][1]


def _uses_on_certificates(certificates: Certificates) -> Iterator[ProcessUse]:
    """A confirmation shows that the process was used, and so does a test that stands."""
    for stamp, held in certificates.items():
        for certificate in held:
            if certificate.tests:  # a test that failed proves nothing
                continue
            dates, pieces = certificate.term, certificate.pieces
            stands = not dates.revoked and all(piece.type and piece.positions for piece in pieces)
            passed = [day for day in (dates.tested, *dates.renewed) if day] if stands else []
            how_passed = TESTS if certificate.code and certificate.code.validity.renewed_by_any_test else SURE
            for process in {run.process for piece in pieces for run in piece.runs}:
                yield from (ProcessUse(stamp, process, day, SURE) for day in dates.confirmed)
                yield from (ProcessUse(stamp, process, day, how_passed) for day in passed)


def _counts_fcaw_as_gmaw(certificate: CertificateFacts) -> bool:
    return certificate.code is not None and certificate.code.counts_fcaw_as_gmaw
