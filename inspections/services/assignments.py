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
    """`given` takes the place of the weld's own WPS, welders, heats, batches or machines."""
    row = log_rows.WeldRow._make(getattr(weld, name) for name in log_rows.WeldRow._fields)
    chain = chain_of(weld, row._replace(date=day, **given))
    return [_before(link) for link in (chain.links if chain else ()) if link.name != examinations.NAME]


def _before(link: ChainLink) -> ChainLink:
    if link.summary == NOT_NAMED and link.findings:
        return ChainLink(link.name, tr("Not assigned yet"), judged=False)
    findings = tuple(each for each in link.findings if each.rule not in AFTERWARDS)
    return link if findings == link.findings else replace(link, findings=findings, checks=())


def assign(user: Person, weld: Weld, day: date, given: Mapping[str, Any]) -> Weld:
    """Refused where a link would be broken. What has already been welded is recorded by changing the weld."""
    with writing(user, tr("Assigned, as checked for {day}", day=day)) as changes:
        weld = current(weld, None)
        findings = (each for link in check_before(weld, day, given) for each in link.findings)
        if errors := [f"{each.message} ({each.clause})" for each in findings if each.severity == ERROR]:
            raise InputError(
                tr("If {weld} were welded like this on {day}, the audit would find:", weld=weld, day=day), *errors
            )
        changes.write(weld, dict(given))
    return weld


ASSIGNED = "wps welders heat_1 heat_2 batches machines"
