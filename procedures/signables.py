from typing import Any

from procedures.models import Pqr, PqrTest, WelderCertificate, WelderTest, WpsRevision
from weldqa.records.models import Record
from weldqa.signing.documents import Signable, signable
from weldqa.signing.models import WITNESSED
from weldqa.text.language import term
from weldqa.text.prose import fold


@signable
class SignableWpsRevision(Signable[WpsRevision]):
    model, document = WpsRevision, "WPS"

    def evidence(self, record: WpsRevision) -> list[Record]:
        return [record.wps, *Pqr.objects.live().filter(key__in=[fold(name) for name in record.pqrs])]


@signable
class SignablePqr(Signable[Pqr]):
    model, document = Pqr, "PQR"
    unsigned = ("heat_input", "impact_tested", "impact_temperature", "hardness_tested")

    def more(self, record: Pqr) -> Any:
        """With no tests on record, what it states of them is all there is."""
        is_stated = record.state == "failed" or not (record.is_draft or PqrTest.objects.live().filter(pqr=record))
        return [str(getattr(record, name)) for name in ("result", *self.unsigned)] if is_stated else None


@signable
class SignablePqrTest(Signable[PqrTest]):
    model, document, inside, outside = PqrTest, term("PQR test"), (), WITNESSED

    def evidence(self, record: PqrTest) -> list[Record]:
        return [record.pqr]


@signable
class SignableWelderCertificate(Signable[WelderCertificate]):
    model, document = WelderCertificate, term("welder certificate")
    still_signed = ("valid_until",)

    def more(self, record: WelderCertificate) -> Any:
        return record.welder.name

    def evidence(self, record: WelderCertificate) -> list[Record]:
        return [record.welder]


@signable
class SignableWelderTest(Signable[WelderTest]):
    model, document, inside, outside = WelderTest, term("welder test"), (), WITNESSED

    def evidence(self, record: WelderTest) -> list[Record]:
        return [record.certificate, record.certificate.welder]
