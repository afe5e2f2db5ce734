from django.urls import path

from inspections import design_views, register_views, shop, views
from inspections.maps.pages import PictureView
from inspections.models import Drawing, Weld
from weldqa.records.registry import kind_of

urlpatterns = [
    path("projects/<int:project_id>/findings/", views.findings_page, name="findings"),
    path("projects/<int:project_id>/registers/<slug:sheet>/", register_views.register_page, name="register"),
    path("api/v1/projects/<int:pk>/audit/", views.AuditApi.as_view(), name="api-projects-audit"),
    path("welds/<int:pk>/card/", shop.CardView.as_view(kind=kind_of(Weld)), name="welds-card"),
    path("drawings/<int:pk>/picture/", PictureView.as_view(kind=kind_of(Drawing)), name="drawings-picture"),
    path("api/v1/welds/<int:pk>/chain/", views.ChainApi.as_view(), name="api-welds-chain"),
    path("welds/<int:pk>/as-built/", design_views.AsBuilt.as_view(kind=kind_of(Weld)), name="welds-as-built"),
    path("api/v1/welds/<int:pk>/as-built/", design_views.AsBuiltApi.as_view(), name="api-welds-as-built"),
    path(
        "api/v1/calculations/<int:pk>/shortfalls/",
        design_views.ShortfallsApi.as_view(),
        name="api-calculations-shortfalls",
    ),
]
