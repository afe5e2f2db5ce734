from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction

from inspections.models import Weld
from weldqa.records import bulk
from weldqa.records.access import SYSTEM
from weldqa.records.changes import writing
from weldqa.records.models import CitationLink, Entry
from weldqa.records.registry import kind_of


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(bulk, "FEWEST", 2)
    monkeypatch.setattr(bulk, "FEWEST_FOR_BLOCKS", 2)
    monkeypatch.setattr(bulk, "MOST_PARAMETERS", 45)


def values_of(record):
    return {name: value for name, value in vars(record).items() if name != "_state"}


def test_rows_that_are_stored_in_blocks_come_back_as_they_were_typed(import_text):
    # The first and the last row agree in all but the number, so that no column is constant by its ends alone.
    thicknesses = ["8", "", "6.3", "10", "12", "8", "8"]
    lines = [f"W-{at},{thickness},K1;K{at % 6},{'late' * (at == 3)}" for at, thickness in enumerate(thicknesses)]
    import_text("\n".join(["Weld,Thickness,Welder,Shift", *lines]))

    welds = list(Weld.objects.order_by("pk"))
    assert [kind_of(Weld).columns["thickness"].text(weld) for weld in welds] == thicknesses
    assert [weld.extra for weld in welds] == [{}] * 3 + [{"Shift": "late"}] + [{}] * 3
    links = CitationLink.objects.filter(field="welders").values_list("source_id", "position", "lookup_key")
    assert sorted(links) == [(weld.pk, at, name.lower()) for weld in welds for at, name in enumerate(weld.welders)]

    loaded = bulk.load(Weld.objects.order_by("pk"))
    assert list(map(values_of, loaded)) == list(map(values_of, welds))
    assert loaded[0].extra is not loaded[1].extra

    import_text("Weld,Thickness,Date,Shift\nW-1,9.5,2026-01-05,early\nW-2,,2026-01-06,")
    changed = Weld.objects.filter(version=2).order_by("pk")
    assert [(weld.number, weld.thickness, weld.date.day, weld.extra) for weld in changed] == [
        ("W-1", Decimal("9.5"), 5, {"Shift": "early"}),
        ("W-2", None, 6, {}),
    ]

    twins = [bulk.like(welds[0], id=None, identity=identity) for identity in ("new", welds[0].identity)]
    with pytest.raises(IntegrityError), transaction.atomic():
        bulk.insert(twins)
    assert Weld.objects.count() == len(thicknesses)


def test_records_that_are_stored_together_may_each_give_a_reason_which_their_followers_take(import_text):
    import_text("Weld,Thickness\nW-1,8\nW-1R1,8\nW-2,8")
    import_text("Weld,Method,Result\nW-1,VT,accept", "inspections.csv")
    since = Entry.objects.last().number
    with writing(SYSTEM) as changes:
        changes.write(Weld.objects.get(number="W-1"), {"number": "W-9"}, reason="Renumbered")
        changes.write(Weld.objects.get(number="W-2"), {"number": "W-8"}, reason=" Mistyped ")

    entries = Entry.objects.filter(
        number__gt=since, actor=SYSTEM.name, model__in=["inspections.weld", "inspections.examination"]
    )
    assert list(entries.values_list("action", "reason")) == [
        ("changed", "Renumbered"),
        ("changed", "Mistyped"),
        ("followed", "Renumbered"),  # the examination
        ("changed", "Renumbered"),  # the repair
    ]
