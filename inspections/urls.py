from django.urls import path

from inspections.api import audit, design
from inspections.models import Drawing, Weld
from inspections.views import as_built, card, findings, registers
from inspections.views.maps import PictureView
from weldqa.records.registry import kind_of

urlpatterns = [
    path("projects/<int:project_id>/findings/", findings.findings_page, name="findings"),
    path("projects/<int:project_id>/registers/<slug:sheet>/", registers.register_page, name="register"),
    path("api/v1/projects/<int:pk>/audit/", audit.AuditApi.as_view(), name="api-projects-audit"),
    path("welds/<int:pk>/card/", card.CardView.as_view(kind=kind_of(Weld)), name="welds-card"),
    path("drawings/<int:pk>/picture/", PictureView.as_view(kind=kind_of(Drawing)), name="drawings-picture"),
    path("api/v1/welds/<int:pk>/chain/", audit.ChainApi.as_view(), name="api-welds-chain"),
    path("welds/<int:pk>/as-built/", as_built.AsBuilt.as_view(kind=kind_of(Weld)), name="welds-as-built"),
    path("api/v1/welds/<int:pk>/as-built/", design.AsBuiltApi.as_view(), name="api-welds-as-built"),
    path(
        "api/v1/calculations/<int:pk>/shortfalls/",
        design.ShortfallsApi.as_view(),
        name="api-calculations-shortfalls",
    ),
]
