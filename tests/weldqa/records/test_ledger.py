"""Each way of altering what is stored, and what `verify` then says."""

import pytest
from django.core.files.base import ContentFile
from django.db import IntegrityError, connection, transaction

from weldqa.errors import InputError
from weldqa.materials.models import Batch
from weldqa.records import ledger
from weldqa.records.access import SYSTEM
from weldqa.records.attachments import attach
from weldqa.records.changes import save
from weldqa.records.history import history_of
from weldqa.records.models import Entry, Head
from weldqa.records.verification import verify

WITHOUT_TRIGGERS = {
    "sqlite": ["DROP TRIGGER records_entry_no_update", "DROP TRIGGER records_entry_no_delete"],
    "postgresql": ["DROP TRIGGER records_entry_no_change ON records_entry"],
}


@pytest.fixture
def batch(db, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        save(SYSTEM, Batch(), {"number": "B0"})
        return save(SYSTEM, save(SYSTEM, Batch(), {"number": "B1"}), {"certificate": "FC-1"})


def test_a_whole_job_verifies(job):
    job.change("project", units="in").change("heats", thickness="1/3", c="0.123456789").load()
    result = verify()
    assert (result.problems, result.entries) == ([], Entry.objects.count())


@pytest.mark.parametrize("statement", ["UPDATE records_entry SET reason = 'x'", "DELETE FROM records_entry"])
def test_the_database_refuses_to_change_the_ledger(batch, sql, statement):
    with pytest.raises(IntegrityError, match="ledger cannot be changed"), transaction.atomic():
        sql(statement)


@pytest.mark.parametrize(
    ("statement", "problem"),
    [
        (
            "UPDATE materials_batch SET certificate = 'FC-2' WHERE number = 'B1'",
            "B1 differs from ledger entry 3 in certificate",
        ),
        ("UPDATE materials_batch SET void = TRUE WHERE number = 'B0'", "B0 differs from ledger entry 1 in void"),
        ("UPDATE materials_batch SET key = 'b9' WHERE number = 'B1'", "B1 is filed under another name"),
        ("DELETE FROM materials_batch WHERE number = 'B1'", "B1 of ledger entry 3 is missing"),
        ("UPDATE records_entry SET actor = 'someone' WHERE number = 2", "entry 2 has been altered"),
        ("DELETE FROM records_entry WHERE number = 2", "no entries between 1 and 3"),
        ("DELETE FROM records_entry WHERE number = 3", "not its signed head"),
    ],
)
def test_an_alteration_by_sql_is_found(batch, sql, statement, problem):
    sql(*WITHOUT_TRIGGERS[connection.vendor], statement)
    assert problem in " ".join(verify().problems)


def test_a_record_put_in_by_sql_is_found(batch):
    Batch.objects.create(number="B2", key="b2", identity="b2")
    assert verify().problems == ["The consumable batch B2 is not in the ledger."]


def test_a_rewritten_chain_lacks_the_signature(batch, sql):
    sql(*WITHOUT_TRIGGERS[connection.vendor])
    previous, last = Entry.objects.filter(number__gte=2)
    last.actor = "someone"
    last.hash = ledger.hash_of(last, previous.hash)
    last.save()
    Head.objects.update(hash=last.hash)
    assert "does not carry the signature" in " ".join(verify().problems)
    with pytest.raises(InputError, match="Nothing can be stored"):
        save(SYSTEM, Batch(), {"number": "B2"})


def test_an_older_copy_of_the_database_is_found(batch, django_capture_on_commit_callbacks):
    with transaction.atomic():
        with django_capture_on_commit_callbacks(execute=True):
            save(SYSTEM, Batch(), {"number": "B2"})
        transaction.set_rollback(True)
    assert "once reached entry 4" in " ".join(verify().problems)


def test_a_later_edit_does_not_launder_an_alteration(batch):
    Batch.objects.filter(pk=batch.pk).update(certificate="FC-2")
    save(SYSTEM, batch, {"filler": "G3Si1"})
    assert history_of(batch)[1].what == "Found altered outside weldqa"
    assert "altered outside weldqa" in verify().notes[0]


def test_a_changed_or_missing_file_is_found(batch, home):
    sha256 = attach(SYSTEM, batch, ContentFile(b"scan", "FC-1.pdf")).sha256
    (path,) = home.rglob(sha256)
    path.write_bytes(b"forged")
    assert verify().problems == [f"The file FC-1.pdf ({sha256[:12]}) has been changed."]
    path.unlink()
    assert verify().problems == [f"The file FC-1.pdf ({sha256[:12]}) is missing."]
