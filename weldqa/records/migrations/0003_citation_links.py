from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("records", "0002_ledger_guards"),
    ]

    operations = [
        migrations.AddField(
            model_name="attachment",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AlterField(
            model_name="entry",
            name="action",
            field=models.CharField(
                choices=[
                    ("created", "Created"),
                    ("changed", "Changed"),
                    ("voided", "Made void"),
                    ("followed", "Followed a record that it names"),
                    ("found altered", "Found altered outside weldqa"),
                ],
                max_length=30,
            ),
        ),
        migrations.CreateModel(
            name="CitationLink",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("source_kind", models.CharField(max_length=50)),
                ("source_id", models.PositiveBigIntegerField()),
                ("project_id", models.PositiveBigIntegerField(null=True)),
                ("field", models.CharField(max_length=50)),
                ("position", models.PositiveIntegerField(default=0)),
                ("target_kind", models.CharField(max_length=50)),
                ("target_id", models.PositiveBigIntegerField(null=True)),
                ("lookup_key", models.TextField(null=True)),
            ],
            options={
                "indexes": [
                    models.Index(fields=["source_id", "source_kind"], name="link_source"),
                    models.Index(
                        condition=models.Q(("target_id__isnull", False)),
                        fields=["target_id", "target_kind", "source_kind"],
                        name="link_target",
                    ),
                    models.Index(
                        condition=models.Q(("lookup_key__isnull", False)),
                        fields=["lookup_key", "target_kind"],
                        name="link_name",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="FormerName",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kind", models.CharField(max_length=50)),
                ("record_id", models.PositiveBigIntegerField()),
                ("project_id", models.PositiveBigIntegerField(null=True)),
                ("text", models.TextField()),
                ("within", models.TextField()),
                ("until", models.DateField()),
            ],
            options={
                "indexes": [models.Index(fields=["kind", "project_id"], name="former_names")],
            },
        ),
    ]
