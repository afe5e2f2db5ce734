import pytest
from django.core.files.base import ContentFile

from weldqa.errors import ConflictError, InputError, NotAllowedError
from weldqa.materials.models import Batch, Heat
from weldqa.projects.models import Membership
from weldqa.records.access import SYSTEM, Role
from weldqa.records.attachments import attach
from weldqa.records.changes import make_void, save, writing
from weldqa.records.history import history_of
from weldqa.records.models import Entry
from weldqa.records.registry import KINDS


@pytest.fixture
def batch(db):
    return save(SYSTEM, Batch(), {"number": "B1", "certificate": "FC-1"})


def test_the_history_says_who_changed_what_and_why(batch, sign_in):
    user = sign_in(Role.COORDINATOR).user
    save(user, batch, {"certificate": "FC-2"}, reason="Misread")
    attach(user, batch, ContentFile(b"scan", "FC-2.pdf"))
    attached, changed, created = history_of(batch)
    assert (attached.what, changed.what, created.what) == ("Attached FC-2.pdf", "Changed", "Created")
    assert (changed.entry.actor, changed.entry.reason) == (user.username, "Misread")
    assert [(difference.header, difference.old, difference.new) for difference in changed.differences] == [
        ("Certificate", "FC-1", "FC-2")
    ]


def test_replacing_a_value_takes_a_reason_and_filling_a_gap_does_not(batch):
    with pytest.raises(InputError, match="say why"):
        save(SYSTEM, batch, {"certificate": "FC-2"})
    assert save(SYSTEM, batch, {"filler": "G3Si1"}).version == 2


def test_saving_the_same_values_writes_nothing(batch):
    save(SYSTEM, batch, {"certificate": " FC-1 "})
    assert Entry.objects.count() == 1


def test_a_change_to_a_stale_copy_is_a_conflict(batch):
    save(SYSTEM, batch, {"filler": "G3Si1"}, version=1)
    with pytest.raises(ConflictError):
        save(SYSTEM, batch, {"certificate": "FC-2"}, reason="Misread", version=1)


def test_a_name_is_taken_in_any_case_until_its_record_is_void(batch):
    with pytest.raises(InputError, match="already on record"):
        save(SYSTEM, Batch(), {"number": "b1"})
    make_void(SYSTEM, batch, "Entered twice")
    assert save(SYSTEM, Batch(), {"number": "b1"}).pk != batch.pk
    with pytest.raises(InputError, match="is void"):
        save(SYSTEM, batch, {"filler": "G3Si1"})


def test_records_are_never_deleted(batch):
    for subject in (batch, Batch.objects.all()):
        with pytest.raises(TypeError, match="never deleted"):
            subject.delete()


def test_an_approved_wps_revision_can_only_be_withdrawn(job, imported):
    imported(job)
    revision = KINDS["wps-revisions"].records().get()
    with pytest.raises(InputError, match="is issued and does not change"):
        save(SYSTEM, revision, {"thickness_max": "40"}, reason="Wider")
    assert save(SYSTEM, revision, {"withdrawn": "2026-06-01"}, reason="Replaced").state == "superseded"


def test_a_record_with_dependants_cannot_be_made_void(job, imported):
    imported(job)
    with pytest.raises(InputError, match="still has mill certificates"):
        make_void(SYSTEM, Heat.objects.get(), "Wrong")


def test_writing_takes_the_role(batch, sign_in):
    with pytest.raises(NotAllowedError, match="takes the role of"):
        save(sign_in(Role.AUDITOR).user, batch, {"filler": "G3Si1"})


def test_the_last_administrator_stays(sign_in):
    sign_in(Role.ADMINISTRATOR)
    with pytest.raises(InputError, match="last administrator"):
        make_void(SYSTEM, Membership.objects.get(), "Left")


def test_what_is_written_together_fails_together(db):
    def write_two():
        with writing(SYSTEM) as changes:
            changes.write(Heat(), {"number": "H1"})
            changes.flush()
            changes.write(Heat(), {"number": ""})

    with pytest.raises(InputError, match="is needed"):
        write_two()
    assert (Heat.objects.count(), Entry.objects.count()) == (0, 0)
