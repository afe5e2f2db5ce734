"""What a project's contract asks for: which links are checked in full, accepted on paper, or not required."""

from dataclasses import dataclass

from weldqa.text.language import term, tr
from weldqa.text.prose import listed, sentence

B31_3, EN_1090_2, AWS_D1_1 = CODES = ("ASME B31.3", "EN 1090-2", "AWS D1.1")
CODE_SPELLINGS = {"B31.3": B31_3, "D1.1": AWS_D1_1} | dict.fromkeys(
    ("EN 1090", "1090-2", "BS EN 1090-2", "DIN EN 1090-2"), EN_1090_2
)

DESIGN, FILLER, MACHINE = term("design"), term("filler"), term("machine")
EXAMINER, POSITION, MATERIAL = term("examiner"), term("position"), term("material")
WPS, PQR, WELDER, HEAT_TREATMENT = "WPS", "PQR", term("welder"), term("heat treatment")

# Each choice, with what a reader is told that it covers.
NOT_REQUIRED = {
    DESIGN: tr("joint calculations and measured sizes"),
    FILLER: tr("filler batches"),
    MACHINE: tr("welding machines"),
    EXAMINER: tr("examiners"),
    POSITION: tr("welding positions"),
    MATERIAL: tr("heat numbers"),
}
ON_PAPER = {
    WPS: tr("WPSs"),
    PQR: tr("PQRs"),
    WELDER: tr("welders' certificates"),
    MATERIAL: tr("mill certificates"),
    HEAT_TREATMENT: tr("heat treatment charts"),
}
# What a shop under each code seldom records weld by weld. It is a starting point, and no reading of the code.
USUALLY_NOT_REQUIRED = {
    B31_3: (DESIGN, FILLER, MACHINE, POSITION),
    EN_1090_2: (DESIGN, FILLER, MACHINE),
    AWS_D1_1: (DESIGN, FILLER, MACHINE),
}


@dataclass(frozen=True)
class Contract:
    """With nothing given, everything is checked in full."""

    code: str = ""
    not_required: frozenset[str] = frozenset()
    on_paper: frozenset[str] = frozenset()

    def requires(self, link: str) -> bool:
        return link not in self.not_required

    @property
    def is_in_full(self) -> bool:
        return not (self.not_required or self.on_paper)

    @property
    def not_required_words(self) -> str:
        return listed(words for link, words in NOT_REQUIRED.items() if link in self.not_required)

    @property
    def on_paper_words(self) -> str:
        return listed(words for document, words in ON_PAPER.items() if document in self.on_paper)

    @property
    def sentences(self) -> list[str]:
        """The choice, as it is stated wherever the audit's answer is given."""
        said = []
        if self.code:
            said.append(tr("the construction code is {code}", code=self.code))
        if self.not_required:
            said.append(tr("not required by the contract: {links}", links=self.not_required_words))
        if self.on_paper:
            words = tr("reviewed on paper, and judged by their registers alone: {documents}")
            said.append(tr(words, documents=self.on_paper_words))
        if self.is_in_full:
            said.append(tr("every link is checked in full"))
        return [sentence(each) for each in said]
