from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

handler400 = "weldqa.web.api.conventions.unreadable"
handler404 = "weldqa.web.api.conventions.not_found"
handler500 = "weldqa.web.middleware.failed"
urlpatterns = [
    path("", include("weldqa.web.urls")),
    path("", include("weldqa.web.signing.urls")),
    path("mail/", include("weldqa.web.mail.urls")),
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
