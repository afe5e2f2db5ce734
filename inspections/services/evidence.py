"""Which changes replace evidence, and so need a coordinator's review.

Some always do. Any other does if a finding went away with it.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db.models import Q

from inspections.audit.judged_fields import FIELD_USES, PAPERWORK, WORKINGS, descriptive_fields
from inspections.audit.judgement import judge
from inspections.audit.refresh import Touched
from inspections.models import Examination, Finding, Weld
from inspections.models.quality import REFUSED
from inspections.models.welds import LogRecord
from inspections.rules.facts import REJECT
from inspections.rules.findings import ERROR, VIOLATION
from inspections.rules.registry import BLOCKING
from inspections.rules.reviews import CHANGED, DATED_AHEAD
from weldqa.projects.models import CompanyRecord, Project, ProjectRecord
from weldqa.records.batches import batches
from weldqa.records.changes import Change
from weldqa.records.links.table import stored_links
from weldqa.records.models import CitationLink, Record
from weldqa.records.registry import EMPTY, KINDS, kind_of
from weldqa.text.prose import fold

VOID = "void"  # stands among the names of the fields that changed
MOST_LOOKED_AT = 10_000  # welds with a finding at stake, which are judged in the change's own transaction: some 2 s


class WatchedFields(NamedTuple):
    """Replacing one of these fields, or voiding the record, always needs a review."""

    fields: str
    applies: Callable[[Any], bool] = bool  # to the record as it was
    once_examined: bool = False


CERTIFIED = " ".join(name for name in FIELD_USES["mill-certificates"].judged.split() if name != "number")
WATCHED = {
    "inspections": WatchedFields("result weld drawing method date", lambda row: row.result == REJECT),
    "fit-ups": WatchedFields("result weld drawing date", lambda row: row.result == REJECT),
    "releases": WatchedFields("outcome point party assembly date", lambda release: release.outcome == REFUSED),
    "ncrs": WatchedFields("welds", lambda ncr: not ncr.closed),
    "welds": WatchedFields("welders wps heat_1 heat_2 part_1 part_2 date", once_examined=True),
    "passes": WatchedFields("welders", once_examined=True),
    "mill-certificates": WatchedFields(CERTIFIED),
    "pqrs": WatchedFields("result", lambda pqr: pqr.result == "fail"),
}
# Replacing these is the day's work: a register's next date, a decision, the contract's own choices.
ROUTINE = {
    "welder-certificates": "confirmed revalidated renewed earlier_on_paper register_status",
    "wps-revisions": "register_status",
    "mill-certificates": "register_status",
    "inspectors": "eye_tests",
    "deliveries": "decision",
    "ncrs": "disposition concession description",
    "projects": "not_required on_paper",
}
# A calculation is revised by issuing another, and the rest are weldqa's own or bear on no verdict.
NOT_EVIDENCE = frozenset({"calculations", "concessions", *PAPERWORK, *WORKINGS})
# What a joint's count of examined welds depends on, beside the examinations. With no fields, the whole record.
OF_A_LOT = {"joints": "", "extents": "", "projects": "", "selections": "", "welds": "void joint type date"}


@dataclass
class Replacement:
    """A change that lost something which the record said."""

    before: Record
    record: Record
    names: list[str]  # of the fields
    is_removal: bool  # the record was made void, or a value was taken out with none in its place
    is_watched: bool = False
    touched: Touched = field(default_factory=Touched)
    # By project, the welds that lost a finding. It is empty for a project where only a joint did.
    cleared: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))

    @property
    def slug(self) -> str:
        return kind_of(self.record).slug


class _Stood(NamedTuple):
    """A stored finding. One about a joint or the whole project has no family and no weld."""

    project: int
    family: str
    drawing: str
    subject: str
    weld: int | None
    rule: str
    nature: str
    severity: str

    @property
    def lasting(self) -> tuple[int, int | None, str, str]:
        """What no renaming changes."""
        return self.project, self.weld, self.rule, self.nature


class Replacements:
    """Those among some changes. Make it before their welds are judged again, so that it sees what stood on them."""

    def __init__(self, changes: Sequence[Change]) -> None:
        self.replacements = list(filter(None, map(_replacement, changes)))
        self._before: list[_Stood] = []
        if not self.replacements:
            return
        self._new_examinations = {
            change.record.pk for change in changes if isinstance(change.record, Examination) and not change.before
        }
        for replacement in self.replacements:
            replacement.touched.add(replacement.before)
            replacement.touched.add(replacement.record)
            replacement.touched.add_welds_resting_on_names()
            if project := replacement.record.home_project_id:
                replacement.touched.families[project].add("")
        self._before = self._findings()

    @property
    def projects_at_stake(self) -> set[int]:
        """Where a finding may go with these changes. Their welds are best judged at once."""
        return {stood.project for stood in self._before}

    def to_review(self, left_to_worker: Collection[int]) -> list[Replacement]:
        """Call it after the welds have been judged again, with the ids of the projects where they have not."""
        if not self.replacements:
            return []
        gone: dict[int, dict[str, list[_Stood]]] = defaultdict(lambda: defaultdict(list))
        losers = set()
        for stood in self._gone(left_to_worker):
            gone[stood.project][stood.family].append(stood)
            losers.add(stood.weld or 0)
        welds_of = welds_cited_by([replacement.record for replacement in self.replacements])
        examined = self._examined(losers.union(*welds_of.values()))

        for replacement in self.replacements:
            replacement.is_watched = _is_watched(replacement, not examined.isdisjoint(welds_of[replacement.record]))
            for stood in _within(replacement.touched, gone):
                if _went_with(stood, replacement, stood.weld in examined):
                    replacement.cleared[stood.project].update(filter(None, [stood.weld]))
        return [replacement for replacement in self.replacements if replacement.is_watched or replacement.cleared]

    def _findings(self, left_out: Collection[int] = ()) -> list[_Stood]:
        """Those on the touched welds whose going could call for a review, in all projects but those `left_out`."""
        families: dict[int, set[str]] = defaultdict(set)
        whole_projects: set[int] = set()
        for replacement in self.replacements:
            whole_projects |= replacement.touched.whole_projects
            for project, names in replacement.touched.families.items():
                families[project] |= names
        wanted = Q(project__in=whole_projects)
        for project, names in families.items():
            wanted |= Q(project=project, family__among=names)
        findings = Finding.objects.filter(wanted).exclude(project__in=left_out).order_by()
        if not any(replacement.is_removal for replacement in self.replacements):
            findings = findings.filter(Q(nature=VIOLATION) | Q(rule__in={*BLOCKING, CHANGED}) | Q(family=""))
        return list(map(_Stood._make, findings.values_list(*_Stood._fields)))

    def _gone(self, left_to_worker: Collection[int]) -> list[_Stood]:
        """Where the welds are left to the worker, whatever is not seen to remain is taken to have gone."""
        if not self._before:
            return []
        left = Counter(stood.lasting for stood in self._findings(left_to_worker))
        for project_id in left_to_worker:
            weld_ids = {stood.weld for stood in self._before if stood.project == project_id and stood.weld}
            if 0 < len(weld_ids) <= MOST_LOOKED_AT:
                left.update(_found_afresh(project_id, weld_ids))
        fewer = Counter(stood.lasting for stood in self._before) - left
        return [stood for stood in self._before if stood.lasting in fewer]

    def _examined(self, weld_ids: set[int]) -> set[int]:
        """Those that had an examination before these changes. One that is void counts, since it was once there."""
        links = CitationLink.objects.filter(source_kind="inspections", target_kind="welds")
        ends = links.values_list("source_id", "target_id")
        pairs = (pair for batch in batches(weld_ids) for pair in ends.filter(target_id__in=batch))
        return {weld for examination, weld in pairs if weld and examination not in self._new_examinations}


def _found_afresh(project_id: int, weld_ids: Collection[int]) -> Iterator[tuple[int, int | None, str, str]]:
    """The findings that these welds have now, each as `_Stood.lasting` gives it."""
    families = set(Weld.objects.filter(pk__in=weld_ids).order_by().values_list("family", flat=True))
    for chain in judge(Project.objects.get(pk=project_id), families).chains:
        for finding in chain.findings:
            yield project_id, chain.entry.weld.pk, finding.rule, finding.nature


def _within(touched: Touched, by_family: dict[int, dict[str, list[_Stood]]]) -> Iterator[_Stood]:
    for project, findings in by_family.items():
        families = findings.keys() if project in touched.whole_projects else touched.families.get(project, ())
        for family in families:
            yield from findings.get(family, ())


def _replacement(change: Change) -> Replacement | None:
    before, record, kind = change.before, change.record, kind_of(change.record)
    if before is None or change.only_follows or kind.slug in NOT_EVIDENCE or before.is_draft:
        return None
    if (isinstance(before, Weld) and not before.date) or (isinstance(record, Project) and record.void):
        return None
    if not isinstance(record, Project | ProjectRecord | CompanyRecord):
        return None
    if record.void:
        return Replacement(before, record, [VOID], is_removal=True)
    names, is_removal = [], False
    for name, column in kind.columns.items():
        if column.relation or name in descriptive_fields(kind.slug):
            continue
        old, new = items_of(before, name), items_of(record, name)
        is_routine = name in ROUTINE.get(kind.slug, "").split() and not new < old
        if old - new and not is_routine:
            names.append(name)
            is_removal |= new < old
    return Replacement(before, record, names, is_removal) if names else None


def items_of(record: Record, name: str) -> set[Any]:
    """A field's values, where another spelling of a name is the same name."""
    value = getattr(record, name)
    items = value if isinstance(value, tuple) else (value,)
    return {fold(item) if isinstance(item, str) else item for item in items if item not in EMPTY}


def _is_watched(replacement: Replacement, is_examined: bool) -> bool:
    watch = WATCHED.get(replacement.slug)
    if not watch or not watch.applies(replacement.before) or (watch.once_examined and not is_examined):
        return False
    return not {VOID, *watch.fields.split()}.isdisjoint(replacement.names)


def _went_with(stood: _Stood, replacement: Replacement, is_examined: bool) -> bool:
    before = replacement.before
    if stood.rule == DATED_AHEAD:
        return False
    if stood.weld is None:
        return stood.severity == ERROR and not stood.family and _bears_on_lot(replacement, stood.subject)
    if isinstance(before, LogRecord) and before.drawing and fold(before.drawing) != fold(stood.drawing):
        return False
    if stood.rule == CHANGED:
        return isinstance(before, Weld) and replacement.record.void and before.pk == stood.weld
    return stood.nature == VIOLATION or stood.rule in BLOCKING or (replacement.is_removal and is_examined)


def _bears_on_lot(replacement: Replacement, joint: str) -> bool:
    if replacement.slug not in OF_A_LOT or (replacement.slug == "joints" and replacement.before.key != fold(joint)):
        return False
    names = OF_A_LOT[replacement.slug].split()
    return not names or not set(names).isdisjoint(replacement.names)


def welds_cited_by(records: Sequence[Record]) -> dict[Record, set[int]]:
    """The ids of the welds that each record names. A weld names itself."""
    found: dict[Record, set[int]] = defaultdict(set)
    by_kind: dict[str, dict[int, Record]] = defaultdict(dict)
    for record in records:
        if isinstance(record, Weld):
            found[record].add(record.pk)
        elif any(citation.cites == "welds" for citation in kind_of(record).citations.values()):
            by_kind[kind_of(record).slug][record.pk] = record
    for slug, by_id in by_kind.items():
        for link in stored_links(KINDS[slug], by_id):
            if link.target_kind == "welds" and link.target_id:
                found[by_id[link.source_id]].add(link.target_id)
    return found
