from typing import Any

from django.urls import URLPattern, include, path

from weldqa.printing.printouts import PRINTOUTS
from weldqa.records.registry import KINDS, Kind
from weldqa.web.actions import ACTIONS
from weldqa.web.pages import FORM_VIEWS
from weldqa.web.reports import REPORTS
from weldqa.web.views import accounts, attachments, home, jobs, records, reports, signing_in


def routes_of(kind: Kind[Any]) -> list[URLPattern]:
    many = f"projects/<int:project_id>/{kind.slug}/" if kind.in_project else f"{kind.slug}/"
    one = f"{kind.slug}/<int:pk>/"
    form = FORM_VIEWS.get(kind.model, records.FormView)
    views = {
        "list": (many, records.ListView),
        "new": (f"{many}new/", form),
        "named": (f"{many}named/", records.NamedView),
        "detail": (one, records.DetailView),
        "edit": (f"{one}edit/", form),
        "void": (f"{one}void/", records.VoidView),
        "past": (f"{one}past/", records.PastView),
        "attach": (f"{one}files/", attachments.AttachView),
        "file": (f"{one}files/<int:attachment_id>/", attachments.FileView),
        "withdraw": (f"{one}files/<int:attachment_id>/void/", attachments.WithdrawView),
    }
    if kind.model in PRINTOUTS:
        views["print"] = (f"{one}print/", records.PrintView)
    routes = [path(route, view.as_view(kind=kind), name=f"{kind.slug}-{name}") for name, (route, view) in views.items()]
    for each in (each for each in ACTIONS if each.model is kind.model):
        view = reports.ActionView.as_view(kind=kind, action=each)
        routes.append(path(f"{one}{each.slug}/", view, name=f"{kind.slug}-{each.slug}"))
    return routes


urlpatterns = [
    path("", home.home, name="home"),
    path("search/", home.results, name="search"),
    path("sign-in/", signing_in.SignInView.as_view(), name="sign-in"),
    path("sign-out/", signing_in.SignOutView.as_view(), name="sign-out"),
    path("forgotten-password/", signing_in.forgotten, name="forgotten-password"),
    path("people/<int:pk>/forget-codes/", accounts.forget_codes, name="forget-codes"),
    path("set-password/<uidb64>/<token>/", accounts.SetPassword.as_view(), name="set-password"),
    path("account/", accounts.account, name="account"),
    path("account/password/", accounts.ChangePassword.as_view(), name="change-password"),
    path("account/tokens/<int:pk>/revoke/", accounts.revoke_token, name="revoke-token"),
    path("", include("weldqa.web.importing.urls")),
    path("jobs/", jobs.job_list, name="jobs"),
    path("jobs/<int:pk>/", jobs.job_page, name="job"),
    path("jobs/<int:pk>/progress/", jobs.job_progress, name="job-progress"),
    path("jobs/<int:pk>/cancel/", jobs.cancel_job, name="job-cancel"),
    path("jobs/<int:pk>/file/", jobs.download, name="job-file"),
    *(route for kind in KINDS.values() if kind.has_pages for route in routes_of(kind)),
    *(path(each.route(), reports.ReportView.as_view(report=each), name=f"report-{each.slug}") for each in REPORTS),
]
