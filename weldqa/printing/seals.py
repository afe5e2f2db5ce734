"""The PAdES signature on a finished PDF."""

import io
from typing import IO

from django.conf import settings
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from weldqa.printing import seal_key
from weldqa.printing.time_stamps import Authority


def seal(pdf: bytes) -> bytes:
    seal_in_place(stream := io.BytesIO(pdf))
    return stream.getvalue()


def seal_in_place(stream: IO[bytes]) -> None:
    """Add the seal to the end of a file that is open to read and write. If this raises, the file is of no use."""
    seal_key.certificate()  # says what is wrong with it, if anything is
    content, password = seal_key.bundle()
    signer = signers.SimpleSigner.load_pkcs12_data(content, (), password)
    about = signers.PdfSignatureMetadata("Seal", md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES)
    authority = Authority(settings.TSA_URL) if settings.TSA_URL else None
    stream.seek(0)
    signers.sign_pdf(IncrementalPdfFileWriter(stream), about, signer, authority, in_place=True)
    stream.flush()
