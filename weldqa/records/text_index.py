"""An index of all the text of each record, so that a search of a very long table reads one short row for each."""

from collections.abc import Sequence
from typing import Any

from django.db import connection, models
from django.db.backends.ddl_references import Statement


class JoinedText(models.Func):
    """The columns with a space between them, so a word is in it only if it is in one of them. It is SQLite's alone."""

    output_field = models.TextField()

    def __init__(self, *names: str) -> None:
        # SQLite takes it from the index only if the format is written out. Django halves the signs twice.
        pattern = " ".join(["%%%%s"] * len(names))
        super().__init__(*names, template=f"printf('{pattern}', %(expressions)s)")


class TextIndex(models.Index):
    """For a project's records. PostgreSQL gets none, since it refuses to index a long text."""

    def __init__(self, *, texts: Sequence[str], name: str) -> None:
        self.texts = tuple(texts)
        # With the id before the text, new rows go at the end, which costs an import little.
        super().__init__("project", "void", "id", "key", JoinedText(*texts), name=name)

    def deconstruct(self) -> Any:
        path, _, _ = super().deconstruct()
        return path, (), {"texts": self.texts, "name": self.name}

    def create_sql(self, model: Any, schema_editor: Any, using: str = "", **options: Any) -> Any:
        if schema_editor.connection.vendor != "sqlite":
            return Statement("SELECT 1")
        return super().create_sql(model, schema_editor, using, **options)

    def remove_sql(self, model: Any, schema_editor: Any, **options: Any) -> Any:
        if schema_editor.connection.vendor != "sqlite":
            return Statement("SELECT 1")
        return super().remove_sql(model, schema_editor, **options)


def indexed_text(model: type[models.Model], names: Sequence[str]) -> JoinedText | None:
    """The text of exactly these columns, if an index holds it."""
    if connection.vendor == "sqlite":
        for index in model._meta.indexes:
            if isinstance(index, TextIndex) and set(index.texts) == set(names):
                return JoinedText(*index.texts)
    return None
