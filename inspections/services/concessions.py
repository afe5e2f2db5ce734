"""Granting a concession, which closes the findings that stand at that moment."""

from datetime import date

from django.utils import timezone

from inspections.audit.judgement import judge
from inspections.models import Concession
from inspections.rules.weld_numbers import lineage, named_in
from weldqa.errors import InputError, Problem
from weldqa.records.changes import Changes
from weldqa.text.language import english, tr
from weldqa.text.prose import fold, listed


def findings_asked(concession: Concession) -> list[str]:
    """The messages of the findings that it would close."""
    if not concession.rule:
        return []
    suffixes = concession.project.suffixes
    named = {(lineage(number, suffixes), fold(drawing)) for number, drawing in map(named_in, concession.welds)}
    found = (each for each in judge(concession.project).all_findings() if each.rule == concession.rule)
    own = (each for each in found if named & {(lineage(each.subject, suffixes), d) for d in ("", fold(each.drawing))})
    return list(dict.fromkeys(each.message for each in own))


def grant(changes: Changes, concession: Concession, day: date, by: str) -> None:
    """It closes the findings as they stand now, and no later one."""
    if day > timezone.localdate():
        raise InputError(Problem(tr("is in the future"), column=tr("Granted"), field="granted"))
    messages = findings_asked(concession)
    if concession.rule and not messages:
        welds = listed(concession.welds, "or")
        raise InputError(tr("There is no finding of {rule} on {welds} to close.", rule=concession.rule, welds=welds))
    closes = "\n".join(map(english, messages))
    changes.write(concession, {"granted": day, "granted_by": by, "closes": closes}, permitted=True)
