"""A pass is earned: a link of a made weld passes because these checks passed, and never because no rule objected."""

from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from inspections.rules.findings import TRACEABILITY, ChainLink, warning
from procedures.codes import terms
from weldqa.text.language import english, term, tr
from weldqa.text.prose import listed
from weldqa.values import contracts
from weldqa.values.contracts import Contract

RULE = "not-checked"


class DueCheck(NamedTuple):
    """A check that a link must have passed, unless the contract leaves one of `waived_by` to others."""

    variable: str
    waived_by: tuple[str, ...] = ()
    alternatives: tuple[str, ...] = ()  # what another code or another kind of weld checks in its place
    of_fillets: bool = False  # and of no other weld


BY_WPS, BY_PQR, BY_WELDER = (contracts.WPS,), (contracts.PQR, contracts.WPS), (contracts.WELDER, contracts.WPS)
DUE = {
    "Design": (
        DueCheck(term("joint"), (contracts.DESIGN,)),
        DueCheck(term("calculation"), (contracts.DESIGN,), of_fillets=True),
        DueCheck(term("size"), (contracts.DESIGN,), of_fillets=True),
    ),
    "WPS": (
        DueCheck(term("weld type"), BY_WPS),
        DueCheck(term("thickness"), BY_WPS),
        DueCheck(term("position"), (*BY_WPS, contracts.POSITION)),
        DueCheck(term("material"), (*BY_WPS, contracts.MATERIAL)),
    ),
    "PQR": (
        DueCheck(term("process"), BY_PQR),
        DueCheck(term("thickness"), BY_PQR, ("throat", "weld type")),
        DueCheck(term("material"), (*BY_PQR, contracts.MATERIAL)),
    ),
    "Welder": (
        DueCheck(term("process"), BY_WELDER),
        DueCheck(term("position"), (*BY_WELDER, contracts.POSITION), ("mechanisation",)),
        DueCheck(term("confirmation"), (contracts.WELDER,)),
    ),
    "Material": (DueCheck(term("tensile strength"), (contracts.MATERIAL,)),),
    "Filler": (DueCheck(term("classification"), (contracts.FILLER, contracts.WPS)),),
    "Machine": (DueCheck(term("calibration")),),
    "Examination": (DueCheck(term("visual examination")),),
}


class Proof:
    def __init__(self, contract: Contract) -> None:
        self._waived = contract.on_paper | contract.not_required
        self._owed = cache(self._checks_owed)
        self.earned = lru_cache(maxsize=8192)(self._earned)  # many links are one weld's alone

    def _earned(self, link: ChainLink, weld_type: str) -> ChainLink:
        """The link; with a finding if nothing objects to it, and yet a check that it owes was not made."""
        if link.verdict or not link.applies or link.conceded:
            return link
        lacking = []
        for variables in self._owed(link.name, weld_type):
            for check in link.checks:
                if (check.bare_variable or check.variable) in variables and not check.verdict:
                    break
            else:
                lacking.append(variables[0])
        if not lacking:
            return link
        message = tr(
            "nothing speaks against its {link} link, and yet weldqa did not check the {variables}",
            link=link.name,
            variables=listed(map(tr, lacking)),
        )
        facts = {"link": english(link.name), "variables": lacking}
        return replace(link, findings=(warning(RULE, TRACEABILITY, message, *link.refs[:1], facts=facts),))

    def _checks_owed(self, link_name: str, weld_type: str) -> list[tuple[str, ...]]:
        """For each, its variable and then its alternatives."""
        return [
            (due.variable, *due.alternatives)
            for due in DUE.get(english(link_name), ())
            if self._waived.isdisjoint(due.waived_by) and (weld_type == terms.FILLET or not due.of_fillets)
        ]
