"""The page of any report, and the form of any action."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.db.models import BigAutoField
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views import View

from weldqa.errors import InputError, NotAllowedError
from weldqa.jobs.models import Job
from weldqa.printing.printouts import PRINTOUTS
from weldqa.projects.models import Project, User
from weldqa.records.registry import kind_of, units_of
from weldqa.sheets.export import FORMATS
from weldqa.text.language import english, tr
from weldqa.values.quantities import MM
from weldqa.web.actions import Action
from weldqa.web.downloads import exported
from weldqa.web.forms import QuestionForm
from weldqa.web.links import url_of
from weldqa.web.pages import Request
from weldqa.web.questions import read
from weldqa.web.report_jobs import start_report
from weldqa.web.report_pages import TablePage, part_asked
from weldqa.web.reports import Asked, ReportPage, ReportTable
from weldqa.web.views.records import KindView


def project_for(report: ReportPage, user: User, project_id: int | None) -> Project | None:
    if not report.may_see(user):
        raise Http404
    return None if report.section else get_object_or_404(Project.objects.visible_to(user), pk=project_id)


def act(report: ReportPage, asked: Asked, ids: list[int], cells: Any) -> str | Job:
    if not report.may_act(asked.user, asked.project_or_none):
        raise NotAllowedError(tr("Your role may not do this."))
    if any(abs(pk) > BigAutoField.MAX_BIGINT for pk in ids):
        raise InputError(tr("No row has such an id."))
    return report.act(asked, ids, **read(report.button_fields, cells, MM))


def _ticked(request: Request) -> list[int]:
    """The box for the rows of other pages holds all their ids."""
    words = " ".join(request.POST.getlist("ids")).split()
    return [int(word) for word in words if word.isdecimal()]


class ReportView(View):
    report: ReportPage = None  # type: ignore[assignment]  # given to as_view

    def get(self, request: Request, project_id: int | None = None) -> HttpResponse:
        report, user = self.report, request.user
        project = project_for(report, user, project_id)
        tables: list[ReportTable] = []
        notice = ""
        units = project.units if project else MM
        is_asked = any(name in request.GET for name in report.fields) or all(
            field.blank for field in report.fields.values()
        )
        form = QuestionForm(user, project_id, report.fields, units, request.GET if is_asked else None)
        posted = request.POST if request.method == "POST" else None
        doing = QuestionForm(user, project_id, report.button_fields, MM, posted, auto_id="do_%s")
        suffix, _, number = request.GET.get("export", "").partition("-")
        is_paged = suffix not in FORMATS
        part = part_asked(request.GET, is_paged=is_paged)
        with form.showing_problems():
            asked = None
            if form.is_valid():
                asked = Asked(user, project, read(report.fields, request.GET, units), is_paged, part)
            if asked and not is_paged and number.isdecimal() and report.is_long(asked):
                return redirect("job", start_report(report, asked, request.GET, f"{suffix}-{number}").pk)
            if asked and doing.is_valid():
                with doing.showing_problems():
                    done = act(report, asked, _ticked(request), request.POST)
                    if isinstance(done, Job):
                        return redirect("job", done.pk)
                    messages.success(request, done)
                    return redirect(request.get_full_path())
            if asked:
                tables = report.tables(asked)
                notice = report.notice(asked)
        if suffix in FORMATS and number in map(str, range(len(tables))):
            return exported(tables[int(number)].with_notice(notice).sheet(report.slug), suffix)
        shows_button = doing.is_bound or (report.may_act(user, project) and report.offers_button(tables))
        printout = next(
            (title for title in PRINTOUTS[Project] if title.casefold() == english(report.title).casefold()), ""
        )
        if doing.is_bound:  # it was refused, and what was ticked stays so
            ticked = frozenset(_ticked(request))
            tables = [replace(table, ticked=ticked.intersection(table.ids)) for table in tables]
        pages = [TablePage(table, number, request.GET) for number, table in enumerate(tables)]
        context = {
            "report": report,
            "about": tr(report.__doc__ or ""),
            "project": project,
            "form": form,
            "tables": tables,
            "doing": doing if shows_button else None,
            "printout": printout,
            "formats": FORMATS,
            "pages": pages,
            "is_paged": any(page.pager.page.has_other_pages() for page in pages),
            "notice": notice,
            "part": part if report.has_parts else None,
        }
        return render(request, "web/report.html", context)

    post = get


class ActionView(KindView):
    action: Action[Any] = None  # type: ignore[assignment]  # given to as_view

    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        action, record, units = self.action, self.record, units_of(self.record)
        action.require(request.user, record)
        initial = {name: action.fields[name].to_text(value, units) for name, value in action.initial(record).items()}
        data = request.POST if request.method == "POST" else None
        form = QuestionForm(request.user, self.project_id, action.fields, units, data, initial=initial)
        if form.is_valid():
            with form.showing_problems():
                result = action.do(request.user, record, **read(action.fields, form.cleaned_data, units))
                if isinstance(result, Job):
                    return redirect("job", result.pk)
                messages.success(
                    request, tr("Saved {noun} {record}.", noun=kind_of(result).noun, record=result.heading)
                )
                return redirect(url_of(result))
        title = f"{action.title}: {record.heading}"
        return self.page(
            "web/form.html",
            form=form,
            title=title,
            note=tr(action.__doc__ or ""),
            cancel=url_of(record),
            button=action.title,
        )

    post = get
