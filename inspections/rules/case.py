"""One weld as the links of its chain see it, and the base of the judges of those links."""

from dataclasses import dataclass
from functools import lru_cache

from inspections.rules.contract import Excuses, as_required
from inspections.rules.deposits import Division
from inspections.rules.facts import JointFacts, Library, ProjectFacts, RevisionFacts
from inspections.rules.findings import ChainLink
from inspections.rules.hold_time import Hold
from inspections.rules.log import WeldDossier
from procedures.codes.imperfections import WeldGeometry
from procedures.codes.work import Work


@dataclass(slots=True)
class WeldCase:
    """What more than one link needs to know, worked out once."""

    entry: WeldDossier
    joint: JointFacts | None
    stand_in: JointFacts | None  # which gives its extent, if it names no joint
    work: Work
    seam: WeldGeometry
    revision: RevisionFacts | None  # of its WPS, in force on the day
    division: Division  # of its thickness, between processes and welders
    processes: Division  # the same with no welder named, which far more welds have in common
    certified: ChainLink  # of its heats' certificates
    hold: Hold
    quiet: frozenset[str]  # variables that wait on another link, whose finding says why
    excuses: Excuses


class LinkJudge:
    """Judges one link of every weld in a project. Most welds ask what another has asked, so it remembers answers."""

    def __init__(self, project: ProjectFacts, library: Library) -> None:
        self.project, self.library, self.contract = project, library, project.contract
        self._waived = lru_cache(maxsize=8192)(as_required)

    def link(self, case: WeldCase) -> ChainLink | None:
        """None where nothing is recorded, and nothing is due."""
        raise NotImplementedError

    def required(self, choice: str, link: ChainLink, is_recorded: bool = True) -> ChainLink:
        """The link, less whatever is absent from it, if the contract does not ask for `choice`."""
        return link if self.contract.requires(choice) else self._waived(link, self.contract, choice, is_recorded)
