import django.db.models.deletion
from django.db import migrations, models

import inspections.models.totals


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0007_reviews"),
        ("projects", "0005_visual_first"),
    ]

    operations = [
        migrations.CreateModel(
            name="Listing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("topic", models.TextField()),
                ("key", models.TextField()),
                ("place", inspections.models.totals.SortKey()),
                ("detail", inspections.models.totals.SortKey()),
            ],
        ),
        migrations.CreateModel(
            name="RunningTotal",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("topic", models.TextField()),
                ("key", inspections.models.totals.SortKey()),
                ("rank", inspections.models.totals.SortKey()),
                ("amounts", models.JSONField()),
                ("first_weld", models.BigIntegerField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="SamplingSummary",
            fields=[
                (
                    "project",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="projects.project",
                    ),
                ),
                ("lots", models.TextField()),
            ],
            options={
                "verbose_name_plural": "sampling summaries",
            },
        ),
        migrations.RemoveField(
            model_name="audit",
            name="samples",
        ),
        migrations.AddField(
            model_name="standing",
            name="assembly",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="standing",
            name="gaps",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="standing",
            name="log_line",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="standing",
            name="work",
            field=models.TextField(default=""),
        ),
        migrations.AlterField(
            model_name="standing",
            name="project",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
            ),
        ),
        migrations.AddIndex(
            model_name="standing",
            index=models.Index(fields=["project", "assembly", "weld"], name="standing_by_assembly"),
        ),
        migrations.AddIndex(
            model_name="weld",
            index=models.Index(
                condition=models.Q(("assembly__gt", ""), ("void", False)),
                fields=["project", "assembly"],
                name="weld_by_assembly",
            ),
        ),
        migrations.AddField(
            model_name="listing",
            name="project",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="projects.project",
            ),
        ),
        migrations.AddField(
            model_name="listing",
            name="weld",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="inspections.weld",
            ),
        ),
        migrations.AddField(
            model_name="runningtotal",
            name="project",
            field=models.ForeignKey(
                db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
            ),
        ),
        migrations.AddIndex(
            model_name="listing",
            index=models.Index(fields=["project", "topic", "key", "place", "weld", "detail"], name="listing_in_order"),
        ),
        migrations.AddIndex(
            model_name="runningtotal",
            index=models.Index(fields=["project", "topic", "rank"], name="total_by_rank"),
        ),
        migrations.AddIndex(
            model_name="runningtotal",
            index=models.Index(fields=["project", "topic", "first_weld"], name="total_by_first_weld"),
        ),
    ]
