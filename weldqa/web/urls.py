from typing import Any

from django.urls import URLPattern, URLResolver, include, path
from django.views import View

from weldqa.printing.printouts import PRINTOUTS
from weldqa.projects.models import Project
from weldqa.records.registry import KINDS, Kind, kind_of
from weldqa.web import contracts
from weldqa.web.actions import ACTIONS
from weldqa.web.pages import FORM_VIEWS
from weldqa.web.reports import REPORTS
from weldqa.web.views import accounts, attachments, home, jobs, records, reports, sign_in


def routes_of(kind: Kind[Any]) -> list[URLResolver]:
    """A kind's routes, under two prefixes so that a request does not try a thousand patterns in turn."""
    form = FORM_VIEWS.get(kind.model, records.FormView)

    def route(pattern: str, name: str, view: type[View], **more: Any) -> URLPattern:
        return path(pattern, view.as_view(kind=kind, **more), name=f"{kind.slug}-{name}")

    list_routes = [
        route("", "list", records.ListView),
        route("new/", "new", form),
        route("named/", "named", records.NamedView),
    ]
    record_routes = [
        route("", "detail", records.DetailView),
        route("edit/", "edit", form),
        route("void/", "void", records.VoidView),
        route("past/", "past", records.PastView),
        route("files/", "attach", attachments.AttachView),
        route("files/<int:attachment_id>/", "file", attachments.FileView),
        route("files/<int:attachment_id>/void/", "withdraw", attachments.WithdrawView),
    ]
    if kind.model in PRINTOUTS:
        record_routes.append(route("print/", "print", records.PrintView))
    for action in ACTIONS:
        if action.model is kind.model:
            record_routes.append(route(f"{action.slug}/", action.slug, reports.ActionView, action=action))
    return [
        path(f"projects/<int:project_id>/{kind.slug}/" if kind.in_project else f"{kind.slug}/", include(list_routes)),
        path(f"{kind.slug}/<int:pk>/", include(record_routes)),
    ]


urlpatterns = [
    path("", home.home, name="home"),
    path("search/", home.results, name="search"),
    path("sign-in/", sign_in.SignInView.as_view(), name="sign-in"),
    path("sign-out/", sign_in.SignOutView.as_view(), name="sign-out"),
    path("forgotten-password/", sign_in.forgotten, name="forgotten-password"),
    path("people/<int:pk>/forget-codes/", accounts.forget_codes, name="forget-codes"),
    path("set-password/<uidb64>/<token>/", accounts.SetPassword.as_view(), name="set-password"),
    path("account/", accounts.account, name="account"),
    path("account/password/", accounts.ChangePassword.as_view(), name="change-password"),
    path("account/tokens/<int:pk>/revoke/", accounts.revoke_token, name="revoke-token"),
    path("", include("weldqa.web.imports.urls")),
    path("projects/<int:pk>/contract/", contracts.ContractView.as_view(kind=kind_of(Project)), name="contract"),
    path("contract/usual/", contracts.usual_answers, name="contract-usual"),
    path("jobs/", jobs.job_list, name="jobs"),
    path("jobs/<int:pk>/", jobs.job_page, name="job"),
    path("jobs/<int:pk>/progress/", jobs.job_progress, name="job-progress"),
    path("jobs/<int:pk>/cancel/", jobs.cancel_job, name="job-cancel"),
    path("jobs/<int:pk>/file/", jobs.download, name="job-file"),
    *(route for kind in KINDS.values() if kind.has_pages for route in routes_of(kind)),
    *(
        path(report.route(), reports.ReportView.as_view(report=report), name=f"report-{report.slug}")
        for report in REPORTS
    ),
]
