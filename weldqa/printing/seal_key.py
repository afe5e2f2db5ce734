"""The key and the certificate with which PDFs are sealed: the company's own, or ones that weldqa makes."""

import secrets
from datetime import timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from django.utils import timezone

from weldqa import home
from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr

YEARS = 50


def bundle() -> tuple[bytes, bytes | None]:
    """The PKCS#12 file, and its password."""
    if not settings.SEAL:
        return home.secret(Path(settings.HOME, "keys", "seal.p12"), _self_made), None
    try:
        return Path(settings.SEAL).read_bytes(), settings.SEAL_PASSWORD.encode() or None
    except OSError as error:
        raise InputError(Problem(tr("cannot be read: {cause}", cause=error.strerror), Place("WELDQA_SEAL"))) from None


def certificate() -> x509.Certificate:
    try:
        key, stored, _ = pkcs12.load_key_and_certificates(*bundle())
    except ValueError:
        raise InputError(tr("The seal's file is not PKCS#12, or WELDQA_SEAL_PASSWORD is not its password.")) from None
    if not (key and stored):
        raise InputError(tr("The seal's file must hold both a key and its certificate."))
    if stored.not_valid_after_utc < timezone.now():
        raise InputError(
            tr(
                "The seal's certificate ran out on {day:%Y-%m-%d}.",
                day=stored.not_valid_after_utc,
            )
        )
    return stored


def fingerprint() -> str:
    return certificate().fingerprint(hashes.SHA256()).hex()


def _self_made() -> bytes:
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, f"weldqa self-made seal {secrets.token_hex(4)}")])
    usage = x509.KeyUsage(True, True, *[False] * 7)  # to sign, and to be held to it
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), x509.random_serial_number(), now - timedelta(1), now + timedelta(365 * YEARS)
    )
    signed = builder.add_extension(usage, critical=True).sign(key, hashes.SHA256())
    return pkcs12.serialize_key_and_certificates(b"weldqa", key, signed, None, serialization.NoEncryption())
