import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("jobs", "0001_initial"),
        ("projects", "0003_contract_and_registers"),
        ("sheets", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="LookAlike",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("pool", models.TextField()),
                ("name", models.TextField()),
                ("known", models.TextField()),
                ("is_same", models.BooleanField()),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("pool", "name", "known"), name="look_alike_once")],
            },
        ),
        migrations.CreateModel(
            name="SheetCopy",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("label", models.TextField()),
                ("sheet", models.CharField(max_length=50)),
                ("headers", models.JSONField()),
                ("sample", models.JSONField()),
                ("size", models.PositiveIntegerField()),
                ("series", models.PositiveBigIntegerField(default=0)),
                (
                    "project",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Proposal",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("section", models.CharField(max_length=12)),
                ("file", models.TextField()),
                ("row", models.PositiveIntegerField()),
                ("fingerprint", models.CharField(max_length=32)),
                ("change", models.JSONField()),
                (
                    "job",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="jobs.job"),
                ),
            ],
            options={
                "ordering": ("pk",),
                "indexes": [models.Index(fields=["job", "section", "row"], name="sheets_prop_job_id_20116c_idx")],
            },
        ),
        migrations.CreateModel(
            name="CopiedRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("model", models.CharField(max_length=100)),
                ("key", models.TextField()),
                ("record_id", models.PositiveBigIntegerField()),
                ("row", models.PositiveIntegerField()),
                ("cells", models.TextField()),
                (
                    "copy",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="sheets.sheetcopy",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["copy", "model", "key"], name="sheets_copi_copy_id_cf566a_idx")],
            },
        ),
    ]
