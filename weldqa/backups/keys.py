"""The keys in the data folder. Each is made on first use, and one that has been used is never made anew unasked."""

import hashlib
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings
from django.db import connection, models
from django.utils import timezone

from weldqa import home
from weldqa.backups.models import KeyUse
from weldqa.errors import InputError
from weldqa.records import ledger
from weldqa.records.models import Attachment, Entry, Head
from weldqa.text.language import tr

COMPANY_SEAL = "company seal"  # the file that WELDQA_SEAL names


@dataclass(frozen=True)
class KeyFile:
    name: str  # as the command takes it
    filename: str
    without_it: str
    price: str  # of a new one

    @property
    def path(self) -> Path:
        return Path(settings.HOME, "keys", self.filename)

    def read(self) -> bytes:
        return self.path.read_bytes() if self.path.exists() else b""

    @property
    def loss(self) -> str:
        """What is lost, and both ways on."""
        fault = tr("is not the key that was in use") if self.path.exists() else tr("is missing")
        return tr(
            "keys/{file} {fault}, so {without_it}. Put it back with `weldqa keys --from-backup FILE`, or copy it from "
            "another machine. If no copy is left, `weldqa keys --new {name}` makes another: {price}.",
            file=self.filename,
            fault=fault,
            without_it=self.without_it,
            name=self.name,
            price=self.price,
        )


LEDGER = KeyFile(
    "ledger",
    "ledger-key",
    tr("nothing can be stored and the history cannot be verified"),
    tr("only a head from a book or a receipt can then show that the history until now was not rewritten"),
)
SESSIONS = KeyFile(
    "sessions",
    "secret-key",
    tr("the web app cannot start"),
    tr("everyone is signed out, and the links in invitations and for passwords stop working"),
)
SEAL = KeyFile(
    "seal",
    "seal.p12",
    tr("no PDF can be sealed"),
    tr("earlier PDFs still verify, and clients must be given the new fingerprint"),
)
KEY_FILES = {key.name: key for key in (LEDGER, SESSIONS, SEAL)}


def lost() -> list[KeyFile]:
    """The keys that were used and are not in the data folder as they were. The tables may be of any version."""
    return [key for key in KEY_FILES.values() if was_used(key) and not fits(key, key.read())]


def warn_of_losses() -> None:
    for key in lost():
        print(key.loss, file=sys.stderr)


def require_for_service() -> None:
    """A server or a worker starts without the ledger's key or the seal, so that people can still read their records."""
    if SESSIONS in (missing := lost()):
        raise InputError(*(key.loss for key in missing))
    warn_of_losses()


def was_used(key: KeyFile) -> bool:
    """A self-made seal no longer counts once the company's own has taken its place."""
    if key is not SEAL:
        return _has_table(Entry) and Entry.objects.exists()
    if settings.SEAL:
        return False
    if use := _seal_in_use():
        return use.name == SEAL.name
    # Earlier versions noted no seal. They kept sealed copies; and a seal may have gone with the rest of the folder.
    return was_used(LEDGER) and (not LEDGER.path.exists() or Attachment.objects.exclude(made_from="").exists())


def fits(key: KeyFile, content: bytes) -> bool:
    """Whether this is the key that was in use, as far as the database can tell."""
    if not content:
        return False
    if key is LEDGER:
        return _signed_the_head(content)
    use = _seal_in_use() if key is SEAL else None
    return not use or use.sha256 in ("", _sha256(content))


def _signed_the_head(seed: bytes) -> bool:
    head = Head.objects.get()
    try:
        public_key = Ed25519PrivateKey.from_private_bytes(seed).public_key()
        public_key.verify(bytes.fromhex(head.signature), ledger.signed_text(head))
    except (InvalidSignature, ValueError):
        return False
    return True


def secret_key() -> str:
    """Django's SECRET_KEY."""
    if not SESSIONS.read() and was_used(SESSIONS):
        raise InputError(SESSIONS.loss)
    return home.secret_key(settings.HOME)


def self_made_seal(make: Callable[[], bytes]) -> bytes:
    if had_company_seal():
        raise InputError(
            tr(
                "PDFs have had the company's own seal, but WELDQA_SEAL is not set for this process. Set it; or change "
                "to a self-made seal with `weldqa keys --new seal`."
            )
        )
    if was_used(SEAL) and not fits(SEAL, SEAL.read()):
        raise InputError(SEAL.loss)
    content = home.secret(SEAL.path, make)
    note_first_seal()
    return content


def had_company_seal() -> bool:
    use = _seal_in_use()
    return use is not None and use.name == COMPANY_SEAL


def note_first_seal(*, even_if_lost: bool = False) -> None:
    content = SEAL.read()
    if (content or even_if_lost) and not _seal_in_use():
        note(SEAL, content)


def note_company_seal() -> None:
    if not had_company_seal():
        KeyUse.objects.create(name=COMPANY_SEAL)


def note(key: KeyFile, content: bytes, replaced_by: str = "") -> None:
    KeyUse.objects.create(name=key.name, sha256=_sha256(content) if content else "", replaced_by=replaced_by)


def replacements() -> list[str]:
    """A sentence for each key that was made in place of another."""
    return [
        tr(
            "keys/{file} was made anew on {day} by {actor}.",
            file=KEY_FILES[use.name].filename,
            day=timezone.localdate(use.since),
            actor=use.replaced_by,
        )
        for use in _uses()
        if use.replaced_by
    ]


def _seal_in_use() -> KeyUse | None:
    return next((use for use in reversed(_uses()) if use.name in (SEAL.name, COMPANY_SEAL)), None)


def _uses() -> list[KeyUse]:
    return list(KeyUse.objects.all()) if _has_table(KeyUse) else []


def _has_table(model: type[models.Model]) -> bool:
    if connection.vendor == "sqlite" and not connection.connection:  # connecting would make its file
        name = connection.settings_dict["NAME"]
        if isinstance(name, Path) and not name.exists():
            return False
    return model._meta.db_table in connection.introspection.table_names()


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
