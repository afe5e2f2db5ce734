"""The page of a project's findings."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import django_filters as filters
from django import forms
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from inspections.audit.causes import (
    UNCONFIRMED,
    Cause,
    add_tasks,
    by_nature,
    causes_by_nature,
    counted_causes,
    findings_of,
    stored_causes,
    tallied_causes,
)
from inspections.audit.freshness import OUT_OF_DATE, Freshness
from inspections.models import Audit, Finding
from inspections.rules.findings import ERROR, NATURES, WARNING
from inspections.rules.registry import REMEDIES
from inspections.views.registers import registers_open_to
from weldqa.projects.models import Project
from weldqa.sheets.export import FORMATS, ExportSheet, text_cell
from weldqa.text.language import tr
from weldqa.web.downloads import exported
from weldqa.web.pages import Request

CAUSES_PER_PAGE = 50
FINDINGS_PER_CAUSE, FINDINGS_OF_ONE_CAUSE = 30, 200
EXPORTED = ("subject", "drawing", "severity", "rule", "message", "clause", "cause", "nature")


class FindingFilters(filters.FilterSet):  # type: ignore[misc]
    q = filters.CharFilter(
        label=tr("Search"), method="search", max_length=1000, widget=forms.TextInput({"type": "search"})
    )
    nature = filters.ChoiceFilter(
        label=tr("Nature"), choices=[(nature, tr(nature)) for nature in NATURES], empty_label=tr("any")
    )
    severity = filters.ChoiceFilter(
        label=tr("Severity"), choices=[(word, tr(word)) for word in (ERROR, WARNING)], empty_label=tr("any")
    )
    rule = filters.ChoiceFilter(
        label=tr("Rule"), choices=[(rule, rule) for rule in sorted(REMEDIES)], empty_label=tr("any")
    )
    cause = filters.CharFilter(widget=forms.HiddenInput)

    def search(self, findings: QuerySet[Finding], name: str, text: str) -> QuerySet[Finding]:
        return findings.filter(Q(name__icontains=text) | Q(message__icontains=text) | Q(drawing__icontains=text))


def findings_page(request: Request, project_id: int) -> HttpResponse:
    project = get_object_or_404(Project.objects.visible_to(request.user), pk=project_id)
    freshness = Freshness.of(project)
    if not freshness.audit:
        return render(request, "inspections/findings.html", {"project": project, "freshness": freshness})
    chosen = FindingFilters(request.GET, Finding.objects.filter(project=project))
    if (export := request.GET.get("export", "")) in FORMATS:
        return exported(_sheet_of(chosen.qs, freshness), export)

    chosen.is_valid()  # a filter that cannot be read is left out
    asked = {name: value for name, value in getattr(chosen.form, "cleaned_data", {}).items() if value}
    counts = list(causes_by_nature(chosen.qs)) if "q" in asked else _tallied(freshness.audit, asked)
    page: Any
    if "cause" in asked:
        page = Paginator(range(sum(row[3] for row in counts)), FINDINGS_OF_ONE_CAUSE).get_page(request.GET.get("page"))
        causes = _some_of_one_cause(chosen.qs, counts, page.object_list)
        add_tasks(project.pk, causes)
    else:
        page = Paginator(counts, CAUSES_PER_PAGE).get_page(request.GET.get("page"))
        if "q" in asked:
            causes = stored_causes(chosen.qs, page.object_list, FINDINGS_PER_CAUSE)
        else:
            causes = tallied_causes(project.pk, page.object_list, FINDINGS_PER_CAUSE)
    context = {
        "freshness": freshness,
        "filters": chosen,
        "causes": causes,
        "sections": by_nature(causes, None if "cause" in asked else Counter(nature for *_, nature in counts)),
        "of_one_cause": "cause" in asked and page.has_other_pages(),
        "page": page,
        "formats": FORMATS,
        "unconfirmed": UNCONFIRMED,
        "may_add": registers_open_to(request.user, project),
    }
    return render(request, "inspections/findings.html", {"project": project, **context})


def _tallied(audit: Audit, asked: Mapping[str, str]) -> list[Any]:
    """The counts of the causes that the filters leave, with no finding read."""
    places = {"severity": 0, "rule": 1, "cause": 2, "nature": 4}
    return [row for row in audit.causes_by_nature() if all(row[places[name]] == asked[name] for name in asked)]


def _some_of_one_cause(findings: QuerySet[Finding], counts: Sequence[Any], wanted: Any) -> list[Cause]:
    """The findings in the range `wanted`. Where one title is both an error and a warning, the errors come first."""
    causes, before = [], 0
    for cause in counted_causes(counts):
        first, last = max(wanted.start - before, 0), min(wanted.stop - before, cause.count)
        before += cause.count
        if first < last:
            causes.append(replace(cause, count=last - first, findings=list(findings_of(findings, cause)[first:last])))
    return causes


def _sheet_of(findings: QuerySet[Finding], freshness: Freshness) -> ExportSheet:
    headers = [name.title() for name in EXPORTED]
    rows = [list(map(text_cell, values)) for values in findings.values_list(*EXPORTED)]
    if freshness.is_current:
        return ExportSheet("findings", headers, rows)
    notice = text_cell(freshness.notice)
    return ExportSheet(f"findings{OUT_OF_DATE}", [*headers, "Audit"], [[*row, notice] for row in rows])
