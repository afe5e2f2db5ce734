"""The records inside a data book, and the audit run again from them alone."""

import json
from collections import Counter, defaultdict
from dataclasses import astuple
from datetime import date
from typing import Any

from inspections.audit.judgement import judge
from inspections.audit.summary import Readiness, audit_json, by_cause
from inspections.models.welds import LogRecord
from inspections.rules.extent import ExtentSample
from inspections.services.book_contents import Contents, Ids, records_in, with_own
from procedures.codes.validity import Use
from weldqa.materials.models import CatalogueEntry
from weldqa.projects.models import Project
from weldqa.records import files, ledger, scratch
from weldqa.records.registry import KINDS, dependants
from weldqa.text.language import tr

LEFT_OUT = ("invitations", "sign-offs", "signatures")


def ids_of(contents: Contents) -> Ids:
    """What is shown; what its planned welds cite; the catalogue; and the project's own records."""
    ids: Ids = defaultdict(set, {slug: set(pks) for slug, pks in contents.used.items()})
    for ref in {ref for chain in contents.chains for link in chain.links for ref in link.refs if ref.pk}:
        ids[ref.kind].add(ref.pk or 0)
    # A finding may rest on a revision or a calibration that did not serve the weld.
    faulty = {
        ref for chain in contents.chains for link in chain.links if link.findings or link.conceded for ref in link.refs
    }
    for ref in (each for each in faulty if each.pk):
        for other, name in (
            dependants(KINDS[ref.kind]) if ref.kind in ("wps", "equipment", "welders", "inspectors") else ()
        ):
            ids[other.slug].update(other.records().live().filter(**{name: ref.pk}).values_list("pk", flat=True))
    for kind in KINDS.values():
        if kind.in_project and kind.slug not in LEFT_OUT:
            own, families = contents.own(kind.model), contents.families
            if families is not None and issubclass(kind.model, LogRecord):
                ids[kind.slug].update(pk for pk, family in own.values_list("pk", "family") if family in families)
            else:
                ids[kind.slug].update(own.values_list("pk", flat=True))
        elif issubclass(kind.model, CatalogueEntry) or kind.slug == "curves":
            ids[kind.slug].update(kind.records().live().values_list("pk", flat=True))
    ids["imported-sheets"].update(sheet.pk for sheet in contents.judgement.settings.left_out if sheet.pk)
    ids["organisations"].update(filter(None, [contents.project.client_id]))
    ids["sign-offs"].update(case.sign_off.pk for case in contents.cases)
    ids["signatures"].update(each.pk for case in contents.cases for each in case.signatures)
    ids["attachments"].update(each.pk for own in contents.scans.values() for each in own)
    return with_own(ids)


def data_of(contents: Contents, ids: Ids) -> bytes:
    """Each record is the very text that its ledger entry holds."""
    families, welders = contents.families, contents.judgement.library.welders
    stamps = {stamp.casefold() for chain in contents.chains for stamp in chain.entry.welders}
    signed = {each.content for case in contents.cases for each in case.signatures}
    about = {
        "project": contents.project.pk,
        "assembly": contents.assembly,
        "families": families and sorted(families),
        # The audit also rests on these two, which come from welds that the book does not hold.
        "other_samples": [c.sample for c in contents.judgement.chains if families and c.entry.family not in families],
        "use": {
            key: {process: astuple(use) for process, use in each.use.items()}
            for key, each in welders.items()
            if key in stamps
        },
        "signed": {each: files.read(each).decode() for each in sorted(signed) if files.is_intact(each)},
    }
    tables = (
        f'"{KINDS[slug].label}":{{'
        + ",\n".join(f'"{r.pk}":{ledger.snapshot(r)}' for r in records_in(KINDS[slug], ids[slug]))
        + "}"
        for slug in sorted(ids)
        if ids[slug]
    )
    records = ",\n".join(tables)
    return f'{json.dumps(about, default=str, ensure_ascii=False)[:-1]},\n"records":{{{records}}}}}'.encode()


def audit_again(content: bytes) -> dict[str, Any]:
    """As `weldqa audit --json` gives it."""
    data = json.loads(content)
    use = {
        stamp: {process: Use(*(tuple(map(date.fromisoformat, days)) for days in each)) for process, each in own.items()}
        for stamp, own in data["use"].items()
    }
    with scratch.only(data["records"]):
        project = Project.objects.get(pk=data["project"])
        judgement = judge(project, data["families"] and set(data["families"]), use=use)
        findings = judgement.all_findings(data["assembly"], map(ExtentSample.read, data["other_samples"]))
        return audit_json(project, Readiness.of(judgement.chains_in(data["assembly"]), by_cause(findings, 0)), findings)


def differences(sealed: dict[str, Any], again: dict[str, Any]) -> list[str]:
    """The wording may differ, since a message can name a certificate that the book has no reason to hold."""
    then, now = (
        Counter(
            f"{each['severity']} {each['rule']} on {each['subject']} {each['drawing']}".strip()
            for each in audit["findings"]
        )
        for audit in (sealed, again)
    )
    counts = tr("it has {found} welds, and not {sealed}", found=again["welds"], sealed=sealed["welds"])
    return [
        *[counts] * (again["welds"] != sealed["welds"]),
        *(tr("it finds the {finding}", finding=each) for each in now.keys() - then),
        *(tr("it no longer finds the {finding}", finding=each) for each in then.keys() - now),
    ]
