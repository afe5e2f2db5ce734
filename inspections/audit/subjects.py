"""The findings of the welds and joints that a concession names."""

from collections import Counter
from collections.abc import Iterator

from inspections.audit.judgement import Judgement
from inspections.models import Concession
from inspections.rules.concessions import open_findings_of_joint
from inspections.rules.extent import findings_by_joint
from inspections.rules.findings import RuleFinding
from inspections.rules.weld_numbers import WeldIndex, named_in
from weldqa.text.prose import fold


class Subjects:
    """Those of one judgement. A joint's findings are right only if the whole project was judged."""

    def __init__(self, judgement: Judgement) -> None:
        self._settings = judgement.settings
        self._chains = {chain.entry.weld.pk: chain for chain in judgement.chains}
        self._index = WeldIndex((chain.entry.weld for chain in judgement.chains), judgement.project.suffixes)
        by_joint = findings_by_joint(judgement.settings, Counter(chain.sample for chain in judgement.chains))
        self._joints = {fold(joint.ref.name): (joint, findings) for joint, findings in by_joint}

    def findings(self, concession: Concession, *, with_conceded: bool) -> Iterator[tuple[int, RuleFinding]]:
        """Those of its rule, each with the place of its subject in the concession."""
        for place, subject in enumerate(concession.welds, 1):
            for finding in (*self._of_weld(subject, with_conceded), *self._of_joint(subject, with_conceded)):
                if finding.rule == concession.rule:
                    yield place, finding

    def _of_weld(self, label: str, with_conceded: bool) -> list[RuleFinding]:
        welds = self._index.find(*named_in(label))
        if len(welds) != 1:  # a concession counts only where it is sure which weld is meant
            return []
        chain = self._chains[welds[0].pk]
        conceded = [finding for link in chain.links for finding, _ in link.conceded] if with_conceded else []
        return [*chain.findings, *conceded]

    def _of_joint(self, name: str, with_conceded: bool) -> list[RuleFinding]:
        if fold(name) not in self._joints:
            return []
        joint, findings = self._joints[fold(name)]
        return findings if with_conceded else open_findings_of_joint(joint, findings, self._settings.mentions)
