"""A time-stamp authority on loopback that answers well, wrongly, slowly and not at all (RFC 3161, 2.4.2)."""

import io
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pikepdf
import pytest
from asn1crypto import core, tsp
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.sign.signers import SimpleSigner
from pyhanko.sign.timestamps import DummyTimeStamper

from tests.support.certificates import certificate_for, packed
from weldqa.errors import InputError
from weldqa.printing import time_stamps
from weldqa.printing.seal_check import verify_seal
from weldqa.printing.seals import seal


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
        with suppress(ConnectionError):
            getattr(self, self.path.strip("/").partition("?")[0])(request)

    def log_message(self, *arguments):
        pass

    def reply(self, content, status=200):
        self.send_response(status)
        self.end_headers()
        self.wfile.write(content)

    def stamp(self, request):
        return self.server.stamper.request_tsa_response(request).dump()

    def good(self, request):
        self.reply(self.stamp(request))

    def busy(self, request):
        self.reply(b"", 503)

    def page(self, request):
        self.reply(b"<html>Sign in to the guest network</html>")

    def refusal(self, request):
        self.reply(core.Sequence(contents=tsp.PKIStatusInfo({"status": 2, "fail_info": {"bad_alg"}}).dump()).dump())

    def replayed(self, request):
        request["nonce"] = 7
        self.good(request)

    def other_content(self, request):
        request["message_imprint"]["hashed_message"] = bytes(32)
        self.good(request)

    def forged(self, request):
        self.reply(self.stamp(request)[:-8] + bytes(8))  # the signature comes last

    def silent(self, request):
        self.server.is_over.wait(30)

    def trickle(self, request):
        self.reply(b"")
        while not self.server.is_over.wait(0.01):
            self.wfile.write(b"0")


@pytest.mark.thorough
def test_only_a_true_time_stamp_goes_into_a_seal(db, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with pikepdf.new() as blank:
        blank.add_blank_page()
        blank.save(pdf := io.BytesIO())
    key = rsa.generate_private_key(65537, 2048)
    signer = SimpleSigner.load_pkcs12_data(packed(key, certificate_for(key)), ())

    def sealed_by(path):
        settings.TSA_URL = f"http://qa:hush@127.0.0.1:{server.server_port}/{path}?key=hush"
        try:
            return verify_seal("a.pdf", seal(pdf.getvalue()))
        except InputError as error:
            return str(error).partition("so nothing was sealed: ")[2]

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.stamper, server.is_over = DummyTimeStamper(signer.signing_cert, signer.signing_key), threading.Event()
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            good = sealed_by("good")
            wrong = {
                path: sealed_by(path) for path in ("busy", "page", "refusal", "replayed", "other_content", "forged")
            }
            monkeypatch.setattr(time_stamps, "PATIENCE_SECONDS", 0.1)
            slow = {sealed_by("silent"), sealed_by("trickle")}
        finally:
            server.is_over.set()
            server.shutdown()

    assert (good.problems, "time stamp of Common Name: Invented" in good.sealed_at) == (["It has no manifest."], True)
    assert wrong == {
        "busy": "it answered with HTTP status 503.",
        "page": "its answer is not a time stamp. Check WELDQA_TSA_URL.",
        "refusal": "it refused (bad_alg).",
    } | dict.fromkeys(
        ("replayed", "other_content", "forged"), "its answer is for another request, or its signature is wrong."
    )
    assert slow == {"it did not answer within 0.1 seconds."}
    assert sealed_by("good") == "it cannot be reached."
