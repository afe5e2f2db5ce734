from django.urls import path

from procedures import api
from procedures.models import Pqr, WelderCertificate, WpsRevision
from procedures.views import issue
from weldqa.records.registry import kind_of

urlpatterns = [path("api/v1/wps-drafts/", api.DraftApi.as_view(), name="api-wps-drafts")]
for kind in (kind_of(Pqr), kind_of(WpsRevision), kind_of(WelderCertificate)):
    record = f"{kind.slug}/<int:pk>"
    urlpatterns += [
        path(f"{record}/issue/", issue.IssueQualificationView.as_view(kind=kind), name=f"{kind.slug}-issue"),
        path(f"api/v1/{record}/issue/", api.IssueApi.as_view(kind=kind), name=f"api-{kind.slug}-issue"),
        path(f"api/v1/{record}/assessment/", api.AssessmentApi.as_view(kind=kind), name=f"api-{kind.slug}-assessment"),
    ]
