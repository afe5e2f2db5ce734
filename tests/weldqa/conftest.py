import pytest
from django.db import connection


@pytest.fixture
def sql(db):
    """`sql(*statements)` goes round weldqa, as someone with the database's password could."""

    def execute(*statements):
        with connection.cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)

    return execute
