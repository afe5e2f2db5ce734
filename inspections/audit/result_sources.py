"""Where a report gets a project's results: from what the audit stored, or from a fresh judgement in the same shape."""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet

from inspections.audit.judgement import Judgement, in_order
from inspections.audit.lots import LotSummary, LotWeld, SampleDue, samples_of, summaries
from inspections.audit.standings import stored_lots
from inspections.audit.topics import (
    ASSEMBLIES,
    DRAWABLE,
    LOG,
    WELDS,
    WORK,
    Totals,
    drawable_key,
    key_order,
    listings_of,
    total_rank,
    totals_of,
)
from inspections.audit.weld_results import WeldLine, WeldWork, WorkMaker, log_line
from inspections.models import Assembly, Audit, Finding, Listing, RunningTotal, Standing, Weld
from weldqa.projects.models import Project, Usage
from weldqa.records.batches import batches
from weldqa.records.registry import KINDS
from weldqa.text.prose import fold, natural

# A queryset or a list, of which a page reads only its slice.
Source = QuerySet[Any, Any] | Sequence[Any]
Amounts = Mapping[str, int]
# The findings about no weld that hold every assembly.
HOLDING_ALL = ("nonconformance-open", "rejection-open")
LISTS_TO_A_QUERY = 100


def size_of(source: Source) -> int:
    return source.count() if isinstance(source, QuerySet) else len(source)


class WeldChoice(NamedTuple):
    """One list of welds. That of the welds which can be drawn may be narrowed."""

    topic: str
    key: str
    free_for: tuple[str, ...] = ()  # methods that they have not had, and are not due for
    since: str = ""  # the ISO day from which they were made

    @staticmethod
    def to_draw_from(lot: LotSummary, due: SampleDue) -> "WeldChoice":
        return WeldChoice(DRAWABLE, drawable_key(lot.key, due.welder), tuple(due.method.split("/")), due.since)

    def admits(self, detail: str) -> bool:
        return detail >= self.since and not any(f" {method} " in detail for method in self.free_for)


class ProjectResults(ABC):
    """The topics of its totals and lists are in `topics`."""

    def __init__(self, project: Project) -> None:
        self.project = project

    @abstractmethod
    def totals(self, topic: str) -> Source:
        """Each key with its amounts, in natural order."""

    @abstractmethod
    def keys(self, topic: str) -> Source:
        """Those of `totals`."""

    @abstractmethod
    def amounts(self, topic: str, keys: Collection[str]) -> dict[str, Amounts]:
        """Of those keys that have any."""

    @abstractmethod
    def unrecorded_assemblies(self) -> Source:
        """The key and the first weld's id of each that has no record, in the order in which those were entered."""

    @abstractmethod
    def listed(self, topic: str, key: str = "", detail: str = "", also_in: Sequence[tuple[str, str]] = ()) -> Source:
        """The id and the detail of each weld in a list. It may be narrowed to a detail, and to other lists' welds."""

    @abstractmethod
    def first_welds(self, choices: Sequence[WeldChoice], most: int | None) -> list[list[int]]:
        """The ids of the first few welds of each, or with None of all."""

    @abstractmethod
    def log_lines(self, pks: Iterable[int]) -> Mapping[int, WeldLine]: ...

    @abstractmethod
    def works(self, pks: Iterable[int]) -> Mapping[int, WeldWork]: ...

    @abstractmethod
    def numbers(self, pks: Iterable[int]) -> Mapping[int, str]: ...

    @abstractmethod
    def lots(self) -> list[LotSummary]: ...

    @abstractmethod
    def findings_by_rule(self) -> Counter[str]: ...

    @abstractmethod
    def findings_of_joints(self, joints: Collection[str]) -> list[Finding]:
        """Those about these folded names, and not about a weld."""

    @abstractmethod
    def findings_holding_all(self) -> Source:
        """The open NCRs and rejections that belong to no weld, in the order of findings."""

    @abstractmethod
    def stray_refs(self) -> list[Sequence[Any]]:
        """The kind, name and id of each record that names a weld which cannot be found."""

    @abstractmethod
    def used(self, slug: str, among: Collection[int] | None = None) -> set[int]:
        """The ids of the company's records of one kind on which the welds rest."""

    @abstractmethod
    def count_used(self, slug: str) -> int: ...

    def sizes_of_lists(self) -> Counter[str]:
        """By topic, of those that have no key."""
        return Counter({topic: amounts[WELDS] for topic, amounts in self.totals(WORK)})

    def size_of_list(self, topic: str, key: str) -> int:
        if topic == LOG:
            return self.sizes_of_lists()[LOG]
        return self.amounts(topic, [key]).get(key, {}).get(WELDS, 0)


class StoredResults(ProjectResults):
    """They may be out of date, so whoever shows them asks `Freshness`."""

    def totals(self, topic: str) -> QuerySet[RunningTotal, Any]:
        return self._totals(topic).order_by("rank", "key").values_list("key", "amounts")

    def keys(self, topic: str) -> Source:
        return self.totals(topic).values_list("key", flat=True)

    def amounts(self, topic: str, keys: Collection[str]) -> dict[str, Amounts]:
        totals = self._totals(topic).filter(rank__among=set(map(total_rank, keys)))
        wanted = set(keys)
        return {key: amounts for key, amounts in totals.values_list("key", "amounts") if key in wanted}

    def unrecorded_assemblies(self) -> Source:
        recorded = Assembly.objects.live().filter(project=self.project).values("key")
        unrecorded = self._totals(ASSEMBLIES).exclude(key__in=recorded)
        return unrecorded.order_by("first_weld").values_list("key", "first_weld")

    def listed(self, topic: str, key: str = "", detail: str = "", also_in: Sequence[tuple[str, str]] = ()) -> Source:
        listings = Listing.objects.filter(project=self.project)
        rows = listings.filter(topic=topic, key=key)
        if detail:
            rows = rows.filter(detail=detail)
        for other_topic, other_key in also_in:
            other = listings.filter(topic=other_topic, key=other_key, place=OuterRef("place"), weld=OuterRef("weld"))
            rows = rows.filter(Exists(other))
        return rows.order_by("place", "weld_id", "detail").values_list("weld_id", "detail")

    def first_welds(self, choices: Sequence[WeldChoice], most: int | None) -> list[list[int]]:
        """Written by hand, since Django cannot join queries that each have a limit on SQLite."""
        found: list[list[tuple[str, int]]] = [[] for _ in choices]
        for batch in batches(enumerate(choices), LISTS_TO_A_QUERY):
            queries, parameters = [], list[int | str]()
            for number, choice in batch:
                queries.append(f"SELECT {number}, place, weld_id FROM ({_query_of(choice, most)}) AS list_{number}")
                parameters += [self.project.pk, choice.topic, choice.key, choice.since]
                parameters += [f"% {method} %" for method in choice.free_for]
            with connection.cursor() as cursor:
                cursor.execute(" UNION ALL ".join(queries), parameters)
                for number, place, pk in cursor.fetchall():
                    found[number].append((place, pk))
        return [[pk for _, pk in sorted(welds)] for welds in found]

    def log_lines(self, pks: Iterable[int]) -> dict[int, WeldLine]:
        return {pk: WeldLine.read(text) for pk, text in _column(Standing, "log_line", pks)}

    def works(self, pks: Iterable[int]) -> dict[int, WeldWork]:
        return {pk: WeldWork.read(text) for pk, text in _column(Standing, "work", pks)}

    def numbers(self, pks: Iterable[int]) -> dict[int, str]:
        return dict(_column(Weld, "number", pks))

    def lots(self) -> list[LotSummary]:
        return stored_lots(self.project)

    def findings_by_rule(self) -> Counter[str]:
        audit = Audit.objects.filter(project=self.project).only("causes").first()
        counts = Counter[str]()
        for cause, count in audit.causes.items() if audit else ():
            counts[cause.split(" ", 2)[1]] += count
        return counts

    def findings_of_joints(self, joints: Collection[str]) -> list[Finding]:
        ranks = {natural(joint) for joint in joints}
        findings = Finding.objects.filter(project=self.project, weld=None, rank__among=ranks)
        return [finding for finding in findings.order_by() if fold(finding.subject) in joints]

    def findings_holding_all(self) -> Source:
        holding = Finding.objects.filter(project=self.project, weld=None, rule__in=HOLDING_ALL)
        # Asked for in order, SQLite would go through all the project's findings in that order.
        return Finding.objects.filter(pk__in=holding.values("pk"))

    def stray_refs(self) -> list[Sequence[Any]]:
        strays = Finding.objects.filter(project=self.project, weld=None).exclude(family="")
        return [refs[0] for refs in strays.order_by().values_list("refs", flat=True)]

    def used(self, slug: str, among: Collection[int] | None = None) -> set[int]:
        conditions = [Q()] if among is None else [Q(record_id__in=batch) for batch in batches(among)]
        return {
            pk for which in conditions for pk in self._usages(slug).filter(which).values_list("record_id", flat=True)
        }

    def count_used(self, slug: str) -> int:
        return self._usages(slug).count()

    def _totals(self, topic: str) -> QuerySet[RunningTotal]:
        return RunningTotal.objects.filter(project=self.project, topic=topic)

    def _usages(self, slug: str) -> QuerySet[Usage]:
        return Usage.objects.filter(project=self.project, model=KINDS[slug].label, sent_with=0)


def _query_of(choice: WeldChoice, most: int | None) -> str:
    table = connection.ops.quote_name(Listing._meta.db_table)
    conditions = ["project_id = %s", "topic = %s", '"key" = %s', "detail >= %s"]
    conditions += ["detail NOT LIKE %s" for _ in choice.free_for]
    limit = "" if most is None else f" LIMIT {most:d}"
    return f"SELECT place, weld_id FROM {table} WHERE {' AND '.join(conditions)} ORDER BY place, weld_id{limit}"


def _column(model: Any, name: str, pks: Iterable[int]) -> Iterable[tuple[int, str]]:
    for batch in batches(set(pks)):
        yield from model.objects.filter(pk__in=batch).order_by().values_list("pk", name)


class FreshResults(ProjectResults):
    """For paper, and for whole answers while the stored results are out of date. It keeps no chain."""

    def __init__(self, project: Project, parts: Iterable[Judgement], assembly: str = "") -> None:
        """With an assembly, only its welds count."""
        super().__init__(project)
        self._lines: dict[int, WeldLine] = {}
        self._works: dict[int, WeldWork] = {}
        self._used: dict[str, set[int]] = defaultdict(set)
        self._rules = Counter[str]()
        findings: list[Finding] = []
        for part in parts:
            maker = WorkMaker(part.settings)
            for chain in part.chains_in(assembly):
                line = log_line(chain)
                self._lines[line.pk], self._works[line.pk] = line, maker.work(chain, chain.sample, line.inspection)
                self._rules.update(finding.rule for finding in chain.findings)
                for ref in chain.refs:
                    if ref.pk:
                        self._used[ref.kind].add(ref.pk)
            without_welds = Judgement(project, part.settings, part.library, [], part.strays)
            findings += without_welds.weld_findings()

        lines, works = list(self._lines.values()), list(self._works.values())
        listings = listings_of(lines, works)
        self._totals: Totals = defaultdict(dict, totals_of(lines, works, listings))
        self._lists: dict[tuple[str, str], list[tuple[int, str]]] = defaultdict(list)
        for topic, key, _, pk, detail in sorted(listings):
            self._lists[topic, key].append((pk, detail))

        in_lots = Counter[LotWeld](work.in_lot for work in works if work.in_lot)
        self._lots = summaries(part.settings, in_lots)
        self._findings = in_order([*findings, *without_welds.joint_findings(samples_of(in_lots))])
        self._rules.update(finding.rule for finding in self._findings)

    def totals(self, topic: str) -> list[tuple[str, Amounts]]:
        return [(key, self._totals[topic][key]) for key in self.keys(topic)]

    def keys(self, topic: str) -> list[str]:
        return sorted(self._totals[topic], key=key_order)

    def amounts(self, topic: str, keys: Collection[str]) -> dict[str, Amounts]:
        return {key: self._totals[topic][key] for key in keys if key in self._totals[topic]}

    def unrecorded_assemblies(self) -> Source:
        recorded = set(Assembly.objects.live().filter(project=self.project).values_list("key", flat=True))
        firsts: dict[str, int] = {}
        for pk in sorted(self._lines):
            firsts.setdefault(fold(self._lines[pk].assembly), pk)
        return [(key, pk) for key, pk in firsts.items() if key not in recorded]

    def listed(self, topic: str, key: str = "", detail: str = "", also_in: Sequence[tuple[str, str]] = ()) -> Source:
        others = [{pk for pk, _ in self._lists[other]} for other in also_in]
        rows = (row for row in self._lists[topic, key] if detail in ("", row[1]))
        return [row for row in rows if all(row[0] in other for other in others)]

    def first_welds(self, choices: Sequence[WeldChoice], most: int | None) -> list[list[int]]:
        return [
            [pk for pk, detail in self._lists[choice.topic, choice.key] if choice.admits(detail)][:most]
            for choice in choices
        ]

    def log_lines(self, pks: Iterable[int]) -> Mapping[int, WeldLine]:
        return self._lines

    def works(self, pks: Iterable[int]) -> Mapping[int, WeldWork]:
        return self._works

    def numbers(self, pks: Iterable[int]) -> dict[int, str]:
        return {pk: self._lines[pk].number for pk in pks}

    def lots(self) -> list[LotSummary]:
        return self._lots

    def findings_by_rule(self) -> Counter[str]:
        return self._rules

    def findings_of_joints(self, joints: Collection[str]) -> list[Finding]:
        return [finding for finding in self._findings if fold(finding.subject) in joints]

    def findings_holding_all(self) -> Source:
        return [finding for finding in self._findings if finding.rule in HOLDING_ALL]

    def stray_refs(self) -> list[Sequence[Any]]:
        return [finding.refs[0] for finding in self._findings if finding.family]

    def used(self, slug: str, among: Collection[int] | None = None) -> set[int]:
        return self._used[slug] if among is None else self._used[slug].intersection(among)

    def count_used(self, slug: str) -> int:
        return len(self._used[slug])
