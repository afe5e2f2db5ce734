"""Where many sign-offs stand, in two queries. It is for lists: whatever decides anything takes `cases_of`."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from types import SimpleNamespace

from weldqa.signing.cases import Case
from weldqa.signing.models import Lapse, Signature, SignOff


class NotedCase(Case):
    """Goes by the lapses that were noted when its record changed, and does not read the record, which is not void."""

    def __init__(self, sign_off: SignOff, signatures: Sequence[Signature], lapsed: Collection[int]) -> None:
        self.sign_off, self.signatures, self.noted_lapses = sign_off, signatures, lapsed
        self.record = SimpleNamespace(void=False)
        last_of_step = {(signature.party, signature.meaning): signature.pk for signature in signatures}
        self._covering = {pk for pk in last_of_step.values() if pk not in lapsed}

    def _covers(self, signature: Signature, but_for: Sequence[str] = ()) -> bool:
        return signature.pk in self._covering


def noted_cases(sign_offs: Iterable[SignOff]) -> list[NotedCase]:
    sign_offs, signatures = list(sign_offs), defaultdict(list)
    for signature in Signature.objects.filter(sign_off__in=sign_offs).order_by("pk"):
        signatures[signature.sign_off_id].append(signature)
    lapsed = set(Lapse.objects.filter(signature__sign_off__in=sign_offs).values_list("signature", flat=True))
    return [NotedCase(sign_off, signatures[sign_off.pk], lapsed) for sign_off in sign_offs]
