"""The weld log with its passes, examinations and repairs put beside the welds that they name."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, TypeVar

from inspections.rules.facts import CUT_OUT, REJECT, ConcessionFacts, Mention, NonconformanceFacts
from inspections.rules.findings import TRACEABILITY, RuleFinding, error, warning
from inspections.rules.log_rows import (
    ExaminationRow,
    FitUpRow,
    ImperfectionRow,
    PassRow,
    ReadingRow,
    RecordRow,
    WeldRow,
    name_of,
)
from inspections.rules.weld_numbers import CUT_OUTS, USUAL, Suffixes, WeldIndex, family_of, lineage, named_in
from weldqa.text.language import tr
from weldqa.text.prose import fold, listed

Row = PassRow | ExaminationRow | FitUpRow | ReadingRow | ImperfectionRow | RecordRow
M = TypeVar("M", bound=Mention)
LONG_LIST = 100  # welds


@dataclass(slots=True, eq=False)
class WeldDossier:
    weld: WeldRow
    family: str
    repair: tuple[int, ...]  # empty for an original weld
    original: "WeldDossier | None" = None
    passes: list[PassRow] = field(default_factory=list)
    examinations: list[ExaminationRow] = field(default_factory=list)
    repairs: list["WeldDossier"] = field(default_factory=list)  # those made after this one
    fit_ups: tuple[FitUpRow, ...] = ()
    readings: tuple[ReadingRow, ...] = ()
    imperfections: tuple[ImperfectionRow, ...] = ()
    mentions: tuple[Mention, ...] = ()
    telling_drawing: str = ""  # its drawing, if its number stands on others too
    other_rows: tuple[RecordRow, ...] = ()  # of the kinds that have no place above

    @property
    def name(self) -> str:
        return name_of(self.weld.number, self.telling_drawing)

    @property
    def rows(self) -> list[Row]:
        """Its records of every kind."""
        return [*self.examinations, *self.imperfections, *self.fit_ups, *self.readings, *self.passes, *self.other_rows]

    def rows_of(self, slug: str) -> list[RecordRow]:
        """Its records of one of the other kinds."""
        return [row for row in self.other_rows if row.kind == slug]

    def add(self, row: Row) -> None:
        match row:
            case ExaminationRow():
                self.examinations.append(row)
            case PassRow():
                self.passes.append(row)
            case FitUpRow():
                self.fit_ups += (row,)
            case ReadingRow():
                self.readings += (row,)
            case ImperfectionRow():
                self.imperfections += (row,)
            case RecordRow():
                self.other_rows += (row,)
            case _:
                raise TypeError(f"A weld has no place for a {type(row).__name__}. Leave its model's audit_row unset.")

    def mentioned_by(self, kind: type[M]) -> list[M]:
        return [mention for mention in self.mentions if isinstance(mention, kind)]

    def found_by(self, examination: ExaminationRow) -> list[ImperfectionRow]:
        """With no report to tell them apart, a rejection's imperfections are not those of the pass after it."""
        found = [imperfection for imperfection in self.imperfections if imperfection.belongs_to(examination)]
        if found and not examination.report and examination.result != REJECT:
            rejections = (other for other in self.examinations if other.result == REJECT)
            if any(found[0].belongs_to(rejection) for rejection in rejections):
                return []
        return found

    @property
    def assembly(self) -> str:
        return self.weld.assembly or (self.original.weld.assembly if self.original else "")

    @property
    def joint(self) -> str:
        return self.weld.joint or (self.original.weld.joint if self.original else "")

    @property
    def metals(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The names of its heats, and of its filler batches."""
        batches = self.weld.batches
        for weld_pass in self.passes:
            batches += weld_pass.batches
        return (self.weld.heat_1, self.weld.heat_2), batches

    @property
    def welders(self) -> tuple[str, ...]:
        stamps = self.weld.welders
        for weld_pass in self.passes:
            stamps += weld_pass.welders
        return stamps


@dataclass(frozen=True)
class Stray:
    """A finding about a report or a pass that belongs to no weld."""

    subject: str
    family: str
    finding: RuleFinding


class NamedWeld(NamedTuple):
    """One weld in the list of a record that names several."""

    mention: Mention
    number: str
    drawing: str


def named_by_family(
    mentions: Iterable[Mention], suffixes: Suffixes = USUAL, families: Collection[str] | None = None
) -> dict[str, list[NamedWeld]]:
    """The welds that these records name. With `families`, only those."""
    named, wanted = defaultdict(list), None if families is None else set(families)
    for mention in mentions:
        sort = _names_of_long_list if len(mention.welds) > LONG_LIST else _names_by_family
        by_family = sort(mention.welds, suffixes)
        for family in by_family if wanted is None else by_family.keys() & wanted:
            for number, drawing in by_family[family]:
                named[family].append(NamedWeld(mention, number, drawing))
    return dict(named)


def _names_by_family(labels: tuple[str, ...], suffixes: Suffixes) -> dict[str, list[tuple[str, str]]]:
    names = defaultdict(list)
    for number, drawing in map(named_in, labels):
        names[family_of(number, suffixes)].append((number, drawing))
    return dict(names)


# A recall's NCR may name thousands of welds, and each save of one of them asks again.
_names_of_long_list = lru_cache(maxsize=32)(_names_by_family)


class Log:
    def __init__(
        self,
        welds: Sequence[WeldRow],
        rows: Iterable[Row],
        mentions: Sequence[Mention] = (),
        families: Collection[str] | None = None,
        suffixes: Suffixes = USUAL,
        named: Iterable[NamedWeld] = (),
    ) -> None:
        """`families` are those that were loaded, if not all were. `named` are mentions that are sorted out already."""
        self._index, self._suffixes = WeldIndex(welds, suffixes), suffixes
        self._entries = {weld.pk: WeldDossier(weld, *lineage(weld.number, suffixes)) for weld in welds}
        self.strays: list[Stray] = []
        for row in rows:
            if entry := self._owner(row):
                entry.add(row)
        for mention in mentions:
            for label in mention.welds:
                self._mention(mention, *named_in(label), families)
        for named_weld in named:
            self._mention(*named_weld, None)
        self._link_repairs()
        self._tell_apart()

    def __iter__(self) -> Iterator[WeldDossier]:
        return iter(self._entries.values())

    def __len__(self) -> int:
        return len(self._entries)

    def _mention(self, mention: Mention, number: str, drawing: str, families: Collection[str] | None) -> None:
        """A hold falls on every weld that it could mean. Anything else counts only where it is sure."""
        found, family = self._index.find(number, drawing), family_of(number, self._suffixes)
        is_hold = isinstance(mention, NonconformanceFacts)
        if is_hold or len(found) == 1:
            for weld in found:
                self._entries[weld.pk].mentions += (mention,)
        is_lost = not found if is_hold else len(found) != 1
        if is_lost and not isinstance(mention, ConcessionFacts) and (families is None or family in families):
            fate = tr("is on several drawings") if found else tr("is not in the log")
            message = tr(
                "{record} names weld {number}, which {fate}", record=mention.ref.name, number=number, fate=fate
            )
            finding = warning("weld-unknown", TRACEABILITY, message, mention.ref, facts={"weld": number})
            if isinstance(mention, NonconformanceFacts) and mention.is_open:
                finding = error("nonconformance-open", TRACEABILITY, message, mention.ref, facts={"weld": number})
            self.strays.append(Stray(mention.ref.name, family, finding))

    def _owner(self, record: Row) -> WeldDossier | None:
        found = self._index.find(record.weld, record.drawing)
        if len(found) == 1:
            return self._entries[found[0].pk]
        rejected, ref, what = isinstance(record, ExaminationRow) and record.result == REJECT, record.ref, record.name
        weld, fate = record.weld, tr("is not in the log")
        if record.drawing:
            weld = tr("{weld} on drawing {drawing}", weld=weld, drawing=record.drawing)
        if found:
            drawings = listed((other.drawing or tr("no drawing") for other in found), "or")
            fate = tr("could be that of {drawings}", drawings=drawings)
        if rejected:
            message = tr("{record} rejects weld {number}, which {fate}", record=what, number=weld, fate=fate)
        else:
            message = tr("{record} names weld {number}, which {fate}", record=what, number=weld, fate=fate)
        cause = tr("records name welds that cannot be found")
        finding = warning("weld-unknown", TRACEABILITY, message, ref, cause=cause, facts={"weld": record.weld})
        if rejected:  # a rejection must not vanish behind a mistyped number
            cause = tr("Rejections name welds that cannot be found")
            finding = error("rejection-open", TRACEABILITY, message, ref, cause=cause, facts={"weld": record.weld})
        self.strays.append(Stray(ref.name, family_of(record.weld, self._suffixes), finding))
        return None

    def _tell_apart(self) -> None:
        first_drawing: dict[str, str] = {}
        repeated = {
            entry.family
            for entry in self
            if (first := first_drawing.setdefault(entry.family, entry.weld.drawing)) != entry.weld.drawing
            and fold(first) != fold(entry.weld.drawing)
        }
        for entry in self:
            if entry.family in repeated:
                entry.telling_drawing = entry.weld.drawing

    def _link_repairs(self) -> None:
        lines: dict[object, list[WeldDossier]] = defaultdict(list)
        for entry in self:
            if not entry.repair:
                continue
            if entry.repair[-1] >= CUT_OUTS:
                entry.weld = entry.weld._replace(remedy=CUT_OUT)
            found = self._index.find(entry.family, entry.weld.drawing)
            entry.original = self._entries[found[0].pk] if len(found) == 1 else None
            lines[entry.original or (entry.family, fold(entry.weld.drawing))].append(entry)
        for start, repairs in lines.items():
            for entry in [start, *repairs] if isinstance(start, WeldDossier) else repairs:
                entry.repairs = [later for later in repairs if later.repair > entry.repair]
