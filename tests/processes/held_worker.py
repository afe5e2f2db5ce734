"""python held_worker.py. Runs a job that holds the interpreter, as pikepdf does, until it is killed."""

import ctypes
import os
import time

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()

from django.core.cache import cache  # noqa: E402

from weldqa.jobs import runner  # noqa: E402
from weldqa.jobs.models import Job  # noqa: E402
from weldqa.jobs.queue import task  # noqa: E402
from weldqa.projects.models import User  # noqa: E402


@task("hold")
def hold(job, progress):
    while not cache.get(job.keeper_key):  # on a busy machine its process may take a short lease's time to start
        time.sleep(0.05)
    print(job.pk, flush=True)
    ctypes.PyDLL(None).getchar()  # unlike CDLL, this keeps the interpreter's lock
    return {}


# Not by `enqueue`, which would offer it to the real worker.
runner.run(Job.objects.create(task="hold", title="Hold the interpreter", user=User.objects.get()).pk)
