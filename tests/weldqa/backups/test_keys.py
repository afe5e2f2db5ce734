"""A key that has been used is never made anew unasked, and each loss has a way on."""

import io
import json
import shutil
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.core.management import call_command

from tests.support.certificates import certificate_for, new_key, packed
from weldqa.backups import keys, lost_keys
from weldqa.backups.backup import back_up
from weldqa.backups.models import KeyUse
from weldqa.errors import InputError
from weldqa.printing import seal_key
from weldqa.projects.models import Project
from weldqa.records import ledger
from weldqa.records.access import SYSTEM
from weldqa.records.attachments import keep_made
from weldqa.records.changes import save
from weldqa.records.models import Head
from weldqa.records.verification import verify


@pytest.fixture
def project(db):
    keys.secret_key()
    return save(SYSTEM, Project(), {"number": "P-1"})


def run(*arguments):
    """The exit status, and what was printed."""
    try:
        call_command(*map(str, arguments), stdout=(printed := io.StringIO()), stderr=printed)
    except SystemExit as stop:
        return stop.code, printed.getvalue()
    return 0, printed.getvalue()


def lost():
    return [key.name for key in keys.lost()]


def test_a_lost_folder_is_told_by_the_backup_and_put_back_from_an_earlier_one(project, home, tmp_path):
    before = (keys.secret_key(), seal_key.fingerprint())
    back_up(earlier := tmp_path / "earlier.zip")
    save(SYSTEM, Project(), {"number": "P-2"})
    shutil.rmtree(home / "keys")

    status, printed = run("backup", later := tmp_path / "later.zip")
    assert (status, "WITHOUT keys/ledger-key, keys/secret-key and keys/seal.p12" in printed) == (1, True)
    assert b"P-2" in ZipFile(later).read("tables/projects.project.jsonl")
    for use in (keys.secret_key, seal_key.fingerprint, keys.require_for_service):
        with pytest.raises(InputError, match=r"is missing, so .* `weldqa keys --from-backup FILE`"):
            use()
    assert not (home / "keys").exists()

    assert lost_keys.put_back(later) == []
    status, printed = run("keys", "--from-backup", earlier, "--json")
    assert (status, json.loads(printed)["lost_keys"]) == (0, [])
    assert (keys.secret_key(), seal_key.fingerprint()) == before
    assert save(SYSTEM, Project(), {"number": "P-3"}).pk


def test_each_key_is_missed_by_itself_and_another_is_not_taken_for_it(project, tmp_path):
    assert lost() == []  # no seal has been made, so none is lost
    seal_key.fingerprint()
    for key in keys.KEY_FILES.values():
        content = key.read()
        key.path.unlink()
        assert lost() == [key.name]
        key.path.write_bytes(content)
    keys.SEAL.path.write_bytes(seal_key.self_made())
    keys.LEDGER.path.write_bytes(bytes(32))
    assert lost() == ["ledger", "seal"]
    with pytest.raises(InputError, match="is not the key that was in use"):
        seal_key.fingerprint()
    with pytest.raises(InputError, match="move it away first"):
        lost_keys.replace_ledger_key(SYSTEM)

    with ZipFile(foreign := tmp_path / "foreign.zip", "w") as archive:
        archive.writestr("manifest.json", json.dumps({"head": "1:abc"}))
    with pytest.raises(InputError, match="not a backup of these records"):
        lost_keys.put_back(foreign)


def test_new_keys_are_made_only_when_asked_for_and_over_a_whole_history(project, home):
    former = seal_key.fingerprint()
    with pytest.raises(InputError, match="is not lost"):
        lost_keys.replace_seal(SYSTEM, seal_key.self_made)
    KeyUse.objects.all().delete()  # as an earlier version left it
    shutil.rmtree(home / "keys")

    head = ledger.cited(Head.objects.get())
    with pytest.raises(InputError, match="none was made"):
        lost_keys.replace_ledger_key(SYSTEM, [f"1:{'0' * 64}"])
    ledger.witness(99, "of a history that has been cut short")
    with pytest.raises(InputError, match="once reached entry 99"):
        lost_keys.replace_ledger_key(SYSTEM)
    shutil.rmtree(home / "keys")

    lost_keys.replace_ledger_key(SYSTEM, [head])
    assert lost() == ["sessions", "seal"]
    lost_keys.replace_session_key(SYSTEM)
    lost_keys.replace_seal(SYSTEM, seal_key.self_made)
    assert (lost(), verify(heads=[head]).problems, seal_key.fingerprint() == former) == ([], [], False)
    assert [note.split()[0] for note in keys.replacements()] == ["keys/ledger-key", "keys/secret-key", "keys/seal.p12"]


def test_a_sealed_copy_tells_of_an_earlier_versions_seal(project):
    keep_made(SYSTEM, project, ContentFile(b"%PDF", "book.pdf"), "its source")
    with pytest.raises(InputError, match=r"keys/seal\.p12 is missing"):
        seal_key.fingerprint()


def test_a_process_that_lacks_the_companys_seal_does_not_take_a_self_made_one(project, settings, tmp_path):
    self_made = seal_key.fingerprint()
    settings.SEAL = tmp_path / "company.p12"
    settings.SEAL.write_bytes(packed(key := new_key(), certificate_for(key)))
    assert seal_key.fingerprint() != self_made
    settings.SEAL = ""
    with pytest.raises(InputError, match="WELDQA_SEAL is not set for this process"):
        seal_key.fingerprint()
    lost_keys.replace_seal(SYSTEM, seal_key.self_made)
    assert seal_key.fingerprint() == self_made
