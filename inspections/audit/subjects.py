"""The findings of the welds and joints that a concession names."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from operator import attrgetter

from inspections.audit.finding_rows import FINDING_ORDER, FindingRow, joint_rows, weld_rows
from inspections.audit.judgement import judge, judge_in_parts
from inspections.audit.standings import stored_samples
from inspections.audit.stored_results import is_current
from inspections.models import Concession
from inspections.rules.concessions import open_findings_of_joint
from inspections.rules.extent import ExtentSample, findings_by_joint
from inspections.rules.findings import RuleFinding
from inspections.rules.weld_numbers import WeldIndex, family_of, named_in
from weldqa.projects.models import Project
from weldqa.text.prose import fold


class Subjects:
    """The welds and joints that some concessions name, judged afresh. No other weld is held in memory."""

    def __init__(self, project: Project, concessions: Iterable[Concession]) -> None:
        names = {name for concession in concessions for name in concession.welds}
        self._judgement = judgement = judge(project, {family_of(named_in(name)[0], project.suffixes) for name in names})
        self._settings = settings = judgement.settings
        self._chains = {chain.entry.weld.pk: chain for chain in judgement.chains}
        self._index = WeldIndex((chain.entry.weld for chain in judgement.chains), project.suffixes)

        known = {fold(joint.ref.name) for joint in (*settings.joints.values(), *settings.stand_ins.values())}
        self._named_joints = known & {fold(text) for name in names for text in (name, named_in(name)[0])}
        self._samples = _samples_of(project, self._named_joints)
        self._joints = {
            fold(joint.ref.name): (joint, findings)
            for joint, findings in findings_by_joint(settings, self._samples)
            if fold(joint.ref.name) in self._named_joints
        }

    def open_findings(self) -> list[FindingRow]:
        """Those of the welds' families, of the joints and of the project as a whole, in the audit's order."""
        rows = [*weld_rows(self._judgement), *joint_rows(self._judgement, self._samples, self._named_joints)]
        return sorted(map(FindingRow._make, rows), key=attrgetter(*FINDING_ORDER))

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


def _samples_of(project: Project, joints: Collection[str]) -> Counter[ExtentSample]:
    """A joint's findings rest on all its welds. Their stored samples serve while those are current."""
    if not joints:
        return Counter()
    if is_current(project):
        return stored_samples(project, joints)
    samples = (chain.sample for part in judge_in_parts(project) for chain in part.chains)
    return Counter(sample for sample in samples if sample.joint in joints)
