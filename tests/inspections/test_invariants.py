"""A seeded walk of edits, voids, imports and signatures over two projects that share the company's records.

After every step the stored results are the fresh ones. Removing or worsening evidence improves no verdict.
Work on P-2 leaves the release of P-1 alone, until a recall or a revocation.
"""

import random
from contextlib import suppress

import pytest

from inspections.audit.judgement import judge
from inspections.audit.summary import Readiness
from inspections.models import Finding, ReleaseNote, Standing, Weld
from inspections.rules.registry import BLOCKING
from inspections.services import recall, reviews
from inspections.services.book_contents import Contents
from inspections.services.final_release import RELEASED, readiness_of, status_of
from inspections.services.review_upkeep import open_reviews
from procedures.models import WelderCertificate
from tests.support.invented import InventedJob
from tests.support.stored_reports import assert_stored_rows_are_fresh
from weldqa.errors import InputError
from weldqa.jobs.runner import catch_up
from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM
from weldqa.records.changes import make_void, save
from weldqa.records.registry import EMPTY, KINDS
from weldqa.records.verification import verify
from weldqa.signing import sign_offs

OF_A_PROJECT = ("welds", "passes", "inspections", "imperfections", "reports", "fit-ups", "readings", "ncrs")
OF_THE_COMPANY = (
    "mill-certificates", "batches", "deliveries", "calibrations", "inspector-certificates", "welder-certificates",
    "pqrs", "wps-revisions",
)  # fmt: skip
WORSE = [
    ("inspections", "result", "reject"),
    ("inspections", "date", "2026-03-01"),
    ("inspections", "imperfection", "crack"),
    ("imperfections", "size", "9"),
    ("fit-ups", "result", "reject"),
    ("readings", "temperature", "390"),
    ("welds", "measured_size", "a2"),
    ("welds", "welders", "NOBODY"),
    ("welds", "position", "H-L045"),
    ("mill-certificates", "impact", "4"),
    ("mill-certificates", "yield_strength", "190"),
    ("calibrations", "due", "2026-02-01"),
    ("inspector-certificates", "expires", "2025-01-01"),
    ("deliveries", "decision", "rejected"),
]


def second_job(folder):
    """P-2 has W-1 and W-2 like P-1's, and a fault in each of the others."""
    job = InventedJob(folder).change("project", project="P-2")
    job.add("welders", stamp="K2", certificate="WQ-3", designation="135 P BW FM1 S s12 PA ss nb")
    job.add("heats", heat="H2", certificate="MC-2", impact=11)
    job.made("W-3", welder="K2").made("W-4", heat_1="H2").made("W-5", machine="M9")
    job.made("W-6").add("inspections", report="UT-6", weld="W-6", method="UT", date="2026-03-13", result="reject")
    job.made("W-7").add("imperfections", weld="W-7", method="VT", report="VT-W-7", size=3, **{"ISO 6520-1": 5011})
    job.made("W-8").add("fit-ups", weld="W-8", date="2026-03-08", result="reject")
    job.made("W-9").add("readings", weld="W-9", run=1, temperature=260)
    job.made("W-10").add("ncrs", ncr="NCR-1", description="Arc strike", welds="W-10")
    job.add("reports", report="UT-6", method="UT").add("passes", weld="W-3", welder="K2", **{"pass": "root"})
    return job.add("fit-ups", weld="W-1", result="accept").add("readings", weld="W-1", temperature=50)


def verdicts():
    """For each made weld and each project: 0 if it passes, 2 if it cannot be released, and 1 between."""
    found = dict.fromkeys(Standing.objects.exclude(weld__date=None).values_list("weld", flat=True), 0)
    for weld, severity, rule in Finding.objects.exclude(weld=None).values_list("weld", "severity", "rule"):
        if weld in found:
            found[weld] = max(found[weld], 2 if severity == "error" or rule in BLOCKING else 1)
    return found | {project.number: int(Readiness.stored(project).verdict) for project in Project.objects.all()}


def assert_stored_is_fresh(project):
    judgement, columns = judge(project), ("subject", "rule", "severity", "message", "key")
    fresh = sorted(tuple(getattr(finding, name) for name in columns) for finding in judgement.all_findings())
    assert sorted(Finding.objects.filter(project=project).values_list(*columns)) == fresh
    standings = Standing.objects.filter(project=project).values_list("weld", "outcome", "inspection")
    assert set(standings) == {(chain.entry.weld.pk, chain.outcome, chain.inspection) for chain in judgement.chains}
    assert_stored_rows_are_fresh(judgement)
    assert Readiness.stored(project).answer == readiness_of(Contents(project)).answer


class Walk:
    def __init__(self, seed, job, people):
        self.random, self.job, self.people, self.project = random.Random(seed), job, people, job.project
        self.slugs, self.count = OF_A_PROJECT, 0

    def some(self, slug):
        records = KINDS[slug].records().live().order_by("pk")
        records = list(records.filter(project=self.project) if KINDS[slug].in_project else records)
        if not records:
            raise InputError("None is left.")
        return self.random.choice(records)

    def add(self, slug, **cells):
        return save(SYSTEM, KINDS[slug].blank(self.project), cells)

    def void(self):
        make_void(SYSTEM, self.some(self.random.choice(self.slugs)), "Taken out")

    def clear(self):
        kind = KINDS[self.random.choice(self.slugs)]
        record = self.some(kind.slug)
        filled = [name for name, column in kind.columns.items() if column.value(record) not in EMPTY]
        save(SYSTEM, record, {self.random.choice(filled): ""}, reason="Taken out")

    def worsen(self):
        slug, name, text = self.random.choice([worse for worse in WORSE if worse[0] in self.slugs])
        save(SYSTEM, self.some(slug), {name: text}, reason="Corrected")

    def correct(self):
        cells = self.random.choice([{"welders": "K1"}, {"heat_1": "H1"}, {"number": f"X-{self.count}"}])
        save(SYSTEM, self.some("welds"), cells, reason="Corrected")

    def import_more(self):
        self.job.made(f"N-{self.count}", date="2026-06-01").change("inspections", -1, date="2026-06-02")
        self.job.load()

    def keep_stores(self):
        """Months after P-1 was welded."""
        day = f"2026-06-{self.count % 28 + 1:02}"
        self.add("issues", batch="B1", welder="K1", date=day)
        self.add("bakings", batch="B1", date=day, temperature="350", time="2")
        self.add("deliveries", number=f"DN-{self.count}", heat="H1", date=day)

    def review(self):
        reviews.close(self.people.qa, open_reviews()[:2], "Compared with the paper")

    def sign(self):
        document = self.add("concessions", number=f"C-{self.count}", description="Arc strike")
        sign_offs.send(self.people.qa, self.project, self.random.choice([document, self.some("wps-revisions")]))
        self.people.sign(self.people.qa, self.random.choice(["signed", "rejected"]), "Looked at")

    def step(self):
        harms = [self.void, self.clear, self.worsen]
        act = self.random.choice(
            [*harms, *harms, self.correct, self.import_more, self.keep_stores, self.review, self.sign]
        )
        self.count += 1
        before = verdicts()
        with suppress(InputError):  # a refusal stores nothing, which the checks below then hold too
            act()
        catch_up()
        for project in Project.objects.all():
            assert_stored_is_fresh(project)
        if act in harms:
            after = verdicts()
            assert {name: after[name] for name in before if after.get(name, 2) < before[name]} == {}


@pytest.mark.thorough
@pytest.mark.parametrize(("seed", "steps"), [(0, 4), (1, 20)])
def test_no_step_earns_a_pass_or_touches_another_project(job, signers, tmp_path, seed, steps):
    people = signers(job)
    people.all_sign(save(people.qa, ReleaseNote(project=people.project), {"number": "RN-1"}))
    second = second_job(tmp_path / "second")
    second.load()
    walk = Walk(seed, second, people)
    for _ in range(steps):
        walk.step()
        assert status_of(Contents(people.project)) == (RELEASED, [])

    if seed % 2:
        revoked = {"revoked": "2026-03-01", "revoked_for": "Failed a production test"}
        save(SYSTEM, WelderCertificate.objects.get(number="WQ-1"), revoked, reason="Revoked")
    else:
        recall.hold(SYSTEM, list(Weld.objects.filter(project=people.project)), "Heat H1 is recalled")
    assert status_of(Contents(people.project))[0] != RELEASED

    walk.slugs = OF_A_PROJECT + OF_THE_COMPANY
    for _ in range(steps // 2):
        walk.step()
    assert verify().problems == []
