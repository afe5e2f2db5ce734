"""Loads the company records that a log cites, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from inspections.audit.library.equipment import load_inspectors, load_machines
from inspections.audit.library.lookups import named, ref_to
from inspections.audit.library.materials import load_batches, load_heats
from inspections.audit.library.qualifications import load_pqrs, load_specifications, load_welders
from inspections.rules import facts, log_rows
from weldqa.materials.catalogue import stored_catalogue
from weldqa.text.prose import fold

__all__ = ["LibraryLoader", "load_library", "load_welders", "named", "ref_to"]


class LibraryLoader:
    """Fills one library as more of a log is read. No record is loaded twice, so what was judged of it still holds."""

    def __init__(self, welder_standard: str = "") -> None:
        """`welder_standard` stands in where a certificate names none."""
        self.welder_standard = welder_standard
        self.welders: dict[str, facts.WelderFacts] = {}
        self.wps: dict[str, facts.WpsFacts] = {}
        self.pqrs: dict[str, facts.PqrFacts] = {}
        self.heats: dict[str, facts.HeatFacts] = {}
        self.batches: dict[str, facts.BatchFacts] = {}
        self.machines: dict[str, facts.MachineFacts] = {}
        self.inspectors: dict[str, facts.InspectorFacts] = {}
        self.library = facts.Library(
            self.welders,
            self.wps,
            self.pqrs,
            self.heats,
            self.batches,
            self.machines,
            self.inspectors,
            stored_catalogue(),
        )
        self._asked: dict[str, set[str]] = defaultdict(set)  # the folded names in each register

    def add_cited_by(
        self,
        welds: Sequence[log_rows.WeldRow],
        passes: Sequence[log_rows.PassRow] = (),
        examinations: Sequence[log_rows.ExaminationRow] = (),
    ) -> None:
        work: list[log_rows.WeldRow | log_rows.PassRow] = [*welds, *passes]
        if names := self._new("wps", {weld.wps for weld in welds}):
            self._add_specifications(names)
        if names := self._new("welders", {stamp for row in work for stamp in row.welders}):
            self.welders |= load_welders(names, self.welder_standard)
        self.add_heats({weld.heat_1 for weld in welds} | {weld.heat_2 for weld in welds})
        if names := self._new("batches", {name for row in work for name in row.batches}):
            self.batches |= load_batches(names)
        self.add_machines({name for row in work for name in row.machines})
        if names := self._new("inspectors", {examination.inspector for examination in examinations}):
            self.inspectors |= load_inspectors(names)

    def add_every_procedure(self) -> None:
        """Add all WPSs and welders, whether or not the log cites them."""
        self._add_specifications(None)
        self.welders |= load_welders(None, self.welder_standard)
        self._asked["wps"].update(self.wps)
        self._asked["welders"].update(self.welders)

    def add_heats(self, names: Iterable[str]) -> None:
        if new := self._new("heats", names):
            self.heats |= load_heats(new)

    def add_machines(self, names: Iterable[str]) -> None:
        if new := self._new("machines", names):
            self.machines |= load_machines(new)

    def _add_specifications(self, names: Iterable[str] | None) -> None:
        found = load_specifications(names, self.library.catalogue)
        self.wps |= found
        cited = (name for wps in found.values() for revision in wps.revisions for name in revision.pqrs)
        if new := self._new("pqrs", cited):
            self.pqrs |= load_pqrs(new, self.library.catalogue)

    def _new(self, register: str, names: Iterable[str]) -> set[str]:
        asked = self._asked[register]
        new = {name for name in names if name and fold(name) not in asked}
        asked.update(map(fold, new))
        return new


def load_library(
    welds: Sequence[log_rows.WeldRow],
    passes: Sequence[log_rows.PassRow] = (),
    examinations: Sequence[log_rows.ExaminationRow] = (),
    *,
    every_procedure: bool = False,
    instruments: Iterable[str] = (),
    heats: Iterable[str] = (),
    welder_standard: str = "",
) -> facts.Library:
    """Load the records that these rows cite.

    With `every_procedure`, it also holds the WPSs and welders that the log does not cite.
    `welder_standard` stands in where a certificate names none.
    """
    loader = LibraryLoader(welder_standard)
    if every_procedure:
        loader.add_every_procedure()
    loader.add_cited_by(welds, passes, examinations)
    loader.add_heats(heats)
    loader.add_machines(instruments)
    return loader.library
