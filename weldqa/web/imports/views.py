from itertools import zip_longest
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from weldqa.errors import InputError
from weldqa.jobs.models import Job
from weldqa.records.changes import Outcome
from weldqa.sheets.export import as_xlsx, template_of
from weldqa.sheets.importer.originals import row_of
from weldqa.sheets.importer.pipeline import Options
from weldqa.sheets.mapping.sheet_names import kind_named, sheet_kinds
from weldqa.sheets.models import ImportedSheet
from weldqa.sheets.tasks import IMPORT, import_checked, require_importer, start_import
from weldqa.text.language import tr
from weldqa.web.downloads import download, exported, stored_file
from weldqa.web.imports.forms import UploadForm
from weldqa.web.imports.review import ReviewTable
from weldqa.web.imports.review_form import ReviewForm
from weldqa.web.pages import Context, Request, panel

CHECKING = {"dry_run": True, "skip_refused": True, "asks_project": True}  # the counts are of the rows that would go in


def upload(request: Request) -> HttpResponse:
    require_importer(request.user)
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(request.user, *posted, initial={"project": request.GET.get("project")})
    if form.is_valid():
        with form.showing_problems():
            options = Options(**form.options() | (CHECKING if "check" in request.POST else {}))
            return redirect("job", start_import(request.user, form.uploads(), options).pk)
    return render(request, "importing/upload.html", {"form": form, "kinds": sheet_kinds().values()})


def outcome(
    request: Request, job: Job, form: ReviewForm | None = None, review: ReviewTable | None = None
) -> HttpResponse:
    """The page of an import that is over."""
    result = job.result
    asked = {question["text"] for question in result.get("questions", ())}
    counts = [(sheet, [result[heading][sheet] for heading in Outcome]) for sheet in result.get(Outcome.CREATED, ())]
    is_stored = job.state == Job.State.DONE and not result["dry_run"]
    context = {
        "job": job,
        "counts": counts,
        "form": None if is_stored else form or ReviewForm(request.user, job),
        "review": review or ReviewTable(job),
        "refused": [problem for problem in job.problems or result.get("refused", ()) if problem not in asked],
        "here": reverse("import"),
    }
    return render(request, "importing/outcome.html", context)


@require_POST
def confirm_import(request: Request, pk: int) -> HttpResponse:
    """Store a checked import. If an answer changes how the files are read, they are checked again instead."""
    job = get_object_or_404(Job.objects.visible_to(request.user), pk=pk, task=IMPORT)
    form = ReviewForm(request.user, job, request.POST)
    review = ReviewTable(job, request.POST)
    changes: dict[str, Any] = {}
    if "turn" in request.POST:
        return outcome(request, job, form, review)
    if "reason" in request.POST:
        if not form.is_valid():
            return outcome(request, job, form, review)
        changes = form.options() | review.options()
        moves_rows = review.moves_rows or any(
            changes[name] != form.before[name] for name in ("corrected", "former_names")
        )
        if "check" in request.POST or form.needs_check or moves_rows:
            changes |= CHECKING | {"is_checked_again": "check" not in request.POST}
        elif _lacks_answers(form, review):
            return outcome(request, job, form, review)
    leaving_out = {"skip_refused": bool(job.result.get("refused_rows"))}
    return redirect("job", import_checked(request.user, job, **leaving_out | changes).pk)


def _lacks_answers(form: ReviewForm, review: ReviewTable) -> bool:
    if form.lacks_project and not form.cleaned_data["project"]:
        form.add_error("project", tr("Give the project's number."))
    given = form.cleaned_data
    if count := review.undecided(values_too=not given["conflicts"], former_names_too=not given["former_names"]):
        form.add_error("conflicts", tr("Say which value stands in each conflict; {count:,} still open.", count=count))
    return bool(form.errors)


def template(request: Request) -> HttpResponse:
    """Download a blank template of one `sheet`, or of all."""
    if kind := kind_named(request.GET.get("sheet", "")):
        return exported(template_of(kind), "xlsx")
    return download("weldqa job.xlsx", as_xlsx(*map(template_of, sheet_kinds().values())))


@require_safe
def original(request: Request, pk: int) -> Any:
    sheet = get_object_or_404(ImportedSheet.objects.visible_to(request.user), pk=pk)
    return stored_file(sheet.name, sheet.sha256)


@panel(ImportedSheet, template="importing/row.html", on_top=True)
def its_row(request: Request, sheet: ImportedSheet) -> Context:
    number = request.GET.get("row", "")
    try:
        headers, cells = row_of(sheet, int(number)) if number.isdecimal() and len(number) < 9 else ([], [])
    except InputError as error:
        raise Http404(str(error)) from None
    return {"row": number, "cells": [pair for pair in zip_longest(headers, cells, fillvalue="") if any(pair)]}
