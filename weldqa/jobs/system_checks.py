"""Django's system check of the tasks."""

from typing import Any

from django.core import checks

from weldqa.jobs.queue import DECLARED_TASKS
from weldqa.records.system_checks import duplicates
from weldqa.registration import RECORD_CHECKS


@checks.register(RECORD_CHECKS)
def check_task_names(**_: Any) -> list[checks.Error]:
    return duplicates("task", DECLARED_TASKS, "jobs.E001")
