"""The days on which welders used each process, in every project. Under the US codes that keeps them qualified."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from inspections.models import Pass, Weld
from inspections.rules.facts import CertificateFacts
from procedures.codes import editions, terms
from procedures.codes.validity import Use
from procedures.models import WpsRevision
from weldqa.text.prose import fold

MOST_STAMPS = 50  # past this it is cheaper to read the whole log
SHARED = {"GMAW": "FCAW", "FCAW": "GMAW"}  # one process to ASME IX


def load_use(certificates: Mapping[str, Sequence[CertificateFacts]]) -> dict[str, dict[str, Use]]:
    """By stamp and process, for the welders who hold a US certificate."""
    american = {
        stamp: own
        for stamp, every in certificates.items()
        if (own := [c for c in every if c.code and c.code.name in editions.US_CODES])
    }
    days: dict[tuple[str, str, str], set[date]] = defaultdict(set)
    for stamp, process, day, sure in _in_the_log(american) if american else ():
        days[stamp, terms.us_process(process), "sure" if sure else "perhaps"].add(day)
    for stamp, own in american.items():
        for each in (each for each in own if not each.tests):  # a test that failed proves nothing
            is_asme = each.code is not None and each.code.name == editions.ASME_IX
            for process in {terms.us_process(run.process) for piece in each.pieces for run in piece.runs}:
                days[stamp, process, "sure"].update(each.term.confirmed)
                stands = not each.term.revoked and all(piece.type and piece.positions for piece in each.pieces)
                passed = filter(None, (each.term.tested, *each.term.renewed)) if stands else ()
                days[stamp, process, "tests" if is_asme else "sure"].update(passed)

    def use(stamp: str, process: str) -> Use:
        all_asme = all(each.code and each.code.name == editions.ASME_IX for each in american[stamp])
        kin = [process, *[SHARED.get(process, "")] * all_asme]
        return Use(
            *(
                tuple(sorted({day for each in kin for day in days[stamp, each, how]}))
                for how in ("sure", "perhaps", "tests")
            )
        )

    return {stamp: {process: use(stamp, process) for process in terms.US_FAMILIES} for stamp in american}


def _naming(records: QuerySet[Any], stamps: Collection[str]) -> QuerySet[Any]:
    """The database ignores the case of ASCII letters alone."""
    if len(stamps) > MOST_STAMPS or not all(map(str.isascii, stamps)):
        return records
    return records.filter(Q(*(Q(welders__icontains=stamp) for stamp in stamps), _connector=Q.OR))


def _in_the_log(stamps: Collection[str]) -> Iterator[tuple[str, str, date, bool]]:
    """Each stamp, process and day, and whether it is sure that this welder used that process."""
    processes = _processes_by_wps()
    welds, passes = Weld.objects.live().exclude(date=None).order_by(), Pass.objects.live().order_by()
    same = {"project": OuterRef("project"), "family": OuterRef("family")}
    has_passes = Exists(passes.filter(**same, weld__iexact=OuterRef("number")))
    for welders, wps, day, divided in (
        _naming(welds, stamps).values_list("welders", "wps", "date", has_passes).distinct()
    ):
        used = processes(wps, day)
        sure = len(used) == 1 or (len(welders) == 1 and not divided)
        yield from ((fold(stamp), process, day, sure) for stamp in welders for process in used)
    for drawn, own in ((False, Q(drawing="")), (True, ~Q(drawing=""))):
        weld = welds.filter(
            **same, number__iexact=OuterRef("weld"), **{"drawing__iexact": OuterRef("drawing")} if drawn else {}
        )
        columns = ("welders", "process", Subquery(weld.values("wps")[:1]), Subquery(weld.values("date")[:1]))
        for welders, process, wps, day in _naming(passes.filter(own), stamps).values_list(*columns).distinct():
            used = (process,) if process else processes(wps, day) if day else ()
            yield from ((fold(stamp), each, day, len(used) == 1) for stamp in welders for each in used if day)


def _processes_by_wps() -> Callable[[str, date], Sequence[str]]:
    revisions: dict[str, list[tuple[date, Sequence[str]]]] = defaultdict(list)
    for key, approved, processes in (
        WpsRevision.objects.live().order_by("rank").values_list("wps__key", "approved", "processes")
    ):
        revisions[key].append((approved or date.max, processes))

    def on(wps: str, day: date) -> Sequence[str]:
        """Any weld counts, so the nearest revision serves where none was in force."""
        own = revisions.get(fold(wps), [])
        return max((each for each in own if each[0] <= day), key=lambda each: each[0], default=own[0])[1] if own else ()

    return on
