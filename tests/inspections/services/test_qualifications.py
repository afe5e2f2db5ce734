"""The qualifications that are kept in memory are always those on record."""

from datetime import date

from django.db import transaction

from inspections.audit.library import load_library
from inspections.models import Weld
from inspections.rules.welder_validity import currencies
from inspections.services.qualifications import chooser_on, validities_of
from procedures.models import WelderCertificate, WpsRevision
from weldqa.records.access import SYSTEM
from weldqa.records.changes import make_void, save
from weldqa.values.contracts import Contract

DAY, IN_FULL = date(2026, 6, 1), Contract()


def last_days():
    """By stamp, from what is kept, which must be what is loaded afresh."""
    kept = {
        stamp: [validity for found in validities_of(welder, DAY, IN_FULL) for validity in found]
        for stamp, welder in chooser_on(DAY, IN_FULL).library.welders.items()
    }
    assert kept == {
        stamp: [validity for held in welder.certificates for validity in currencies(welder, held, DAY, IN_FULL)]
        for stamp, welder in load_library((), every_procedure=True).welders.items()
    }
    return [str(validity.last_day) for validities in kept.values() for validity in validities]


def test_each_change_is_followed(job, django_assert_num_queries):
    """ASME IX, QW-322: six months from the test on 12 January, or from the last weld."""
    cells = {"standard": "ASME IX", "designation": "", "process": "GMAW", "type": "BW", "product": "P", "deposit": 12}
    cells |= {"position": "3G", "progression": "up", "backing": "no", "valid_until": "", "F-number": 6}
    job.drop("welders", 1).change("welders", **cells).add("welders", stamp="K2").drop("welds", 1)
    job.drop("inspections", 1).drop("joints", 1).load()
    assert last_days() == ["2026-09-09", "2026-07-12"]
    with django_assert_num_queries(1):
        chooser_on(DAY, IN_FULL)

    save(SYSTEM, Weld.objects.get(), {"welders": "K2"}, reason="Mistyped")
    assert last_days() == ["2026-07-12", "2026-09-09"]
    with transaction.atomic():
        make_void(SYSTEM, WelderCertificate.objects.get(welder__key="k1"), "Entered twice")
        assert last_days() == ["2026-09-09"]
        transaction.set_rollback(True)
    assert last_days() == ["2026-07-12", "2026-09-09"]

    make_void(SYSTEM, WpsRevision.objects.get(), "Entered wrongly")  # so the weld shows no process
    assert last_days() == ["2026-07-12", "2026-07-12"]
    assert chooser_on(DAY, IN_FULL).in_force() == []
