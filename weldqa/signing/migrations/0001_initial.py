import django.db.models.deletion
from django.db import migrations, models

import weldqa.signing.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="SignOff",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("subject_model", models.CharField(max_length=100)),
                ("subject_id", models.IntegerField(null=True)),
                ("document", models.CharField(max_length=400)),
                ("assembly", models.CharField(blank=True, max_length=100)),
                ("steps", models.TextField()),
                ("stage", models.CharField(max_length=30)),
                ("round", models.IntegerField(blank=True, null=True)),
                ("message", models.CharField(blank=True, max_length=1000)),
                ("visit", models.DateField(blank=True, null=True)),
                ("time", models.CharField(blank=True, max_length=200)),
                ("place", models.CharField(blank=True, max_length=200)),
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
                "verbose_name": "sign-off",
                "ordering": ("rank", "pk"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Signature",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("token", models.CharField(max_length=100)),
                ("about", models.CharField(blank=True, max_length=600)),
                ("party", models.CharField(max_length=30)),
                ("meaning", models.CharField(blank=True, max_length=100)),
                ("outcome", models.CharField(blank=True, max_length=30)),
                ("statement", models.CharField(blank=True, max_length=1000)),
                ("comment", models.CharField(blank=True, max_length=1000)),
                ("name", models.CharField(blank=True, max_length=400)),
                ("organisation", models.CharField(blank=True, max_length=200)),
                ("role", models.CharField(blank=True, max_length=200)),
                ("user_id", models.IntegerField(blank=True, null=True)),
                ("when", models.CharField(blank=True, max_length=100)),
                ("method", models.CharField(blank=True, max_length=30)),
                ("round", models.IntegerField(blank=True, null=True)),
                ("content", models.CharField(blank=True, max_length=100)),
                ("scans", models.TextField(blank=True)),
                ("stamp", models.CharField(blank=True, max_length=100)),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="projects.project",
                    ),
                ),
                (
                    "sign_off",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="signing.signoff",
                    ),
                ),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("document", models.CharField(max_length=30)),
                ("place", models.IntegerField(null=True)),
                ("party", models.CharField(max_length=30)),
                ("meaning", models.CharField(max_length=30)),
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
                "verbose_name": "route step",
                "ordering": ("rank", "pk"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("email", models.CharField(max_length=100)),
                ("name", models.CharField(max_length=200)),
                ("organisation", models.CharField(max_length=200)),
                ("role", models.CharField(max_length=30)),
                ("expires", models.DateField(blank=True, default=weldqa.signing.models._expiry, null=True)),
                ("accepted", models.DateField(blank=True, null=True)),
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
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="invitation_identity"
                    )
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="signoff",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void", False)), fields=("identity",), name="signoff_identity"
            ),
        ),
        migrations.AddConstraint(
            model_name="signature",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void", False)), fields=("identity",), name="signature_identity"
            ),
        ),
        migrations.AddConstraint(
            model_name="step",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void", False)), fields=("identity",), name="step_identity"
            ),
        ),
    ]
