"""Each way of altering a sealed PDF, and what `verify` then says."""

import io
from datetime import timedelta

import pikepdf
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.utils import timezone
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from weldqa.errors import InputError
from weldqa.printing import seal_key
from weldqa.printing.merge import Volume
from weldqa.printing.seal_check import verify_seal
from weldqa.printing.seals import seal

pytestmark = pytest.mark.django_db


def bound():
    with pikepdf.new() as pdf:
        for _ in range(2):
            pdf.add_blank_page()
        pdf.docinfo["/Title"] = "Book"
        pdf.save(made := io.BytesIO())
    return Volume([made.getvalue()]).bound({}, [("data.json", b"{}")])


def edited(content, edit):
    with pikepdf.open(io.BytesIO(content)) as pdf:
        edit(pdf)
        pdf.save(made := io.BytesIO())
    return made.getvalue()


def appended(content):
    writer = IncrementalPdfFileWriter(stream := io.BytesIO(content))
    writer.update_root()
    writer.write_in_place()
    return stream.getvalue()


def own_key(password):
    key, now = rsa.generate_private_key(65537, 2048), timezone.now()
    name = x509.Name.from_rfc4514_string("CN=Invented")
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    locked = serialization.BestAvailableEncryption(password)
    return pkcs12.serialize_key_and_certificates(b"own", key, builder.sign(key, hashes.SHA256()), None, locked)


@pytest.mark.parametrize(
    ("alter", "problem"),
    [
        (lambda pdf: pdf.replace(b"%PDF-1.", b"%PDF-2.", 1), "has been altered"),
        (appended, "has been added"),
        (lambda pdf: pdf + b"%more", "has been added"),
        (lambda pdf: pdf[:-300], "damaged"),
        (lambda pdf: bound(), "no seal"),
        (lambda pdf: edited(pdf, lambda opened: opened.pages.remove(p=2)), "It has 1 pages"),
        (lambda pdf: edited(pdf, lambda opened: opened.attachments.update({"data.json": b"[]"})), "data.json has been"),
        (lambda pdf: edited(pdf, lambda opened: opened.attachments.pop("data.json")), "data.json is missing"),
        (
            lambda pdf: edited(pdf, lambda opened: opened.attachments.update({"more": b"."})),
            "more is not in the manifest",
        ),
    ],
)
def test_an_alteration_is_found(alter, problem):
    assert problem in " ".join(verify_seal("a.pdf", alter(seal(bound()))).problems)


def test_only_the_fingerprint_tells_another_key(settings, tmp_path):
    ours, genuine = seal_key.fingerprint(), seal(bound())
    settings.SEAL = tmp_path / "forger.p12"
    settings.SEAL.write_bytes(seal_key.self_made())
    forged = seal(bound())
    assert (verify_seal("a.pdf", forged).problems, "self-made" in verify_seal("a.pdf", forged).notes[0]) == ([], True)
    assert [len(verify_seal("a.pdf", pdf, ours.upper()).problems) for pdf in (genuine, forged)] == [0, 1]


def test_the_companys_own_key(settings, tmp_path):
    settings.SEAL, settings.SEAL_PASSWORD = tmp_path / "own.p12", "wrong"
    settings.SEAL.write_bytes(own_key(b"right"))
    with pytest.raises(InputError, match="is not its password"):
        seal(bound())
    settings.SEAL_PASSWORD = "right"
    result = verify_seal("a.pdf", seal(bound()))
    assert (result.signer, result.problems) == ("Common Name: Invented", [])
