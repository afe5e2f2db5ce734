import sqlite3

from django.db import connection

from weldqa.projects.models import Membership, Project
from weldqa.records.access import Role


def test_a_list_may_be_longer_than_sqlite_takes_variables(db, sign_in, request):
    project = Project.objects.create(number="P-1", key="ø-1", identity="p-1", version=1)
    if connection.vendor == "sqlite":
        before = connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, 999)  # the default until 3.32
        request.addfinalizer(lambda: connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, before))
    user = sign_in(Role.COORDINATOR).user
    others = range(-1200, 0)

    assert list(Project.objects.filter(pk__in=[*others, None, project.pk])) == [project]
    assert list(Project.objects.filter(key__in=[*map(str, others), "ø-1"])) == [project]
    assert list(Project.objects.exclude(pk__in=others)) == [project]
    assert not Project.objects.filter(pk__in=others)
    assert Membership.objects.filter(user__in=[*others, user]).count() == 1
    assert list(Membership.objects.exclude(project__in=others).values_list("project", flat=True)) == [None]
