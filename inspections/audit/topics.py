"""The lists in which a weld stands, and the running totals to which it adds.

Both follow from its `WeldLine` and its `WeldWork` alone, so that they can be taken back when it is judged again.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cache, lru_cache
from itertools import chain

from calculations.models import METHODS
from inspections.audit.lots import WELDS as WELDS
from inspections.audit.lots import LotWeld, amounts_in_lot
from inspections.audit.stored_values import as_text, packed
from inspections.audit.weld_results import WeldLine, WeldWork
from inspections.rules.facts import REJECT
from inspections.rules.rates import MADE, NDT, RatedResult, amounts_of, scope_of
from weldqa.text.language import tr
from weldqa.text.prose import fold, natural

# Lists in the log's order, whose detail is the weld's inspection. All but the first have a folded name as their key,
# and a total of their `WELDS` under the same topic.
LOG, ASSEMBLIES, HEATS, BATCHES, PARTS = "log", "assemblies", "heats", "batches", "parts"
# Lists with no key, whose detail numbers the weld's rows. Examinations go by the day from which they are due.
EXAMINATIONS_DUE, REPAIRS_DUE, TREATMENTS_DUE = "examinations due", "repairs due", "treatments due"
DRAWABLE = "drawable"  # a list by `drawable_key`, whose detail is the day of welding and the methods had or due

# Totals.
WORK = "work"  # by the topic of a list with no key: its `WELDS`
RATES_BY_WELDER, RATES_BY_WPS, RATES_BY_MONTH = "rates by welder", "rates by wps", "rates by month"
MONTHS = "months"  # by month, or "" for no date: `WELDS` made, and NDT `RESULTS` and `REJECTIONS`
RESULTS, REJECTIONS = "results", "rejections"
SUITABILITY = "suitability"  # by joint: the welds of each `WeldWork.suits`
GAPS = "gaps"  # by line of `Standing.gaps`: its `WELDS`
INSPECTED, JUDGED, OF_JOINT = "inspection ", "outcome ", "joint "  # how an assembly's other amounts begin

NOT_NAMED = packed(tr("not named"))
SEPARATOR = "\x01"  # sorts before any letter of a name
LONGEST_RANK = 200

Totals = dict[str, dict[str, dict[str, int]]]  # by topic, by key, and by the amount's name

_folded = lru_cache(maxsize=20_000)(fold)
_natural = lru_cache(maxsize=20_000)(natural)


# The columns of a `Listing`, in the order by which lists go. Named tuples take three times as long to make and send.
LISTING_FIELDS = ("topic", "key", "place", "weld_id", "detail")
ListingRow = tuple[str, str, str, int, str]


def faults_topic(methods: Sequence[str]) -> str:
    """By the packed name of an imperfection: the rates of the welds that these methods rejected for it."""
    return f"faults by {scope_of(methods)}"


def lot_topic(joint: str) -> str:
    """As `amounts_in_lot` has them."""
    return f"lot of {joint}"


def drawable_key(joint: str, welder: str) -> str:
    return f"{joint}{SEPARATOR}{welder}"


def month_of(day: date | None) -> str:
    return f"{day:%Y-%m}" if day else ""


def total_rank(key: str) -> str:
    return _natural(key)[:LONGEST_RANK]


def key_order(key: str) -> tuple[str, str]:
    """Sorts keys as the stored totals go."""
    return total_rank(key), key


def listings_of(lines: Sequence[WeldLine], works: Sequence[WeldWork]) -> list[ListingRow]:
    rows = []
    keys_of, taken = cache(_keys), cache(_taken)
    for line, work in zip(lines, works, strict=True):
        pk, inspection = line.pk, line.inspection
        place = f"{_natural(line.drawing)}{SEPARATOR}{natural(line.family)}"
        for number in line.repair:
            place += f"{SEPARATOR}{number:020}"
        rows.append((LOG, "", place, pk, inspection))
        if line.assembly:
            rows.append((ASSEMBLIES, _folded(line.assembly), place, pk, inspection))
        for topic, names in ((HEATS, line.heats), (BATCHES, line.batches), (PARTS, line.parts)):
            for key in keys_of(names):
                rows.append((topic, key, place, pk, inspection))
        if work.due or work.repair or work.treatments:
            rows += _on_work_list(pk, work)
        if weld := work.in_lot:
            for welder in work.drawn_among:
                rows.append((DRAWABLE, drawable_key(weld.sample.joint, welder), "", pk, taken(weld)))
    return rows


def _on_work_list(pk: int, work: WeldWork) -> Iterator[ListingRow]:
    for number, due in enumerate(work.due):
        yield EXAMINATIONS_DUE, "", str(due.day or date.max), pk, f"{number:03}"
    if work.repair:
        yield REPAIRS_DUE, "", "", pk, ""
    for number in range(len(work.treatments)):
        yield TREATMENTS_DUE, "", "", pk, f"{number:03}"


def _keys(names: Iterable[str]) -> set[str]:
    return {_folded(name) for name in names if name}


def _taken(weld: LotWeld) -> str:
    methods = (method for method in METHODS if not weld.is_free_for(method))
    return f"{weld.sample.welded_on} {' '.join(methods)} "


def totals_of(
    lines: Sequence[WeldLine],
    works: Sequence[WeldWork],
    listings: Iterable[ListingRow],
    gaps: Iterable[str] = (),
) -> Totals:
    totals: Totals = defaultdict(dict)
    shares = chain(
        _of_listings(listings),
        _of_assemblies(lines),
        _of_months(lines),
        _of_rates(lines, works),
        _of_joints(lines, works),
        _of_gaps(gaps),
    )
    for topic, key, name, amount in shares:
        amounts = totals[topic].setdefault(key, {})
        amounts[name] = amounts.get(name, 0) + amount
    return dict(totals)


# Each of these first counts the welds that are alike, which is quicker than adding them one by one.
Shares = Iterator[tuple[str, str, str, int]]  # topic, key, the amount's name, and the amount


def _of_listings(listings: Iterable[ListingRow]) -> Shares:
    for (topic, key), count in Counter([row[:2] for row in listings]).items():
        if topic in (HEATS, BATCHES, PARTS):
            yield topic, key, WELDS, count
        elif not key:
            yield WORK, topic, WELDS, count


def _of_assemblies(lines: Sequence[WeldLine]) -> Shares:
    """The welds that are in none have the key ""."""
    alike = Counter([(line.assembly, line.inspection, line.outcome, line.joint) for line in lines])
    for (assembly, inspection, outcome, joint), count in alike.items():
        for name in (WELDS, INSPECTED + inspection, JUDGED + outcome, OF_JOINT + _folded(joint)):
            yield ASSEMBLIES, _folded(assembly), name, count


def _of_months(lines: Sequence[WeldLine]) -> Shares:
    for day, count in Counter([line.date for line in lines]).items():
        yield MONTHS, month_of(day), WELDS, count
    results = Counter(
        [(day, result) for line in lines for method, _, day, result in line.examinations if method in NDT and result]
    )
    for (day, result), count in results.items():
        yield MONTHS, month_of(day), RESULTS, count
        if result == REJECT:
            yield MONTHS, month_of(day), REJECTIONS, count


def _of_rates(lines: Sequence[WeldLine], works: Sequence[WeldWork]) -> Shares:
    rated = [(line, work.rated) for line, work in zip(lines, works, strict=True) if work.rated is not None]
    month, stamps, amounts = cache(month_of), cache(_stamps), cache(_rate_amounts)
    groups = {
        RATES_BY_WELDER: [(stamp, results) for line, results in rated for stamp in stamps(line.welders)],
        RATES_BY_WPS: [(line.wps.upper() or NOT_NAMED, results) for line, results in rated],
        RATES_BY_MONTH: [(month(line.date), results) for line, results in rated],
    }
    for topic, members in groups.items():
        for (key, results), count in Counter(members).items():
            for name, amount in amounts(results):
                yield topic, key, name, amount * count

    for work in works:
        if work.faults and work.rated:
            for methods in _scopes(work.rated):
                for fault in {fault for method, fault in work.faults if method in methods}:
                    for name, amount in amounts_of(work.rated, methods).items():
                        yield faults_topic(methods), fault, name, amount


def _stamps(welders: Iterable[str]) -> set[str]:
    return set(map(str.upper, welders)) or {NOT_NAMED}


def _scopes(results: Iterable[RatedResult]) -> list[tuple[str, ...]]:
    """Rates are asked for one method, or for any of `NDT`."""
    return [NDT, *{(result.method,) for result in results}]


def _rate_amounts(results: Sequence[RatedResult]) -> list[tuple[str, int]]:
    return [(MADE, 1), *(amount for methods in _scopes(results) for amount in amounts_of(results, methods).items())]


def _of_joints(lines: Sequence[WeldLine], works: Sequence[WeldWork]) -> Shares:
    for weld, count in Counter([work.in_lot for work in works]).items():
        if weld:
            for key, name in amounts_in_lot(weld):
                yield lot_topic(weld.sample.joint), key, name, count
    alike = Counter([(line.joint, work.suits) for line, work in zip(lines, works, strict=True) if work.suits])
    for (joint, suits), count in alike.items():
        yield SUITABILITY, _folded(joint), as_text(suits), count


def _of_gaps(gaps: Iterable[str]) -> Shares:
    for line, count in Counter("\n".join(gaps).split("\n")).items():
        if line:
            yield GAPS, line, WELDS, count
