from typing import Any

from django.db import migrations

REFUSAL = "A signature cannot be changed."
TRIGGERS = {
    "sqlite": [
        f"CREATE TRIGGER signing_signature_no_{event.lower()} BEFORE {event} ON signing_signature "
        f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
        for event in ("UPDATE", "DELETE")
    ],
    "postgresql": [
        "CREATE FUNCTION signing_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE EXCEPTION '{REFUSAL}' USING ERRCODE = 'integrity_constraint_violation'; END $$",
        "CREATE TRIGGER signing_signature_no_change BEFORE UPDATE OR DELETE ON signing_signature "
        "FOR EACH ROW EXECUTE FUNCTION signing_refuse()",
    ],
}


def guard_signatures(apps: Any, schema_editor: Any) -> None:
    # SQLite drops a table's triggers when it rebuilds the table, so whatever alters Signature must do this again.
    for statement in TRIGGERS[schema_editor.connection.vendor]:
        schema_editor.execute(statement, params=None)


class Migration(migrations.Migration):
    dependencies = [("signing", "0001_initial")]
    operations = [migrations.RunPython(guard_signatures)]
