"""The PAdES signature on a finished PDF."""

import io

from django.conf import settings
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko.sign.timestamps.requests_client import RequestsHTTPTimeStamper  # the other ignores HTTPS_PROXY

from weldqa.errors import InputError
from weldqa.printing import seal_key
from weldqa.text.language import tr


def seal(pdf: bytes) -> bytes:
    seal_key.certificate()  # says what is wrong with it, if anything is
    content, password = seal_key.bundle()
    signer = signers.SimpleSigner.load_pkcs12_data(content, (), password)
    about = signers.PdfSignatureMetadata("Seal", md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES)
    url = settings.TSA_URL
    authority = RequestsHTTPTimeStamper(url, timeout=20) if url else None  # type: ignore[no-untyped-call]
    stream = io.BytesIO(pdf)
    try:
        signers.sign_pdf(IncrementalPdfFileWriter(stream), about, signer, authority, in_place=True)
    except (timestamps.TimestampRequestError, OSError) as error:
        raise InputError(
            tr(
                "The time-stamp authority gave no time stamp, so nothing was sealed: {error}",
                error=error.__cause__ or error,
            )
        ) from None
    return stream.getvalue()
