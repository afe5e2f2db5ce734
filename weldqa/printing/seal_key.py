"""The key and the certificate with which PDFs are sealed: the company's own, or ones that weldqa makes."""

import secrets
from datetime import timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from django.utils import timezone

from weldqa.backups import keys
from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import tr

YEARS = 50
LEAST_RSA_BITS = 2048
CURVES = ("secp256r1", "secp384r1", "secp521r1", "brainpoolP256r1", "brainpoolP384r1", "brainpoolP512r1")


def bundle() -> tuple[bytes, bytes | None]:
    """The PKCS#12 file, and its password."""
    if not settings.SEAL:
        return keys.self_made_seal(self_made), None
    try:
        return Path(settings.SEAL).read_bytes(), settings.SEAL_PASSWORD.encode() or None
    except OSError as error:
        raise InputError(Problem(tr("cannot be read: {cause}", cause=error.strerror), Place("WELDQA_SEAL"))) from None


def certificate() -> x509.Certificate:
    """Raises InputError, with the cause, unless it can seal now."""
    content, password = bundle()
    try:
        key, stored, others = pkcs12.load_key_and_certificates(content, password)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise InputError(_why_unreadable(content, password)) from None
    if not key or not (stored or others):
        raise InputError(tr("The seal's file must hold both a key and its certificate."))
    if not stored or stored.public_key() != key.public_key():
        raise InputError(tr("The certificate in the seal's file belongs to another key than the one in it."))
    if fault := _key_fault(key) or _certificate_fault(stored):
        raise InputError(fault)
    if settings.SEAL:
        keys.note_company_seal()
    return stored


def _why_unreadable(content: bytes, password: bytes | None) -> str:
    if b"-----BEGIN" in content:
        return tr("The seal's file is PEM. Put the key and its certificate in one file with `openssl pkcs12 -export`.")
    if not password:
        return tr("The seal's file is not PKCS#12, or it has a password and WELDQA_SEAL_PASSWORD is not set.")
    return tr("The seal's file is not PKCS#12, or WELDQA_SEAL_PASSWORD is not its password.")


def _key_fault(key: object) -> str:
    """Other keys can sign, but a client's PDF reader may then call the seal invalid."""
    if isinstance(key, rsa.RSAPrivateKey):
        found = "" if key.key_size >= LEAST_RSA_BITS else f"RSA {key.key_size}"
    elif isinstance(key, ec.EllipticCurvePrivateKey):
        found = "" if key.curve.name in CURVES else key.curve.name
    else:
        found = type(key).__name__.removesuffix("PrivateKey")
    fault = tr("The seal's key is {found}. Use RSA of {bits} bits or more, or ECDSA on P-256, P-384 or P-521.")
    return fault.format(found=found, bits=LEAST_RSA_BITS) if found else ""


def _certificate_fault(stored: x509.Certificate) -> str:
    if stored.not_valid_after_utc < timezone.now():
        return tr("The seal's certificate expired on {day:%Y-%m-%d}.", day=stored.not_valid_after_utc)
    if stored.not_valid_before_utc > timezone.now():
        return tr(
            "The seal's certificate is not valid until {time:%Y-%m-%d %H:%M} UTC.", time=stored.not_valid_before_utc
        )
    for extension in stored.extensions:
        usage = extension.value
        if isinstance(usage, x509.KeyUsage) and not (usage.digital_signature or usage.content_commitment):
            return tr("The seal's certificate is not for signing: its key usage does not allow that.")
    return ""


def fingerprint() -> str:
    return certificate().fingerprint(hashes.SHA256()).hex()


def self_made() -> bytes:
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, f"weldqa self-made seal {secrets.token_hex(4)}")])
    usage = x509.KeyUsage(True, True, *[False] * 7)  # to sign, and to be held to it
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), x509.random_serial_number(), now - timedelta(1), now + timedelta(365 * YEARS)
    )
    signed = builder.add_extension(usage, critical=True).sign(key, hashes.SHA256())
    return pkcs12.serialize_key_and_certificates(b"weldqa", key, signed, None, serialization.NoEncryption())
