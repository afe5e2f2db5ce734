"""The tables as the applied migrations made them, which may be older than the models."""

from collections.abc import Iterable

from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from weldqa.errors import InputError
from weldqa.text.language import tr

Migration = tuple[str, str]
NOT_KEPT = ("auth", "contenttypes", "sessions")  # Django's own, which hold nothing that lasts
LEDGER = ("records", "0002_ledger_guards")


def applied(loader: MigrationLoader) -> set[Migration]:
    return set(loader.applied_migrations)


def require_known(loader: MigrationLoader, migrations: Iterable[Migration], what: str) -> None:
    if unknown := sorted(set(migrations) - set(loader.graph.nodes)):
        cause = tr("{what} is from a newer weldqa, which added {change}. Install that version or a later one.")
        raise InputError(cause.format(what=what, change=".".join(unknown[0])))


def tables(loader: MigrationLoader, migrations: Iterable[Migration]) -> dict[str, type[models.Model]]:
    known = loader.graph.make_state(sorted(migrations), real_apps=loader.unmigrated_apps).apps.get_models()
    return {model._meta.label_lower: model for model in known if model._meta.app_label not in NOT_KEPT}


def holds_records(loader: MigrationLoader) -> bool:
    from weldqa.records.models import Entry

    return LEDGER in applied(loader) and Entry.objects.exists()


def migrate(to: Iterable[Migration]) -> None:
    executor = MigrationExecutor(connection)
    graph, done = executor.loader.graph, applied(executor.loader)
    wanted = dict.fromkeys(node for target in sorted(to) for node in graph.forwards_plan(target))
    executor.migrate([], [(graph.nodes[node], False) for node in wanted if node not in done])
