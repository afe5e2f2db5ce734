from datetime import date
from decimal import Decimal

import pytest

from inspections.models import Examination, Weld
from tests.support.workbooks import changed
from weldqa.errors import InputError, NotAllowedError
from weldqa.records.access import Role
from weldqa.records.history import history_of
from weldqa.records.models import Entry


def test_a_second_import_changes_nothing(job):
    assert job.load().summary()["created"]["welds"] == 2
    entries = Entry.objects.count()
    assert changed(job.load().summary()) == {}
    assert Entry.objects.count() == entries


def test_next_weeks_copy_updates_what_changed_and_names_its_row(job):
    job.load()
    summary = job.change("welds", 1, position="PA").made("W-3").load().summary()
    assert changed(summary) == {"created welds": 1, "created inspections": 1, "updated welds": 1}
    assert history_of(Weld.objects.get(number="W-2"))[0].entry.source == "welds.csv, row 3"


def test_every_bad_row_is_listed_and_nothing_is_stored(job):
    job.change("heats", thickness="thick").change("welders", 1, designation="135 P FW").add("welds")
    job.change("welds", 1, position="PX", date="2026-02-30").change("joints", 1, calculation="gone.toml")
    with pytest.raises(InputError) as refusal:
        job.load()
    assert {(problem.place.file, problem.place.row, problem.column) for problem in refusal.value.problems} == {
        ("heats.csv", 2, "Thickness"),
        ("welders.csv", 3, "Designation"),
        ("joints.csv", 3, "Calculation"),
        ("welds.csv", 3, "Position"),
        ("welds.csv", 3, "Date"),
        ("welds.csv", 4, "Weld"),
    }
    assert not Entry.objects.exists()


def test_a_dry_run_counts_and_stores_nothing(job):
    assert job.load(dry_run=True).summary()["created"]["welds"] == 2
    assert not Entry.objects.exists()


def test_an_import_never_alters_an_approved_wps(job):
    job.load()
    with pytest.raises(InputError, match=r"wps\.csv, row 2.*is issued"):
        job.change("wps", thickness_max=40).load()


def test_each_row_takes_the_role_that_may_write_it(job, sign_in):
    job.load()
    foreman = sign_in(Role.FOREMAN, "P-1").user
    assert changed(job.change("welds", 0, position="PA").load(foreman).summary()) == {"updated welds": 1}
    with pytest.raises((InputError, NotAllowedError), match="takes the role of administrator or inspector"):
        job.change("inspections", 0, result="reject").load(foreman)
    assert not Examination.objects.filter(result="reject").exists()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Weld;Thickness;Date\r\n007;9,5250;13.02.2026\r\n", "cp1252"),
        ("Weld log\n\nweld \tTHICKNESS (in)\tDate\n007\t3/8\t02/13/2026\n\t\t\n", "utf-16"),
        ('Weld,Thickness,Date\n007,"3/8""",13 Feb 2026\nWeld,Thickness,Date\n', "utf-8-sig"),
    ],
)
def test_the_same_weld_however_it_is_written(import_text, text, encoding):
    import_text(text, "log.csv", encoding)
    assert list(Weld.objects.values_list("number", "thickness", "date")) == [
        ("007", Decimal("9.525"), date(2026, 2, 13))
    ]


def test_dates_that_could_go_either_way_are_asked_about(import_text):
    with pytest.raises(InputError, match="day or the month first"):
        import_text("Weld,Date\nW-1,03/02/2026")
    import_text("Weld,Date\nW-1,03/02/2026", date_order="mdy")
    assert Weld.objects.get().date == date(2026, 3, 2)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("welds.csv", "", "the file is empty"),
        ("welds.csv", "Thing,Date\n1,2026-01-01", "needs a column headed Weld"),
        ("welds.csv", "Weld,Date,Date\nW-1,,", "appears twice"),
        ("welds.csv", "Weld,Thickness\nW-1,3,6", "row 2: has more cells than there are headers"),
        ("welds.csv", 'Weld,Drawing\nW-1,"D1\nW-2,D2', "quotation mark"),
        ("welds.xlsx", "Weld\nW-1", "cannot be read as a workbook"),
        ("list.csv", "Apples,Pears\n1,2", "neither its name nor its headers"),
    ],
)
def test_an_unusable_file_is_refused_by_name(import_text, name, text, cause):
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        import_text(text, name)
