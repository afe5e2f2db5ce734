"""A copy of all that is stored, which is far quicker to put back than to build again."""

from django.apps import apps
from django.db import connection

FILLED_BY_MIGRATIONS = ("auth", "contenttypes")


class Snapshot:
    """The rows of every table, and the files and keys of the data folder."""

    def __init__(self, home):
        self.files = {path.relative_to(home): path.read_bytes() for path in home.rglob("*") if path.is_file()}
        self.tables = {}
        with connection.cursor() as cursor:
            for model in apps.get_models(include_auto_created=True):
                if model._meta.app_label not in FILLED_BY_MIGRATIONS:
                    table = connection.ops.quote_name(model._meta.db_table)
                    cursor.execute(f"SELECT * FROM {table}")
                    if rows := cursor.fetchall():
                        self.tables[table] = rows

    def restore(self, home):
        """Into a database that holds no records."""
        for name, content in self.files.items():
            (home / name).parent.mkdir(parents=True, exist_ok=True)
            (home / name).write_bytes(content)
        with connection.cursor() as cursor:
            cursor.execute("DELETE FROM records_head")  # an empty ledger has a head too
            for table, rows in self.tables.items():
                cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)
