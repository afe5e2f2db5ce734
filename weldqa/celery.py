import os

from celery import Celery
from celery.schedules import crontab
from kombu import Queue

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "weldqa.settings")

app = Celery("weldqa", include=["weldqa.jobs.worker", "weldqa.printing.shared_pool"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.task_queues = [Queue(name, routing_key=name) for name in ("calculations", "records", "documents")]
app.conf.task_default_queue = "records"
# Hourly, so that a server which was down at six still does the day's work. It then needs no file to remember by.
app.conf.beat_schedule = {"daily": {"task": "weldqa.daily", "schedule": crontab(minute="0", hour="6-23")}}
app.conf.beat_scheduler = "weldqa.jobs.worker:Beat"
