"""Asks an RFC 3161 authority for a time stamp, and checks its answer before that goes into a seal."""

import time
from typing import Any

import requests
import urllib3
from asn1crypto import tsp
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.validation.generic_cms import validate_tst_signed_data
from pyhanko_certvalidator import ValidationContext

from weldqa.errors import InputError
from weldqa.text.language import tr

PATIENCE_SECONDS = 20.0
LARGEST_ANSWER = 2**20


class NoTimeStampError(InputError):
    """Its cause is in our own words, since the libraries' would quote the address with any password in it."""

    def __init__(self, cause: str) -> None:
        super().__init__(tr("The time-stamp authority gave no time stamp, so nothing was sealed: {error}", error=cause))


class Authority(TimeStamper):
    """pyHanko's own clients check neither what the stamp is for nor its signature."""

    def __init__(self, url: str) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.url = url

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        _, request = self.request_cms(message_digest, md_algorithm)  # type: ignore[no-untyped-call]
        content = self._ask(request.dump())
        try:
            response = tsp.TimeStampResp.load(content)
            _require_granted(tsp.PKIStatusInfo.load(response.contents))  # a refusal has nothing after its status
            token = response["time_stamp_token"]
            nonce = token["content"]["encap_content_info"]["content"].parsed["nonce"].native
            # Who issued the authority's certificate is for the PDF's reader to judge.
            context = ValidationContext(trust_roots=[found.chosen for found in token["content"]["certificates"]])
            status = await validate_tst_signed_data(token["content"], context, lambda _: message_digest)
        except NoTimeStampError:
            raise
        except Exception:  # whichever the libraries raise on an answer that is not one
            raise NoTimeStampError(tr("its answer is not a time stamp. Check WELDQA_TSA_URL.")) from None
        if nonce != request["nonce"].native or not (status["intact"] and status["valid"]):
            raise NoTimeStampError(tr("its answer is for another request, or its signature is wrong."))
        return token

    def _ask(self, request: bytes) -> bytes:
        headers = {"Content-Type": "application/timestamp-query", "Accept": "application/timestamp-reply"}
        try:
            with requests.post(self.url, request, headers=headers, timeout=PATIENCE_SECONDS, stream=True) as answer:
                if not answer.ok:
                    raise NoTimeStampError(tr("it answered with HTTP status {status}.", status=answer.status_code))
                return _body_of(answer)
        except (requests.Timeout, urllib3.exceptions.ReadTimeoutError):
            cause = tr("it did not answer within {seconds:g} seconds.", seconds=PATIENCE_SECONDS)
        except requests.exceptions.SSLError:
            cause = tr("its TLS certificate is not trusted. Name a private CA in REQUESTS_CA_BUNDLE.")
        except (OSError, urllib3.exceptions.HTTPError):
            cause = tr("it cannot be reached.")
        raise NoTimeStampError(cause)


def _body_of(answer: requests.Response) -> bytes:
    """The timeout of requests is for each read, so an answer that trickles would never meet it."""
    content, deadline = b"", time.monotonic() + PATIENCE_SECONDS
    while len(content) < LARGEST_ANSWER and (chunk := answer.raw.read1(LARGEST_ANSWER, decode_content=True)):
        if time.monotonic() > deadline:
            raise requests.Timeout
        content += chunk
    return content


def _require_granted(status: Any) -> None:
    if status["status"].native not in ("granted", "granted_with_mods"):
        reasons = [*(status["status_string"].native or ()), *sorted(status["fail_info"].native or ())]
        raise NoTimeStampError(tr("it refused ({why}).", why="; ".join(reasons) or status["status"].native))
