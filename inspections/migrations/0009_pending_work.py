from typing import Any
from zlib import crc32

import django.db.models.deletion
from django.db import migrations, models


def keep_last_results(apps: Any, schema_editor: Any) -> None:
    """They are shown until each project has been audited again. The first release's have no natures, and are not."""
    alias = schema_editor.connection.alias
    audits, findings = (apps.get_model("inspections", name).objects.using(alias) for name in ("Audit", "Finding"))
    audits.filter(outcomes={}).delete()
    kept = findings.filter(project__in=audits.values("project")).order_by()
    causes = kept.values_list("pk", "nature", "severity", "cause").iterator()
    keys = [(crc32(f"{nature} {severity} {cause}".encode()), pk) for pk, nature, severity, cause in causes]
    with schema_editor.connection.cursor() as cursor:
        cursor.executemany("UPDATE inspections_finding SET cause_key = %s WHERE id = %s", keys)


class Migration(migrations.Migration):
    dependencies = [
        ("calculations", "0002_citation_links"),
        ("inspections", "0008_running_totals"),
        ("projects", "0005_visual_first"),
    ]

    operations = [
        migrations.CreateModel(
            name="LackingName",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("rule", models.CharField(max_length=30)),
                ("key", models.TextField()),
                ("name", models.TextField()),
                ("findings", models.IntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="PendingWork",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "scope",
                    models.CharField(
                        choices=[
                            ("project", "Project"),
                            ("family", "Family"),
                            ("resting", "Resting"),
                            ("claim", "Claim"),
                        ],
                        max_length=10,
                    ),
                ),
                ("kind", models.CharField(default="", max_length=50)),
                ("name", models.TextField(default="")),
                ("after", models.DateField(null=True)),
            ],
            options={
                "verbose_name_plural": "pending work",
            },
        ),
        migrations.CreateModel(
            name="ShortfallCheck",
            fields=[
                (
                    "calculation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="calculations.calculation",
                    ),
                ),
                ("head", models.PositiveBigIntegerField()),
                ("rules", models.CharField(max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="ShortfallRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reasons", models.JSONField()),
            ],
        ),
        migrations.RemoveIndex(
            model_name="finding",
            name="inspections_project_6dcbb5_idx",
        ),
        migrations.AddField(
            model_name="finding",
            name="cause_key",
            field=models.BigIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="finding",
            name="joint",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="shippinganswer",
            name="outcome",
            field=models.CharField(default="", max_length=20),
        ),
        migrations.AddField(
            model_name="shippinganswer",
            name="version",
            field=models.PositiveBigIntegerField(default=0),
        ),
        migrations.AlterField(
            model_name="finding",
            name="project",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
            ),
        ),
        migrations.AddIndex(
            model_name="companyreview",
            index=models.Index(
                condition=models.Q(("reviewed", None)), fields=["subject_id"], name="open_company_review"
            ),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["project", "rule", "cause_key", "rank"], name="finding_by_cause"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["project", "gravity", "severity", "rank"], name="finding_in_order"),
        ),
        migrations.AddIndex(
            model_name="recordreview",
            index=models.Index(
                condition=models.Q(("reviewed", None)), fields=["subject_id"], name="open_review_by_subject"
            ),
        ),
        migrations.AddField(
            model_name="lackingname",
            name="project",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
            ),
        ),
        migrations.AddField(
            model_name="pendingwork",
            name="project",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
            ),
        ),
        migrations.AddField(
            model_name="shortfallrow",
            name="calculation",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="calculations.calculation"
            ),
        ),
        migrations.AddField(
            model_name="shortfallrow",
            name="weld",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="inspections.weld"
            ),
        ),
        migrations.AddIndex(
            model_name="lackingname",
            index=models.Index(fields=["project", "rule", "key"], name="lacking_by_key"),
        ),
        migrations.AddIndex(
            model_name="pendingwork",
            index=models.Index(fields=["project", "scope"], name="pending_by_scope"),
        ),
        migrations.RunPython(keep_last_results, migrations.RunPython.noop),
    ]
