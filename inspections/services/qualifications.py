"""The company's WPSs, PQRs and welders, kept in memory for the pages that ask about all of them.

Each use first asks the ledger what has been written since, and loads that again. Whatever stores a verdict or
signs for one loads its own records, and never comes here.
"""

import json
import threading
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache, partial
from itertools import product
from typing import Any, TypeVar

from django.db.models.functions import Lower

from inspections.audit.library import load_library, load_welders
from inspections.audit.library.qualifications import load_pqrs, load_specifications
from inspections.models import Pass, Weld
from inspections.rules.contract import welder_standard
from inspections.rules.facts import Library, WelderFacts
from inspections.rules.options import Chooser
from inspections.rules.welder_validity import CertificateValidity, currencies
from procedures.models import Pqr, PqrRun, PqrTest, Welder, WelderCertificate, WelderTest, Wps, WpsRevision, WpsRun
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.models import Filler, Steel
from weldqa.projects.models import Project
from weldqa.records import ledger
from weldqa.records.models import Entry, Head, Record
from weldqa.records.registry import kind_of
from weldqa.text.prose import fold
from weldqa.values.contracts import Contract

OF_PROCEDURES = (Wps, WpsRevision, WpsRun, Pqr, PqrRun, PqrTest, Steel, Filler)
OF_WELDERS = (Welder, WelderCertificate, WelderTest)
OF_CONTINUITY = (Weld, Pass, Project)  # these count only for certificates that are kept by use
MOST_FOLLOWED = 500  # changes; after more, everything is loaded again

R = TypeVar("R", bound=Record)
Changed = Mapping[type[Record], set[int]]


@dataclass(frozen=True)
class _Kept:
    entry: tuple[int, str]  # the number and the hash of the ledger's last entry before it was loaded
    library: Library
    chooser: Callable[[date, Contract], Chooser]


_kept: dict[str, _Kept] = {}  # by the standard of welders whose register names none
_loading = threading.Lock()  # so that requests which come together load it once


def chooser_on(day: date, contract: Contract) -> Chooser:
    """A chooser among all WPSs and welders, as they are on record now."""
    standard = welder_standard(contract)
    with _loading:
        kept = _kept[standard] = _up_to_date(_kept.get(standard), standard)
        return kept.chooser(day, contract)


@lru_cache(maxsize=4096)
def validities_of(welder: WelderFacts, day: date, contract: Contract) -> list[list[CertificateValidity]]:
    """For each of the welder's certificates. A welder whose records have changed is another object."""
    return [currencies(welder, certificate, day, contract) for certificate in welder.certificates]


def _up_to_date(kept: _Kept | None, standard: str) -> _Kept:
    entry = Head.objects.values_list("number", "hash").get()
    if kept and kept.entry == entry:
        return kept
    changed = _changed_since(kept) if kept else None
    if kept is None or changed is None:
        library = load_library((), every_procedure=True, welder_standard=standard)
    elif changed:
        library = _with_changes(kept.library, changed, standard)
    else:
        return replace(kept, entry=entry)
    return _Kept(entry, library, lru_cache(maxsize=4)(partial(Chooser, library)))


def _changed_since(kept: _Kept) -> Changed | None:
    """None if they are too many, or the ledger is another: after a restore, or a transaction that was undone."""
    number, hash_ = kept.entry
    if not Entry.objects.filter(number=number, hash=hash_).exists():
        return None
    watched: list[type[Record]] = [*OF_PROCEDURES, *OF_WELDERS]
    if _kept_by_use(kept.library):
        watched += OF_CONTINUITY
    models = {kind_of(model).label: model for model in watched}
    # Lower-casing changes no label. It keeps the database from reading every entry of these models by their index.
    later = Entry.objects.alias(label=Lower("model")).filter(number__gt=number, label__in=models)
    entries = list(later.values_list("model", "record_id")[: MOST_FOLLOWED + 1])
    changed = defaultdict(set)
    for label, pk in entries:
        changed[models[label]].add(pk)
    return dict(changed) if len(entries) <= MOST_FOLLOWED else None


def _kept_by_use(library: Library) -> set[str]:
    return {stamp for stamp, welder in library.welders.items() if welder.use}


def _with_changes(library: Library, changed: Changed, standard: str) -> Library:
    if not changed.keys().isdisjoint(OF_PROCEDURES):
        catalogue = stored_catalogue()
        wps = load_specifications(None, catalogue)
        cited = (name for found in wps.values() for revision in found.revisions for name in revision.pqrs)
        library = replace(library, catalogue=catalogue, wps=wps, pqrs=load_pqrs(cited, catalogue))
    if Welder in changed:
        return replace(library, welders=load_welders(None, standard))
    stamps = _holders(changed) | _users(changed, _kept_by_use(library))
    return replace(library, welders={**library.welders, **load_welders(stamps, standard)})


def _holders(changed: Changed) -> set[str]:
    """The stamps of those who hold, or held, a changed certificate."""
    certificates = {test.certificate_id for test in _versions(WelderTest, changed.get(WelderTest, ()))}
    certificates |= changed.get(WelderCertificate, set())
    welders = {certificate.welder_id for certificate in _versions(WelderCertificate, certificates)}
    return set(Welder.objects.filter(pk__in=welders).values_list("key", flat=True))


def _users(changed: Changed, kept_by_use: set[str]) -> set[str]:
    """Those of these stamps whose use of a process the changes may bear on."""
    if not kept_by_use or not changed.keys().isdisjoint((Wps, WpsRevision, Project)):
        return kept_by_use
    passes = _versions(Pass, changed.get(Pass, ()))
    if len(passes) > len(changed.get(Pass, ())):  # one was corrected, and may have left another weld
        return kept_by_use
    stamps = {stamp for weld in _versions(Weld, changed.get(Weld, ())) for stamp in weld.welders}
    # A pass takes its day from its weld, and makes the use that its weld shows less sure.
    of_log: tuple[Any, ...] = (Weld, Pass)
    for changed_model, model in product(of_log, repeat=2):
        rows = changed_model.objects.filter(pk__in=changed.get(changed_model, ()))
        relatives = model.objects.filter(project__in=rows.values("project"), family__in=rows.values("family"))
        stamps.update(*relatives.order_by().values_list("welders", flat=True).distinct())
    return kept_by_use & set(map(fold, stamps))


def _versions(model: type[R], pks: Collection[int]) -> list[R]:
    """All that these records have ever been."""
    entries = Entry.objects.filter(model=kind_of(model).label, record_id__in=pks)
    return [ledger.restored(model, pk, json.loads(values)) for pk, values in entries.values_list("record_id", "values")]
