"""Before the arc is struck: the audit's own rules, put to a planned weld as if it were made on a given day."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from inspections.audit.judgement import chain_of
from inspections.models import Weld
from inspections.rules import examinations, log_rows
from inspections.rules.findings import ERROR, NOT_NAMED, ChainLink
from inspections.rules.registry import AFTERWARDS
from weldqa.errors import InputError
from weldqa.records.access import Person
from weldqa.records.changes import current, writing
from weldqa.text.language import tr


def check_before(weld: Weld, day: date, given: Mapping[str, Any]) -> list[ChainLink]:
    """Judge the weld as if made on that day. `given` replaces its WPS, welders, heats, batches or machines."""
    row = log_rows.WeldRow._make(getattr(weld, name) for name in log_rows.WeldRow._fields)
    chain = chain_of(weld, row._replace(date=day, **given))
    if not chain:
        return []
    return [_before(link) for link in chain.links if link.name != examinations.NAME]


def _before(link: ChainLink) -> ChainLink:
    if link.summary == NOT_NAMED and link.findings:
        return ChainLink(link.name, tr("Not assigned yet"), judged=False)
    findings = tuple(finding for finding in link.findings if finding.rule not in AFTERWARDS)
    return link if findings == link.findings else replace(link, findings=findings, checks=())


def assign(user: Person, weld: Weld, day: date, given: Mapping[str, Any]) -> Weld:
    """Give a planned weld these values, unless the audit would then find an error."""
    with writing(user, tr("Assigned, as checked for {day}", day=day)) as changes:
        weld = current(weld, None)
        findings = (finding for link in check_before(weld, day, given) for finding in link.findings)
        if errors := [f"{finding.message} ({finding.clause})" for finding in findings if finding.severity == ERROR]:
            raise InputError(
                tr("If {weld} were welded like this on {day}, the audit would find:", weld=weld, day=day), *errors
            )
        changes.write(weld, dict(given))
    return weld


ASSIGNED = "wps welders heat_1 heat_2 batches machines"
