from django.urls import path

from calculations import api
from calculations.models import Calculation
from calculations.views import calculations
from weldqa.records.registry import kind_of

PAGES = {
    "run": calculations.RunAgainView,
    "issue": calculations.IssueCalculationView,
    "codes": calculations.CodeComparisonView,
    "input": calculations.NamedFile,
}
ENDPOINTS = {
    "result": api.CalculationResultApi,
    "issue": api.IssueCalculationApi,
    "codes": api.CodeComparisonApi,
    "run": api.RunAgainApi,
}

urlpatterns = [
    *(
        path(f"calculations/<int:pk>/{name}/", view.as_view(kind=kind_of(Calculation)), name=f"calculations-{name}")
        for name, view in PAGES.items()
    ),
    *(
        path(f"api/v1/calculations/<int:pk>/{name}/", view.as_view(), name=f"api-calculations-{name}")
        for name, view in ENDPOINTS.items()
    ),
    path("preparations/", calculations.preparations, name="preparations"),
    path("fatigue-details/", calculations.fatigue_details_page, name="fatigue-details"),
    path("api/v1/fatigue-details/", api.FatigueDetails.as_view(), name="api-fatigue-details"),
    path("api/v1/calculation-files/", api.Upload.as_view(), name="api-calculation-files"),
    path("api/v1/calculate/", api.Calculate.as_view(), name="api-calculate"),
    path("api/v1/methods/", api.Methods.as_view(), name="api-methods"),
    path("api/v1/joints/<int:pk>/drawings/", api.JointDrawings.as_view(), name="api-joints-drawings"),
]
