from django.apps import AppConfig


class DemoConfig(AppConfig):
    name = "weldqa.demo"
