from django.urls import path

from weldqa.web.imports import views

urlpatterns = [
    path("import/", views.upload, name="import"),
    path("import/template/", views.template, name="import-template"),
    path("jobs/<int:pk>/import/", views.confirm_import, name="job-import"),
    path("imported-sheets/<int:pk>/original/", views.original, name="imported-sheets-original"),
]
