"""The two ways on from a lost key: take it from a backup, or make another."""

import json
import secrets
from collections.abc import Callable, Sequence
from pathlib import Path
from zipfile import ZipFile

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings

from weldqa import home
from weldqa.backups import keys
from weldqa.backups.backup import MANIFEST
from weldqa.backups.keys import KeyFile
from weldqa.backups.restore import refusing_damage
from weldqa.errors import InputError
from weldqa.progress import Progress, silently
from weldqa.records import ledger
from weldqa.records.access import Person
from weldqa.records.models import Entry, Head
from weldqa.records.verification import verify
from weldqa.text.language import tr
from weldqa.text.prose import sentence


def put_back(path: Path) -> list[KeyFile]:
    """Take the lost keys from a backup of these records, and nothing else. Gives those that it had."""
    with path.open("rb") as file, refusing_damage(path):
        archive = ZipFile(file)
        number, hash_ = json.loads(archive.read(MANIFEST))["head"].split(":")
        names = {key: f"keys/{key.filename}" for key in keys.KEY_FILES.values()}
        saved = {key: archive.read(name) for key, name in names.items() if name in archive.namelist()}
    if not Entry.objects.filter(number=number, hash=hash_).exists():
        raise InputError(tr("{path} is not a backup of these records: the ledger does not hold its head.", path=path))
    found = [key for key in keys.lost() if keys.fits(key, saved.get(key, b""))]
    for key in found:
        _write(key, saved[key])
    return found


def replace_session_key(user: Person) -> None:
    _require_lost(keys.SESSIONS)
    keys.SESSIONS.path.unlink(missing_ok=True)  # an empty one
    home.secret_key(settings.HOME)
    keys.note(keys.SESSIONS, b"", replaced_by=user.actor.name)


def replace_seal(user: Person, make: Callable[[], bytes]) -> None:
    """Also the way back from the company's own seal, to the earlier self-made one if that is still here."""
    if settings.SEAL:
        raise InputError(tr("WELDQA_SEAL is set, so a self-made seal would not be used."))
    if keys.had_company_seal() and (earlier := keys.SEAL.read()):
        keys.note(keys.SEAL, earlier)
        return
    _require_lost(keys.SEAL)
    _write(keys.SEAL, content := make())
    keys.note(keys.SEAL, content, replaced_by=user.actor.name)


def replace_ledger_key(user: Person, heads: Sequence[str] = (), progress: Progress = silently) -> None:
    """Sign the head with a new key, if all else verifies. Nothing can be stored meanwhile, since the key is missing."""
    _require_lost(keys.LEDGER)
    if keys.LEDGER.path.exists():
        raise InputError(
            tr(
                "keys/ledger-key is there, and did not sign the ledger's head. Either it is another installation's, or "
                "the history has been rewritten. If it is the wrong file, move it away first."
            )
        )
    head = Head.objects.get()
    refusal = tr("A new key would vouch for this, so none was made. Restore a backup.")
    expected = ledger.head_fault(head)
    if faults := [problem for problem in verify(progress, heads).problems if expected not in problem]:
        raise InputError(*faults, refusal)
    key = Ed25519PrivateKey.generate()
    with ledger.locked() as now:
        if (now.hash, now.signature) != (head.hash, head.signature):
            raise InputError(tr("Another machine has signed the ledger meanwhile, so it has the key. Copy it here."))
        if keys.was_used(keys.SEAL):
            keys.note_first_seal(even_if_lost=True)  # perhaps only the missing folder told of it
        keys.note(keys.LEDGER, key.private_bytes_raw(), replaced_by=user.actor.name)
        now.signature = key.sign(ledger.signed_text(now)).hex()
        now.save()
        _write(keys.LEDGER, key.private_bytes_raw())
        if fault := ledger.head_fault(now):  # the copy of the head may have outlived the key
            keys.LEDGER.path.unlink()
            raise InputError(sentence(fault), refusal)
    ledger.witness(head.number, head.hash)


def _require_lost(key: KeyFile) -> None:
    if keys.fits(key, key.read()):
        raise InputError(tr("keys/{file} is not lost, so it stays as it is.", file=key.filename))


def _write(key: KeyFile, content: bytes) -> None:
    if key.path.exists():  # it may be the only copy of another installation's
        key.path.rename(key.path.with_name(f"{key.filename}.set-aside-{secrets.token_hex(4)}"))
    home.write_private(key.path, content)
