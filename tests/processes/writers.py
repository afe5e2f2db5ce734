"""python writers.py PROCESSES ROUNDS. In each round, each process adds a weld, and adds 1 mm to one shared weld."""

import json
import multiprocessing
import os
import sys

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "weldqa.settings"
django.setup()

from django.db import connection  # noqa: E402

from inspections.models import Weld  # noqa: E402
from weldqa.errors import ConflictError  # noqa: E402
from weldqa.records.access import SYSTEM  # noqa: E402
from weldqa.records.changes import save  # noqa: E402


def thicken():
    weld = Weld.objects.get(number="W-1")
    try:
        return save(SYSTEM, weld, {"thickness": str(weld.thickness + 1)}, reason="Counted", version=weld.version)
    except ConflictError:
        return None


def write(name, rounds, start):
    start.wait()
    for number in range(rounds):
        while not (weld := thicken()):
            pass
        save(SYSTEM, Weld(project=weld.project), {"number": f"{name}-{number}"})


if __name__ == "__main__":
    (count, rounds), forking = map(int, sys.argv[1:]), multiprocessing.get_context("fork")
    connection.close()
    start = forking.Barrier(count + 1)
    writers = [forking.Process(target=write, args=(f"N{number}", rounds, start)) for number in range(count)]
    for writer in writers:
        writer.start()
    start.wait()
    print("Started", flush=True)
    for writer in writers:
        writer.join()
    print(json.dumps({"thickness": int(Weld.objects.get(number="W-1").thickness), "welds": Weld.objects.count()}))
