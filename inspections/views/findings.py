"""The page of a project's findings."""

from collections import Counter

import django_filters as filters
from django import forms
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from inspections.audit.causes import UNCONFIRMED, by_nature, causes_by_nature, stored_causes
from inspections.audit.refresh import start_audit
from inspections.audit.stored_results import is_current
from inspections.models import Finding
from inspections.rules.findings import ERROR, NATURES, WARNING
from inspections.rules.registry import REMEDIES
from inspections.views.registers import registers_open_to
from weldqa.projects.models import Project
from weldqa.sheets.export import FORMATS, ExportSheet, text_cell
from weldqa.text.language import tr
from weldqa.web.downloads import exported
from weldqa.web.pages import Request

CAUSES_PER_PAGE = 50
FINDINGS_PER_CAUSE, FINDINGS_OF_ONE_CAUSE = 30, 2000
EXPORTED = ("subject", "drawing", "severity", "rule", "message", "clause", "cause", "nature")


class FindingFilters(filters.FilterSet):  # type: ignore[misc]
    q = filters.CharFilter(label=tr("Search"), method="search", widget=forms.TextInput({"type": "search"}))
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
    if not is_current(project):
        return render(request, "inspections/findings.html", {"project": project, "job": start_audit(project)})
    chosen = FindingFilters(request.GET, Finding.objects.filter(project=project))
    if (export := request.GET.get("export", "")) in FORMATS:
        rows = [[text_cell(getattr(finding, name)) for name in EXPORTED] for finding in chosen.qs]
        return exported(ExportSheet("findings", [name.title() for name in EXPORTED], rows), export)

    counts = list(causes_by_nature(chosen.qs))
    page = Paginator(counts, CAUSES_PER_PAGE).get_page(request.GET.get("page"))
    keep = FINDINGS_OF_ONE_CAUSE if request.GET.get("cause") else FINDINGS_PER_CAUSE
    causes = stored_causes(chosen.qs, page.object_list, keep)
    context = {
        "filters": chosen,
        "causes": causes,
        "sections": by_nature(causes, Counter(nature for *_, nature in counts)),
        "page": page,
        "formats": FORMATS,
        "unconfirmed": UNCONFIRMED,
        "may_add": registers_open_to(request.user, project),
    }
    return render(request, "inspections/findings.html", {"project": project, **context})
