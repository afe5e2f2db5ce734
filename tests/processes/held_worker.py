"""python held_worker.py. Runs a job that holds the interpreter, as pikepdf does, until it is killed."""

import ctypes
import os

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()

from weldqa.jobs import runner  # noqa: E402
from weldqa.jobs.queue import enqueue, task  # noqa: E402
from weldqa.projects.models import User  # noqa: E402


@task("hold")
def hold(job, progress):
    print(job.pk, flush=True)
    ctypes.PyDLL(None).getchar()  # unlike CDLL, this keeps the interpreter's lock
    return {}


runner.run(enqueue("hold", "Hold the interpreter", user=User.objects.get()).pk)
