"""The records inside a data book, and the audit run again from them alone."""

import json
from collections import defaultdict
from dataclasses import astuple
from datetime import date
from typing import Any

from inspections.audit.causes import by_cause
from inspections.audit.judgement import judge
from inspections.audit.summary import Readiness, audit_json
from inspections.models.welds import LogRecord
from inspections.rules.extent import ExtentSample
from inspections.services.book_contents import Contents, Ids, records_in, with_own
from procedures.codes.validity import Use
from weldqa.materials.models import CatalogueEntry
from weldqa.projects.models import Project
from weldqa.records import files, ledger, scratch
from weldqa.records.registry import KINDS, Kind, dependants
from weldqa.text.language import tr

LEFT_OUT = ("invitations", "sign-offs", "signatures")


def ids_of(contents: Contents) -> Ids:
    """What is shown; what its planned welds cite; the catalogue; and the project's own records."""
    ids: Ids = defaultdict(set, {slug: set(pks) for slug, pks in contents.used.items()})
    for link in {link for chain in contents.chains for link in chain.links}:
        for ref in link.refs:
            if ref.pk:
                ids[ref.kind].add(ref.pk)
    _add_passed_over(ids, contents)

    families = contents.families
    for kind in KINDS.values():
        if kind.in_project and kind.slug not in LEFT_OUT:
            records = contents.own(kind.model)
            if families is not None and issubclass(kind.model, LogRecord):
                records = records.filter(family__among=families)
            ids[kind.slug].update(records.values_list("pk", flat=True))
        elif issubclass(kind.model, CatalogueEntry) or kind.slug == "curves":
            ids[kind.slug].update(kind.records().live().values_list("pk", flat=True))
    ids["imported-sheets"].update(sheet.pk for sheet in contents.judgement.settings.left_out if sheet.pk)
    ids["organisations"].update(filter(None, [contents.project.client_id]))
    ids["sign-offs"].update(case.sign_off.pk for case in contents.cases)
    ids["signatures"].update(signature.pk for case in contents.cases for signature in case.signatures)
    ids["attachments"].update(scan.pk for scans in contents.scans.values() for scan in scans)
    return with_own(ids)


def _add_passed_over(ids: Ids, contents: Contents) -> None:
    """A finding may rest on a revision or a calibration that did not serve the weld."""
    faulty = (link for chain in contents.chains for link in chain.links if link.findings or link.conceded)
    for ref in {ref for link in faulty for ref in link.refs}:
        if ref.pk and ref.kind in ("wps", "equipment", "welders", "inspectors"):
            for other, name in dependants(KINDS[ref.kind]):
                ids[other.slug].update(other.records().live().filter(**{name: ref.pk}).values_list("pk", flat=True))


def data_of(contents: Contents, ids: Ids) -> bytes:
    """The book's records as JSON. Each is the very text that its ledger entry holds."""
    families, judgement = contents.families, contents.judgement
    stamps = {stamp.casefold() for chain in contents.chains for stamp in chain.entry.welders}
    signed = {signature.content for case in contents.cases for signature in case.signatures}
    about = {
        "project": contents.project.pk,
        "assembly": contents.assembly,
        "families": families and sorted(families),
        # The audit also rests on these two, which come from welds that the book does not hold.
        "other_samples": [
            chain.sample for chain in judgement.chains if families and chain.entry.family not in families
        ],
        "use": {
            stamp: {process: astuple(use) for process, use in welder.use.items()}
            for stamp, welder in judgement.library.welders.items()
            if stamp in stamps
        },
        "signed": {sha256: files.read(sha256).decode() for sha256 in sorted(signed) if files.is_intact(sha256)},
    }
    records = ",\n".join(_table_json(KINDS[slug], ids[slug]) for slug in sorted(ids) if ids[slug])
    return f'{json.dumps(about, default=str, ensure_ascii=False)[:-1]},\n"records":{{{records}}}}}'.encode()


def _table_json(kind: Kind[Any], pks: set[int]) -> str:
    members = ",\n".join(f'"{record.pk}":{ledger.snapshot(record)}' for record in records_in(kind, pks))
    return f'"{kind.label}":{{{members}}}'


def audit_again(content: bytes) -> dict[str, Any]:
    """As `weldqa audit --json` gives it."""
    data = json.loads(content)
    use = {
        stamp: {process: _use_from(days) for process, days in by_process.items()}
        for stamp, by_process in data["use"].items()
    }
    with scratch.only(data["records"]):
        project = Project.objects.get(pk=data["project"])
        judgement = judge(project, data["families"] and set(data["families"]), use=use)
        findings = judgement.all_findings(data["assembly"], map(ExtentSample.read, data["other_samples"]))
        return audit_json(project, Readiness.of(judgement.chains_in(data["assembly"]), by_cause(findings, 0)), findings)


def _use_from(lists: list[list[str]]) -> Use:
    return Use(*(tuple(map(date.fromisoformat, days)) for days in lists))


def differences(sealed: dict[str, Any], again: dict[str, Any]) -> list[str]:
    """How two audits differ. Wording is left out, since a message can name a certificate that the book lacks."""
    then, now = _named_findings(sealed), _named_findings(again)
    found = []
    if again["welds"] != sealed["welds"]:
        found.append(tr("it has {found} welds, and not {sealed}", found=again["welds"], sealed=sealed["welds"]))
    found += (tr("it finds the {finding}", finding=finding) for finding in now - then)
    found += (tr("it no longer finds the {finding}", finding=finding) for finding in then - now)
    return found


def _named_findings(audit: dict[str, Any]) -> set[str]:
    return {"{severity} {rule} on {subject} {drawing}".format_map(finding).strip() for finding in audit["findings"]}
