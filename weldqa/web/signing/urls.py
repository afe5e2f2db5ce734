from django.urls import path

from weldqa.records.registry import kind_of
from weldqa.signing.models import Signature, SignOff
from weldqa.web.signing import api, views

sign_offs = kind_of(SignOff)
signatures = kind_of(Signature)

urlpatterns = [
    path("inbox/", views.inbox, name="inbox"),
    path("invitation/<token>/", views.accept_invitation, name="accept-invitation"),
    path("account/codes/", views.codes, name="codes"),
    path("account/stamp/", views.stamp, name="stamp"),
    path("sign-offs/<int:pk>/paper/", views.PaperView.as_view(kind=sign_offs), name="sign-offs-paper"),
    path("sign-offs/<int:pk>/calendar/", views.CalendarView.as_view(kind=sign_offs), name="sign-offs-calendar"),
    path("signatures/<int:pk>/receipt/", views.ReceiptView.as_view(kind=signatures), name="signatures-receipt"),
    path("api/v1/inbox/", api.InboxApi.as_view(), name="api-inbox"),
    path("api/v1/sign-offs/<int:pk>/steps/", api.StepsApi.as_view(), name="api-sign-offs-steps"),
]
