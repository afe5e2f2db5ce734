"""A private stage, on which changes are tried out in full. It takes no lock, so no save waits for it."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from typing import Any

from django.apps import apps
from django.db import connection, models, transaction

from weldqa.records import ledger, turns

# On PostgreSQL a temporary view takes each table's name. It shows the stored rows that are not hidden, and the new
# ones. Nothing is copied. The filter stands outside the UNION, or no join could use an index.
HIDDEN = "CREATE TEMPORARY TABLE hidden_rows (relation text, pk text, PRIMARY KEY (relation, pk));"
SHADOW = """
CREATE TEMPORARY TABLE new_{number} (LIKE {stored} INCLUDING INDEXES);
CREATE TEMPORARY VIEW {table} AS
    SELECT {columns} FROM (
        SELECT {columns}, false AS is_rehearsed FROM {stored} UNION ALL SELECT {columns}, true FROM new_{number}
    ) AS every_row
    WHERE is_rehearsed OR NOT EXISTS (
        SELECT FROM hidden_rows WHERE hidden_rows.relation = '{number}' AND hidden_rows.pk = every_row.{pk}::text
    );
CREATE FUNCTION pg_temp.write_{number}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF TG_OP <> 'INSERT' THEN
        DELETE FROM new_{number} WHERE {pk} = OLD.{pk};
        IF NOT FOUND THEN INSERT INTO hidden_rows VALUES ('{number}', OLD.{pk}::text) ON CONFLICT DO NOTHING; END IF;
    END IF;
    IF TG_OP = 'DELETE' THEN RETURN OLD; END IF;
    INSERT INTO new_{number} ({columns}) SELECT NEW.* ON CONFLICT DO NOTHING;
    RETURN NEW;
END $$;
CREATE TRIGGER write INSTEAD OF INSERT OR UPDATE OR DELETE ON {table}
    FOR EACH ROW EXECUTE FUNCTION pg_temp.write_{number}();
"""
NUMBERED = """
CREATE TEMPORARY SEQUENCE ids_{number} OWNED BY {table}.{pk};
SELECT setval('ids_{number}', max({pk})) FROM {stored};
ALTER VIEW {table} ALTER {pk} SET DEFAULT nextval('ids_{number}');
"""
SCHEMAS = """
SELECT relname, relnamespace::regnamespace::text FROM pg_class WHERE relkind = 'r' AND pg_table_is_visible(oid)
"""
NOT_ON_VIEWS = ("has_select_for_update", "allows_group_by_selected_pks")  # features of Django's backend


@contextmanager
def rehearsal() -> Iterator[None]:
    """Inside, this thread sees the records as they were at the start, with its own changes. None of those is stored."""
    with ExitStack() as stack:
        stack.enter_context(turns.taken_as(turns.Writer()))  # which tells nobody to wait
        stack.enter_context(ledger.witness_as_it_is())
        if connection.vendor == "postgresql":
            stack.enter_context(_shadowed_tables())
        elif not connection.in_atomic_block:  # or the caller has the lock, and changes that no copy would show
            stack.enter_context(_private_copy())
        stack.enter_context(_rolled_back())
        yield


@contextmanager
def _rolled_back() -> Iterator[None]:
    """This also drops whatever was to happen on commit."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def _private_copy() -> Iterator[None]:
    """A database with no name is a temporary file, which SQLite removes even if the process is killed."""
    connection.ensure_connection()
    stored = connection.connection
    with closing(connection.get_new_connection(connection.get_connection_params() | {"database": ""})) as copy:
        copy.isolation_level = None
        with connection.wrap_database_errors:
            stored.backup(copy)
        connection.connection = copy
        try:
            yield
        finally:
            connection.connection = stored


@contextmanager
def _shadowed_tables() -> Iterator[None]:
    is_outermost = not connection.in_atomic_block
    with _rolled_back():
        with connection.cursor() as cursor:
            if is_outermost:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            cursor.execute(SCHEMAS)
            cursor.execute(HIDDEN + "".join(_shadows(dict(cursor.fetchall()))))
            # Read-only allows temporary tables and no others, so nothing can reach a stored row.
            cursor.execute("SET LOCAL jit = off; SET LOCAL transaction_read_only = on")
        for feature in NOT_ON_VIEWS:
            setattr(connection.features, feature, False)
        try:
            yield
        finally:
            for feature in NOT_ON_VIEWS:
                delattr(connection.features, feature)


def _shadows(schemas: dict[str, str]) -> Iterator[str]:
    quote = connection.ops.quote_name
    tables: dict[str, Any] = {
        model._meta.db_table: model._meta
        for model in apps.get_models(include_auto_created=True)
        if model._meta.db_table in schemas and not model._meta.proxy
    }
    for number, (table, meta) in enumerate(tables.items()):
        names = {
            "number": number,
            "table": quote(table),
            "stored": f"{schemas[table]}.{quote(table)}",
            "pk": quote(meta.pk.column),
            "columns": ", ".join(quote(field.column) for field in meta.local_concrete_fields),
        }
        yield SHADOW.format_map(names)
        if isinstance(meta.pk, models.AutoField):
            yield NUMBERED.format_map(names)
