"""The fresh judgement on which a release note is sent or signed. The worker makes it before it takes the lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace

from inspections.models import ReleaseNote, Weld
from inspections.services import final_release, release_digest
from inspections.services.book_contents import judge_package
from inspections.services.stored_package import StoredPackage
from weldqa.errors import InputError
from weldqa.progress import Progress, silently
from weldqa.records import ledger
from weldqa.text.language import tr

WELDS_IN_A_SECOND = 1000  # judged and hashed, roughly
CHANGED = tr("The records have changed since it was sent.")


@dataclass(frozen=True)
class ReleaseCheck:
    package: str
    obstacles: list[str]
    summary: str = ""
    digest: str = ""  # the note's own, if that still holds


_made_ahead: ContextVar[dict[tuple[int, int], ReleaseCheck] | None] = ContextVar("release checks", default=None)


def check_of(note: ReleaseNote) -> ReleaseCheck:
    """The caller holds the ledger's lock.

    A change since a check that was made ahead cannot be released unseen, since the digest is from before it. If it is
    a fault, the stored results tell even now.
    """
    check = (_made_ahead.get() or {}).get((note.pk, note.version))
    if check is None:
        return _afresh(note)
    package = StoredPackage(note.project, note.assembly)
    return replace(check, obstacles=check.obstacles or (package.obstacles() if package.is_current else []))


@contextmanager
def checked_ahead(note: ReleaseNote, progress: Progress) -> Iterator[None]:
    with ledger.snapshot_of_all():
        note = ReleaseNote.objects.get(pk=note.pk)
        check = _afresh(note, progress)
    earlier = _made_ahead.set((_made_ahead.get() or {}) | {(note.pk, note.version): check})
    try:
        yield
    finally:
        _made_ahead.reset(earlier)


def seconds_to_check(note: ReleaseNote) -> float:
    """Even an assembly's takes the whole project, by which its joints' samples are judged. It stops counting at 2."""
    welds = Weld.objects.live().filter(project=note.project_id).order_by()
    return welds[: 2 * WELDS_IN_A_SECOND].count() / WELDS_IN_A_SECOND


def known_obstacles(note: ReleaseNote) -> list[str]:
    try:
        package = StoredPackage(note.project, note.assembly)
    except InputError as error:  # its assembly has no welds
        return [str(error)]
    if not package.is_current:
        return []  # the note's own status says so
    if obstacles := package.obstacles():
        return obstacles
    return [CHANGED] if package.judged and not release_digest.still_holds(note, package.judged) else []


def _afresh(note: ReleaseNote, progress: Progress = silently) -> ReleaseCheck:
    package = judge_package(note.project, note.assembly, progress)
    if obstacles := final_release.obstacles(package):
        return ReleaseCheck(str(package), obstacles)
    progress(tr("Comparing the records with the note"))
    digest = release_digest.digest_of(package)
    if note.contents not in ("", digest) and note.contents == package.digest():  # an earlier weldqa sent it
        digest = note.contents
    return ReleaseCheck(str(package), [], final_release.summary_of(package), digest)
