from django.urls import path

from weldqa.web.mail import views

urlpatterns = [
    path("", views.mail_list, name="mail"),
    path("send-again/", views.send_failures_again, name="mail-send-failures-again"),
    path("<int:pk>/send-again/", views.send_again, name="mail-send-again"),
]
