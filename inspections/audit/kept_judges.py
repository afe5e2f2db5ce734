"""Judges one weld for its page. What was loaded for the last page is used again, until the ledger shows it changed."""

from typing import NamedTuple

from inspections.audit.fingerprint import rules_fingerprint
from inspections.audit.judgement import ProjectJudge
from inspections.audit.log_rows import audited_kinds
from inspections.models import Weld
from inspections.rules.auditor import Chain
from weldqa.records.models import Entry, Head
from weldqa.records.registry import kind_of

MOST_KEPT = 8  # projects
MOST_ENTRIES = 500  # since a judge was last used; it is quicker to load again than to read more
MOST_PAGES = 2000  # for one judge, which remembers all that it has judged


class KeptJudge(NamedTuple):
    judge: ProjectJudge
    head: tuple[int, str]  # the last entry that it has taken account of, by its number and hash
    rules: str
    pages: int = 0


_kept: dict[int, KeptJudge] = {}  # by project


def chain_to_show(weld: Weld) -> Chain | None:
    """The same as `chain_of(weld)`, in a third of its queries. The weld and its results are always read afresh."""
    kept = _kept.pop(weld.project_id, None)  # taken out, so that no two threads use one
    kept = _if_still_right(kept) if kept else None
    if kept is None:
        head = Head.objects.values_list("number", "hash").get()  # before all else, so that no change is missed
        project = kind_of(weld.project).records().get(pk=weld.project_id)
        kept = KeptJudge(ProjectJudge(project, is_whole=False), head, rules_fingerprint())
    chains = kept.judge.judge([weld.family]).chains

    for project_id in list(_kept)[: 1 - MOST_KEPT]:
        _kept.pop(project_id, None)
    _kept[weld.project_id] = kept._replace(pages=kept.pages + 1)
    return next((chain for chain in chains if chain.entry.weld.pk == weld.pk), None)


def _if_still_right(kept: KeptJudge) -> KeptJudge | None:
    if kept.rules != rules_fingerprint():
        return None
    since = Entry.objects.filter(number__gte=kept.head[0]).order_by("number")
    entries = list(since.values_list("number", "hash", "model")[:MOST_ENTRIES])
    # After a restore or a rollback, the ledger is not the one that it saw.
    if not entries or entries[0][:2] != kept.head or len(entries) == MOST_ENTRIES or kept.pages >= MOST_PAGES:
        return None
    changed = {model for _, _, model in entries[1:]}
    if not kept.judge.rests_on_the_log:
        changed -= {kind.label for kind in (kind_of(Weld), *audited_kinds())}
    return None if changed else kept._replace(head=entries[-1][:2])
