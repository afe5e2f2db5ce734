"""What a release needs to know of its welds. It adds up, so a project of any size can be judged in parts."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from inspections.audit.judgement import Judgement
from inspections.rules.auditor import Chain
from inspections.rules.extent import ExtentSample
from weldqa.text.prose import fold

Ids = dict[str, set[int]]  # by the slug of their kind


@dataclass
class ChainCounts:
    states: Counter[str] = field(default_factory=Counter)
    outcomes: Counter[str] = field(default_factory=Counter)
    # Of the welds that are made, by the link's name and its outcome, which is empty where it is not required.
    links: Counter[tuple[str, str]] = field(default_factory=Counter)
    first_seen: dict[str, tuple[int, int]] = field(default_factory=dict)  # each link's first weld, and its place there

    @staticmethod
    def of(chains: Sequence[Chain]) -> "ChainCounts":
        counts = ChainCounts(Counter(chain.state for chain in chains), Counter(chain.outcome for chain in chains))
        made = [chain for chain in chains if chain.entry.weld.date]
        for link, welds in Counter(link for chain in made for link in chain.links).items():
            counts.links[link.name, link.outcome if link.applies else ""] += welds
        for chain in made:
            for place, link in enumerate(chain.links):
                if link.name not in counts.first_seen:
                    counts.first_seen[link.name] = (chain.entry.weld.pk, place)
        return counts

    def add(self, other: "ChainCounts") -> None:
        self.states += other.states
        self.outcomes += other.outcomes
        self.links += other.links
        for name, seen in other.first_seen.items():
            self.first_seen[name] = min(seen, self.first_seen.get(name, seen))

    @property
    def link_names(self) -> list[str]:
        return sorted(self.first_seen, key=self.first_seen.__getitem__)


@dataclass
class ReleaseBasis:
    """Of the welds of a project, or of one assembly."""

    counts: ChainCounts = field(default_factory=ChainCounts)
    ids: Ids = field(default_factory=lambda: defaultdict(set))  # the welds, their rows, and what they rest on
    stamps: set[str] = field(default_factory=set)  # folded, as are the joints and the heats
    joints: set[str] = field(default_factory=set)
    heats: set[str] = field(default_factory=set)  # on record, and named by a weld that is made
    families: set[str] = field(default_factory=set)  # of an assembly only, with those of rows that name no known weld
    days: set[date | None] = field(default_factory=set)  # of welding
    deliveries: dict[int, str] = field(default_factory=dict)  # to which each part is traced, by the part's id
    # Names, by the weld's id.
    planned: dict[int, str] = field(default_factory=dict)
    jointless: dict[int, str] = field(default_factory=dict)
    spellings: dict[int, str] = field(default_factory=dict)  # of the assembly, by a first weld
    # These two are of the whole project.
    samples: Counter[ExtentSample] = field(default_factory=Counter)
    assemblies: set[str] = field(default_factory=set)

    @staticmethod
    def of(judgement: Judgement, assembly: str) -> "ReleaseBasis":
        chains = judgement.chains_in(assembly)
        welds = [chain.entry.weld for chain in chains]
        heats = {fold(name) for weld in welds if weld.date for name in (weld.heat_1, weld.heat_2)}
        cuts = (
            judgement.settings.cuts.get(fold(name)) for weld in welds for name in (weld.part_1, weld.part_2) if name
        )
        families = set()
        if assembly:
            families = {chain.entry.family for chain in chains} | {stray.family for stray in judgement.strays}
        return ReleaseBasis(
            counts=ChainCounts.of(chains),
            ids=_ids_of(chains),
            stamps=set(map(fold, {stamp for chain in chains for stamp in chain.entry.welders})),
            joints={chain.sample.joint for chain in chains},
            heats={heat for heat in heats if heat in judgement.library.heats},
            families=families,
            days={weld.date for weld in welds},
            deliveries={cut.ref.pk: cut.delivery for cut in cuts if cut and cut.ref.pk},
            planned={chain.entry.weld.pk: chain.entry.name for chain in chains if not chain.entry.weld.date},
            jointless={chain.entry.weld.pk: chain.entry.name for chain in chains if not chain.joint},
            spellings={chain.entry.weld.pk: chain.entry.assembly for chain in chains[:1]},
            samples=Counter(chain.sample for chain in judgement.chains),
            assemblies={chain.entry.assembly for chain in judgement.chains},
        )

    def add(self, other: "ReleaseBasis") -> None:
        self.counts.add(other.counts)
        for slug, pks in other.ids.items():
            self.ids[slug] |= pks
        for name, gathered in vars(self).items():
            if name not in ("counts", "ids"):
                gathered.update(getattr(other, name))

    @property
    def welds(self) -> int:
        return self.counts.states.total()


def _ids_of(chains: Sequence[Chain]) -> Ids:
    links = {link for chain in chains if chain.entry.weld.date for link in chain.links}
    refs = {ref for link in links for ref in link.refs}
    for chain in chains:
        dossier = chain.entry
        refs.add(dossier.weld.ref)
        refs.update(mention.ref for mention in dossier.mentions)
        # Examinations come in by the chain, which leaves out those of a weld that is only planned.
        refs.update(row.ref for row in dossier.rows if row.ref.kind != "inspections")
    ids: Ids = defaultdict(set)
    for ref in refs:
        if ref.pk:
            ids[ref.kind].add(ref.pk)
    return ids
