"""Which keys and certificates seal, and what is said of the rest."""

import io

import pikepdf
import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, ed448, ed25519, rsa
from cryptography.hazmat.primitives.serialization import Encoding

from tests.support.certificates import certificate_for, new_key, packed
from weldqa.errors import InputError
from weldqa.printing.seal_check import verify_seal
from weldqa.printing.seals import seal, seal_in_place


@pytest.fixture
def pdf(db, settings, tmp_path):
    settings.SEAL = tmp_path / "company.p12"
    with pikepdf.new() as blank:
        blank.add_blank_page()
        blank.save(made := io.BytesIO())
    return made.getvalue()


def with_certificate(key, **details):
    return packed(key, certificate_for(key, **details))


def test_a_file_that_cannot_seal_is_refused_with_the_cause(pdf, settings):
    key, only_to_encrypt = new_key(), x509.KeyUsage(False, False, True, *[False] * 6)
    for content, cause in (
        (with_certificate(ed25519.Ed25519PrivateKey.generate()), "key is Ed25519. Use RSA"),
        (with_certificate(ed448.Ed448PrivateKey.generate()), "key is Ed448"),
        (with_certificate(rsa.generate_private_key(65537, 1024)), "key is RSA 1024"),
        (with_certificate(new_key(ec.SECP256K1)), "key is secp256k1"),
        (with_certificate(key, days=(1, 2)), "is not valid until"),
        (with_certificate(key, days=(-2, -1)), "expired on"),
        (with_certificate(key, usage=only_to_encrypt), "not for signing"),
        (packed(key, None, [certificate_for(new_key())]), "belongs to another key"),
        (packed(key, None), "both a key and its certificate"),
        (packed(None, certificate_for(key)), "both a key and its certificate"),
        (packed(key, certificate_for(key), password=b"hush"), "WELDQA_SEAL_PASSWORD is not set"),
        (certificate_for(key).public_bytes(Encoding.PEM), "is PEM"),
        (b"", "not PKCS#12"),
    ):
        settings.SEAL.write_bytes(content)
        with pytest.raises(InputError, match=cause):
            seal(pdf)


def test_larger_curves_seal_a_file_in_place(pdf, settings, tmp_path):
    for curve in (ec.SECP521R1, ec.BrainpoolP384R1):
        settings.SEAL.write_bytes(with_certificate(new_key(curve)))
        with (tmp_path / "a.pdf").open("w+b") as file:
            file.write(pdf)
            seal_in_place(file)
        result = verify_seal("a.pdf", (tmp_path / "a.pdf").read_bytes())
        assert (result.signer, result.problems) == ("Common Name: Invented", ["It has no manifest."])
