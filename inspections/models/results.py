"""What the audit last found. All of it is derived, and can be worked out again from the records."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from zlib import crc32

from django.db import models

from inspections.models.welds import Weld
from inspections.rules.findings import NATURES
from weldqa.projects.models import Project
from weldqa.records.models import CitationLink

KEPT = ("states", "inspections", "causes", "outcomes", "natures")  # the tallies that an `Audit` holds


@dataclass
class Tallies:
    states: Counter[str]
    inspections: Counter[str]
    causes: Counter[str]
    samples: Counter[str]
    outcomes: Counter[str] = field(default_factory=Counter)
    natures: Counter[str] = field(default_factory=Counter)  # as `causes`, with the nature first

    def __iter__(self) -> Iterator[Counter[str]]:
        """The four that a program of the first release unpacks."""
        return iter((self.states, self.inspections, self.causes, self.samples))

    def add(self, standings: Iterable["Standing"], findings: Iterable["Finding"], sign: int = 1) -> None:
        for standing in standings:
            self.states[standing.state] += sign
            self.outcomes[standing.outcome] += sign
            self.inspections[standing.inspection] += sign
            self.samples[standing.sample] += sign
        for finding in findings:
            self.causes[f"{finding.severity} {finding.rule} {finding.cause}"] += sign
            self.natures[f"{finding.nature} {finding.severity} {finding.rule} {finding.cause}"] += sign


class Audit(models.Model):
    """A project's stored results are shown while this row exists. `audit.freshness` tells if they are current."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    rules = models.CharField(max_length=64)
    # Its tallies, so that neither a page nor a change to one weld has to count them all.
    states = models.JSONField(default=dict)
    inspections = models.JSONField(default=dict)
    causes = models.JSONField(default=dict)
    outcomes = models.JSONField(default=dict)
    natures = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"audit of {self.project}"

    @property
    def samples(self) -> dict[str, int]:
        """Counted from all the standings. The audit itself goes by the running totals of each joint."""
        standings = Standing.objects.filter(project=self.project_id)
        return dict(standings.values_list("sample").annotate(models.Count("pk")))

    def running_tallies(self) -> Tallies:
        """Those that this row keeps, which is all but the samples."""
        return Tallies(samples=Counter(), **{name: Counter(getattr(self, name)) for name in KEPT})

    def tallies(self) -> Tallies:
        return replace(self.running_tallies(), samples=Counter(self.samples))

    def keep(self, tallies: Tallies, rules: str) -> None:
        vars(self).update({name: dict(+getattr(tallies, name)) for name in KEPT}, rules=rules)
        self.save()

    def cause_counts(self) -> list[tuple[str, str, str, int]]:
        """Each one's severity, rule, title and count: errors first, and then those that touch most welds."""
        found = ((*key.split(" ", 2), count) for key, count in self.causes.items())
        return sorted(found, key=lambda row: (row[0], -row[3], row[2]))

    def causes_by_nature(self) -> list[tuple[str, str, str, int, str]]:
        """As `cause_counts`, each with its nature, and violations first."""
        parts = ((key.split(" ", 3), count) for key, count in self.natures.items())
        found = ((severity, rule, title, count, nature) for (nature, severity, rule, title), count in parts)
        return sorted(found, key=lambda row: (NATURES.index(row[4]), row[0], -row[3], row[2]))


class Standing(models.Model):
    weld = models.OneToOneField(Weld, models.CASCADE, primary_key=True, related_name="standing")
    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    state = models.CharField(max_length=10)
    outcome = models.CharField(max_length=20, default="")
    inspection = models.CharField(max_length=10)
    sample = models.TextField()  # its part in the joint's extent, as JSON
    assembly = models.TextField(default="")  # folded
    # A `WeldLine` and a `WeldWork`, as JSON. Its listings and its share of each tally follow from these.
    log_line = models.TextField(default="")
    work = models.TextField(default="")
    gaps = models.TextField(default="")  # a line for each thing that the data book lacks of it

    class Meta:
        indexes = (
            models.Index(fields=["project", "state"]),
            models.Index(fields=["project", "assembly", "weld"], name="standing_by_assembly"),
        )
        # For sorting welds by status without reading these wide rows. SQLite takes it only if it is unique.
        constraints = (models.UniqueConstraint("weld", "outcome", name="standing_outcome"),)

    def __str__(self) -> str:
        return self.state

    @property
    def cites(self) -> str:
        """A line for each name and each record that the weld rests on, as its links have them."""
        lines = []
        for link in CitationLink.objects.filter(source_kind="welds", source_id=self.weld_id).order_by("pk"):
            if link.lookup_key:
                lines.append(f"{link.target_kind}:{link.lookup_key}")
            if link.target_id:
                lines.append(f"{link.target_kind}#{link.target_id}")
        return "".join(f"\n{line}" for line in lines) + "\n"


@lru_cache(maxsize=4096)
def cause_key(nature: str, severity: str, cause: str) -> int:
    """A number to find a cause's findings by, since its words can be too long for an index. Two may share one."""
    return crc32(f"{nature} {severity} {cause}".encode())


class Finding(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    weld = models.ForeignKey(Weld, models.CASCADE, null=True, related_name="+")
    family = models.TextField()  # empty for a finding about a joint
    joint = models.TextField(default="")  # folded, for a finding about a joint
    subject = models.TextField()
    drawing = models.TextField()
    name = models.TextField(default="")  # the subject, with its drawing where its number repeats
    rank = models.TextField()
    rule = models.CharField(max_length=30)
    severity = models.CharField(max_length=10)
    nature = models.CharField(max_length=10, default="")
    gravity = models.PositiveSmallIntegerField(default=0)  # the nature's place, to sort by
    lacks = models.TextField(default="")  # a line for each name that its register does not have
    clause = models.TextField()
    message = models.TextField()
    cause = models.TextField()
    cause_key = models.BigIntegerField(default=0)
    refs = models.JSONField()
    confirmed = models.BooleanField()
    facts = models.TextField(default="{}")  # as JSON
    key = models.TextField(default="")  # of its rule, its subject and its facts

    class Meta:
        ordering = ("gravity", "severity", "rank", "rule", "message")
        indexes = (
            models.Index(fields=["project", "family"]),
            models.Index(fields=["project", "rule", "cause_key", "rank"], name="finding_by_cause"),
            models.Index(fields=["project", "gravity", "severity", "rank"], name="finding_in_order"),
            models.Index(fields=["project", "rule", "rank"], condition=models.Q(weld=None), name="finding_of_no_weld"),
        )

    def __str__(self) -> str:
        return f"{self.name}: {self.message}"
