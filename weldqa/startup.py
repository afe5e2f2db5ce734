"""Starts Django in a process of weldqa's own."""

import gc
import os


def start_django() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
    gc.disable()  # what is imported lives as long as the process, so searching it for garbage is wasted
    import django

    django.setup()
    gc.freeze()
    gc.set_threshold(50_000)  # imports and audits make millions of objects, and few cycles
    gc.enable()
