import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Company",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("name", models.CharField(max_length=200)),
                ("address", models.TextField(blank=True)),
            ],
            options={
                "verbose_name_plural": "company",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="company_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Organisation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("name", models.CharField(max_length=200)),
                ("address", models.TextField(blank=True)),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="organisation_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="User",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                ("username", models.CharField(max_length=100, unique=True)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("email", models.CharField(blank=True, max_length=200)),
                (
                    "organisation",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="projects.organisation",
                        verbose_name="Organisation",
                    ),
                ),
            ],
            options={
                "verbose_name": "person",
                "verbose_name_plural": "people",
                "ordering": ("rank", "pk"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Project",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("title", models.CharField(blank=True, max_length=200)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
                ("quality_level", models.CharField(blank=True, max_length=30)),
                ("sampling", models.CharField(blank=True, max_length=30)),
                ("execution_class", models.CharField(blank=True, max_length=30)),
                ("visual_limits", models.CharField(blank=True, max_length=30)),
                ("repair_suffix", models.CharField(blank=True, max_length=200)),
                ("cut_out_suffix", models.CharField(blank=True, max_length=200)),
                (
                    "client",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="projects.organisation",
                        verbose_name="Client",
                    ),
                ),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("role", models.CharField(max_length=30)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="Person",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="projects.project",
                        verbose_name="Project",
                    ),
                ),
            ],
            options={
                "verbose_name": "role",
                "ordering": ("rank", "pk"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("label", models.CharField(max_length=100)),
                ("sha256", models.CharField(max_length=64, unique=True)),
                ("created", models.DateTimeField(auto_now_add=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ("created",),
            },
        ),
        migrations.CreateModel(
            name="Usage",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("model", models.CharField(max_length=100)),
                ("record_id", models.PositiveBigIntegerField()),
                ("sent_with", models.PositiveBigIntegerField(default=0)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void", False)), fields=("identity",), name="user_identity"
            ),
        ),
        migrations.AddConstraint(
            model_name="project",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void", False)), fields=("identity",), name="project_identity"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void", False)), fields=("identity",), name="membership_identity"
            ),
        ),
        migrations.AddConstraint(
            model_name="usage",
            constraint=models.UniqueConstraint(
                fields=("project", "model", "record_id", "sent_with"), name="usage_once"
            ),
        ),
    ]
