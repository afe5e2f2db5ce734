"""A file that is stored as pieces reads as the bytes that were given, and takes no second copy of its pieces."""

import hashlib
import io

from django.core.files.base import ContentFile

from weldqa.records import files
from weldqa.records.pieces import FilePiece

SCAN, PICTURE = b"a scan " * 3000, b"a picture " * 2000


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def test_it_reads_whole_and_from_any_place_until_a_piece_is_changed_or_lost(home):
    files.keep(ContentFile(SCAN))
    book = SCAN + PICTURE + b"between" + SCAN + b"seal"
    pieces = [
        FilePiece(0, len(SCAN), sha256(SCAN), is_borrowed=True),
        FilePiece(len(SCAN), len(PICTURE), sha256(PICTURE)),
        FilePiece(len(book) - len(SCAN) - 4, len(SCAN), sha256(SCAN), is_borrowed=True),
    ]
    kept = files.keep_in_pieces(io.BytesIO(book), pieces)
    packed = files.keep_in_pieces(io.BytesIO(b"PK" + book), [FilePiece(2, len(book), kept)])
    assert (kept, files.read(kept), files.size_of(kept)) == (sha256(book), book, len(book))
    assert set(files.all_stored()) == set(map(sha256, (SCAN, PICTURE, b"betweenseal", b"PK")))
    assert files.made_for([kept]) == {sha256(PICTURE), sha256(b"betweenseal")}
    with files.open_stored(packed) as content:
        for start in (len(book) - 9, len(SCAN) + len(PICTURE), 0, len(book) + 9):
            content.seek(start)
            assert content.read(20) == (b"PK" + book)[start : start + 20]

    scan = next(home.rglob(sha256(SCAN)))
    for damaged in (SCAN.upper(), SCAN[:-1]):
        scan.write_bytes(damaged)
        assert (files.exists(packed), files.is_intact(packed)) == (True, False)
    scan.unlink()
    assert not files.exists(packed)
    assert files.keep(ContentFile(book)) == kept  # an upload of it mends it
    assert files.is_intact(packed)
