"""Works out, once for each weld, what several links of its chain need to know."""

from functools import cache, lru_cache, partial
from typing import NamedTuple

from inspections.rules.case import WeldCase
from inspections.rules.contract import FROM_HEATS, FROM_WPS, excuses_of
from inspections.rules.deposits import Division, PassShare, divide
from inspections.rules.facts import JointFacts, Library, ProjectFacts, RevisionFacts
from inspections.rules.hold_time import Hold, hold_for
from inspections.rules.log import WeldDossier
from inspections.rules.materials import MaterialJudge
from inspections.rules.procedure import WpsJudge
from inspections.rules.work import WorkReader, type_of
from procedures.codes.imperfections import WeldGeometry
from procedures.codes.work import Work
from weldqa.text.prose import fold

# The variables that wait on another link, by whether the heats are in doubt and whether the WPS is.
QUIET = {
    (False, False): frozenset[str](),
    (True, False): FROM_HEATS,
    (False, True): FROM_WPS,
    (True, True): FROM_HEATS | FROM_WPS,
}


class Making(NamedTuple):
    """How a weld was made, whoever made it and whenever."""

    stand_in: JointFacts | None
    hold: Hold
    division: Division  # with no welder named


class CaseReader:
    def __init__(self, project: ProjectFacts, library: Library, wps: WpsJudge, material: MaterialJudge) -> None:
        self.project, self._wps, self._material = project, wps, material
        self._reader = WorkReader(project, library)
        self._joint = cache(lambda name: project.joints.get(fold(name)))
        self._making = cache(self._how_made)
        self._welded_by = cache(_welded_by)
        self._by_passes = lru_cache(maxsize=50_000)(divide)
        self._processes = cache(_processes_only)
        self._seam = lru_cache(maxsize=8192)(WeldGeometry)
        self._excuses = cache(partial(excuses_of, project.contract))

    def case(self, entry: WeldDossier) -> WeldCase:
        weld, joint_name = entry.weld, entry.joint
        joint = self._joint(joint_name)
        steels = self._material.steels(weld, type_of(entry, joint))
        revision = self._wps.revision(weld.wps, weld.date)
        work = self._reader.work(entry, joint, steels, revision)
        stand_in, hold, processes = self._making(joint, bool(joint_name), work, revision)
        if entry.passes:
            passes = tuple(PassShare(row.stage, row.process, row.welders, row.deposit) for row in entry.passes)
            division = self._by_passes(work, revision, weld.welders, passes)
            processes = self._processes(division.by_process)
        else:
            division = self._welded_by(processes, weld.welders)

        layers = revision.wps.layers if revision else ""
        is_pipe, units = bool(weld.diameter), self.project.units
        seam = self._seam(work.type, weld.thickness, work.throat, weld.length, is_pipe, layers, units)
        are_heats_in_doubt = bool(steels.link.findings) or (weld.date is None and not steels.link.applies)
        return WeldCase(
            entry=entry,
            joint=joint,
            stand_in=stand_in,
            work=work,
            seam=seam,
            revision=revision,
            division=division,
            processes=processes,
            certified=steels.link,
            hold=hold,
            quiet=QUIET[are_heats_in_doubt, revision is None],
            excuses=self._excuses(revision is not None, not (steels.link.findings or steels.unknown)),
        )

    def _how_made(
        self, joint: JointFacts | None, names_a_joint: bool, work: Work, revision: RevisionFacts | None
    ) -> Making:
        stand_in = None if names_a_joint else self.project.stand_ins.get(work.type)
        held_like = stand_in if stand_in and stand_in.hold_hours is not None else joint
        return Making(stand_in, hold_for(self.project, held_like, work, revision), divide(work, revision, (), ()))


def _welded_by(division: Division, welders: tuple[str, ...]) -> Division:
    """With no passes on record, who made a weld changes nothing else."""
    return Division(division.by_process, (), welders, division.rest)


def _processes_only(by_process: tuple[Work, ...]) -> Division:
    return Division(by_process, (), (), ())
