from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def queue_carrying_keys(apps: Any, schema_editor: Any) -> None:
    """The keys come from an audit, which takes today's models, so that is left to a job."""
    if apps.get_model("inspections", "Concession").objects.exclude(closes="").exists():
        apps.get_model("jobs", "Job").objects.create(task="carry-keys", title="Give keys to earlier concessions")


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0003_citation_links"),
        ("jobs", "0001_initial"),
        ("projects", "0003_contract_and_registers"),
    ]

    operations = [
        migrations.AddField(
            model_name="concession",
            name="finding_keys",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="finding",
            name="facts",
            field=models.TextField(default="{}"),
        ),
        migrations.AddField(
            model_name="finding",
            name="key",
            field=models.TextField(default=""),
        ),
        migrations.CreateModel(
            name="CarriedKeys",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("as_typed", models.JSONField(editable=False, null=True)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("concession_id", models.IntegerField(null=True)),
                ("line", models.IntegerField(null=True)),
                ("finding_keys", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "verbose_name": "carried key",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="carriedkeys_identity"
                    )
                ],
            },
        ),
        migrations.RunPython(queue_carrying_keys, migrations.RunPython.noop),
    ]
