"""Keys and certificates that are made for one test."""

from datetime import timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from django.utils import timezone

NAME = x509.Name.from_rfc4514_string("CN=Invented")


def new_key(curve=ec.SECP256R1):
    return ec.generate_private_key(curve())


def certificate_for(key, days=(-1, 1), usage=None):
    start, end = (timezone.now() + timedelta(day) for day in days)
    builder = x509.CertificateBuilder(NAME, NAME, key.public_key(), x509.random_serial_number(), start, end)
    return (builder.add_extension(usage, critical=True) if usage else builder).sign(new_key(), hashes.SHA256())


def packed(key, certificate, others=None, password=b""):
    lock = serialization.BestAvailableEncryption(password) if password else serialization.NoEncryption()
    return pkcs12.serialize_key_and_certificates(b"seal", key, certificate, others, lock)
