import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cached_property
from typing import Any

from calculations.methods.scope import DesignScope, scope_of
from calculations.methods.sheet import Premises
from calculations.models.joints import Joint
from weldqa.errors import InputError
from weldqa.projects.models import ProjectRecord
from weldqa.records import fields, files
from weldqa.records.models import Faults
from weldqa.sheets.readers.sources import composed
from weldqa.text.language import term, tr
from weldqa.text.prose import fold


def clean_file(text: str) -> str:
    if not re.fullmatch(r".+ [0-9a-f]{64}", text):
        raise ValueError(tr("{text!r} is not a file's name followed by its SHA-256", text=text))
    return text


class Calculation(ProjectRecord):
    """One revision of a calculation. A joint cites it by name, and `all_in_force` says which revisions that means."""

    name = fields.Name(tr("Calculation"), required=True)
    revision = fields.Name(tr("Revision"))
    issued_on = fields.PastDay(tr("Issued"), help_text=tr("once this is given, nothing can change"))
    definition = fields.Prose(tr("Definition"), required=True, help_text=tr("TOML or JSON, as for `weldqa calc`"))
    files = fields.Many(
        fields.Text(tr("Files"), clean=clean_file, max_length=400), help_text=tr("that the definition names")
    )
    as_built_of = fields.Citation(tr("As built of"), "calculations", help_text=tr("the calculation that this repeats"))
    as_built_size = fields.Size(tr("As-built size"))

    class Meta(ProjectRecord.Meta):
        verbose_name = tr("calculation")
        verbose_name_plural = tr("calculations")

    def __str__(self) -> str:
        return f"{self.name} rev. {self.revision}" if self.revision else self.name

    @property
    def digest(self) -> str:
        return hashlib.sha256("\n".join([self.definition, *self.files]).encode()).hexdigest()

    @property
    def issued(self) -> bool:
        return self.issued_on is not None

    @property
    def state(self) -> str:
        if self.void or not self.issued:
            return super().state or term("draft")
        return term("issued") if self in all_in_force(self.revisions()).get(self.key, ()) else term("superseded")

    @property
    def design_scope(self) -> DesignScope:
        return scope_of(self.definition)

    @property
    def stored_files(self) -> dict[str, str]:
        return {name: sha256 for name, _, sha256 in (entry.rpartition(" ") for entry in self.files)}

    def hash_of_file(self, name: str) -> str:
        """Of the file that the definition names so, or nothing. An upload from macOS has its accents stored apart."""
        stored = self.stored_files
        return stored.get(name) or {composed(other): stored[other] for other in stored}.get(composed(name), "")

    def faults(self) -> Faults:
        from calculations.methods.run import files_named, read  # NumPy and pydantic are slow to import

        try:
            named = files_named(read(self.definition))
        except InputError as error:
            yield from (("definition", str(problem)) for problem in error.problems)
            return
        for name in named:
            if not (sha256 := self.hash_of_file(name)) or not files.exists(sha256):
                yield "definition", tr("names the file {name}, which has not been loaded with it", name=name)
        if bool(self.as_built_of) != bool(self.as_built_size):
            yield "as_built_size", tr("goes with As built of")

    def run(self) -> "Run | None":
        """The answer for the definition as it now stands, once the worker has given one."""
        return Run.objects.live().filter(project=self.project_id, digest=self.digest).first()

    def revisions(self) -> list["Calculation"]:
        return list(Calculation.objects.live().filter(project=self.project_id, key=self.key).order_by("pk"))

    def joints(self) -> list[Joint]:
        every = Joint.objects.live().filter(project=self.project_id)
        return [joint for joint in every if self.key in map(fold, joint.calculations)]


def in_force(calculations: Iterable[Calculation]) -> dict[str, Calculation]:
    """The revision in force, by key: the one that was issued last or, until one is, the newest draft."""
    return {calculation.key: calculation for calculation in in_order_of_issue(calculations)}


def all_in_force(calculations: Iterable[Calculation]) -> dict[str, list[Calculation]]:
    """By key, the revision in force for each purpose: a fatigue check never supersedes one of strength."""
    newest = {
        (calculation.key, calculation.design_scope.purpose): calculation
        for calculation in in_order_of_issue(calculations)
    }
    by_key: dict[str, list[Calculation]] = {}
    for calculation in newest.values():
        by_key.setdefault(calculation.key, []).append(calculation)
    return by_key


def in_order_of_issue(calculations: Iterable[Calculation]) -> list[Calculation]:
    """Drafts come first, from the oldest."""
    return sorted(calculations, key=lambda calculation: (calculation.issued_on or date.min, calculation.pk))


def cited_by(joint: Joint, by_key: Mapping[str, list[Calculation]]) -> list[Calculation]:
    return [calculation for name in joint.calculations for calculation in by_key.get(fold(name), ())]


class Run(ProjectRecord):
    """The answer to one definition. It is in the ledger, since a verdict is worth forging."""

    digest = fields.Name(tr("Digest"), required=True)
    program = fields.Name(tr("Program"), required=True)
    verdict = fields.Choice(tr("Verdict"), ("pass", "fail"))
    refusal = fields.Prose(tr("Refusal"))
    working = fields.Prose(tr("Working"))  # the sheet, as JSON

    class Meta(ProjectRecord.Meta):
        verbose_name = tr("calculation run")
        verbose_name_plural = tr("calculation runs")

    def __str__(self) -> str:
        return self.digest[:12]

    @cached_property
    def sheet(self) -> dict[str, Any]:
        return dict(json.loads(self.working or "{}"))

    @property
    def premises(self) -> Premises:
        return Premises(**self.sheet.get("premises", {}))
