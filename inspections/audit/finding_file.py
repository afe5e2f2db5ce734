"""The findings of a fresh audit, kept on disk. A bare log has several for every weld."""

import weakref
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any

from inspections.audit.causes import Cause
from inspections.models import Finding
from weldqa.records import bulk
from weldqa.spool import DiskSorter, Spool

ORDER = ("gravity", "severity", "rank", "rule", "message", "key")  # as `in_order`, whichever part came first
OTHERS = tuple(field.attname for field in Finding._meta.concrete_fields if field.attname not in ORDER)
FindingLine = tuple[tuple[Any, ...], tuple[Any, ...]]  # the values of ORDER and of OTHERS

_order_of, _others_of = attrgetter(*ORDER), attrgetter(*OTHERS)


def lines_of(findings: Iterable[Finding]) -> list[FindingLine]:
    """Plain values, which another process may make and send."""
    return [(_order_of(finding), _others_of(finding)) for finding in findings]


class FindingFile:
    """Can be read any number of times, in the order of the audit's report."""

    def __init__(self) -> None:
        spool = Spool[list[Any]]()
        weakref.finalize(self, spool.__exit__)
        self._sorter, self._count = DiskSorter(spool), 0

    def add(self, lines: list[FindingLine]) -> None:
        # The number keeps the other values, which may be None, from ever being compared.
        self._sorter.add((order, number, others) for number, (order, others) in enumerate(lines, self._count))
        self._count += len(lines)

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Finding]:
        blank, names = Finding(), (*ORDER, *OTHERS)
        for order, _, others in self._sorter:
            yield bulk.like(blank, **dict(zip(names, order + others, strict=True)))


def with_first_findings(causes: Sequence[Cause], findings: Iterable[Finding], keep: Sequence[int]) -> list[Cause]:
    """Copies of the causes, each with as many of its first findings as `keep` has in its place, or else with none."""
    copies = [replace(cause, findings=[]) for cause in causes]
    wanting = {
        (cause.nature, cause.severity, cause.rule, cause.title): (cause, min(count, cause.count))
        for cause, count in zip(copies, keep, strict=False)
        if count
    }
    for finding in findings:
        if not wanting:
            break
        key = (finding.nature, finding.severity, finding.rule, finding.cause)
        if key in wanting:
            cause, count = wanting[key]
            cause.findings.append(finding)
            if len(cause.findings) == count:
                del wanting[key]
    return copies
