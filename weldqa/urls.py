from importlib import import_module

from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.utils.module_loading import autodiscover_modules
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

autodiscover_modules("pages", "views.panels")  # before any list is built from what they register
for name in ("actions", "panels"):
    import_module(f"weldqa.web.signing.{name}")
import_module("weldqa.web.imports.actions")
import_module("procedures.views.actions")

handler400 = "weldqa.web.api.conventions.unreadable"
handler404 = "weldqa.web.api.conventions.not_found"
handler500 = "weldqa.web.middleware.failed"
urlpatterns = [
    path("", include("weldqa.web.urls")),
    path("", include("weldqa.web.signing.urls")),
    path("", include("calculations.urls")),
    path("", include("procedures.urls")),
    path("", include("inspections.urls")),
    path("api/v1/", include("weldqa.web.api.urls")),
    path("api/schema/", login_not_required(SpectacularAPIView.as_view()), name="api-schema"),
    path(
        "api/",
        SpectacularSwaggerSplitView.as_view(url_name="api-schema", template_name="web/api_docs.html"),
        name="api-docs",
    ),
]
