import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Audit",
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
                ("rules", models.CharField(max_length=64)),
                ("states", models.JSONField(default=dict)),
                ("inspections", models.JSONField(default=dict)),
                ("causes", models.JSONField(default=dict)),
                ("samples", models.JSONField(default=dict)),
            ],
        ),
        migrations.CreateModel(
            name="Weld",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("drawing", models.CharField(blank=True, max_length=200)),
                ("family", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("joint", models.CharField(blank=True, max_length=100)),
                ("type", models.CharField(blank=True, max_length=30)),
                ("thickness", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("diameter", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("position", models.CharField(blank=True, max_length=30)),
                ("rotated", models.BooleanField(blank=True, null=True)),
                ("heat_1", models.CharField(blank=True, max_length=100)),
                ("heat_2", models.CharField(blank=True, max_length=100)),
                ("wps", models.CharField(blank=True, max_length=100)),
                ("welders", models.TextField(blank=True)),
                ("batches", models.TextField(blank=True)),
                ("machines", models.TextField(blank=True)),
                ("date", models.DateField(blank=True, null=True)),
                ("measured_size", models.CharField(blank=True, max_length=30)),
                ("finishes", models.TextField(blank=True)),
                ("length", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("part_1", models.CharField(blank=True, max_length=100)),
                ("part_2", models.CharField(blank=True, max_length=100)),
                ("assembly", models.CharField(blank=True, max_length=100)),
                ("remedy", models.CharField(blank=True, max_length=30)),
                ("remarks", models.CharField(blank=True, max_length=1000)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
            },
        ),
        migrations.CreateModel(
            name="Inspector",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("stamp", models.CharField(max_length=100)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("eye_tests", models.TextField(blank=True)),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="inspector_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("family", models.TextField()),
                ("subject", models.TextField()),
                ("drawing", models.TextField()),
                ("rank", models.TextField()),
                ("rule", models.CharField(max_length=30)),
                ("severity", models.CharField(max_length=10)),
                ("clause", models.TextField()),
                ("message", models.TextField()),
                ("cause", models.TextField()),
                ("refs", models.JSONField()),
                ("confirmed", models.BooleanField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
                    ),
                ),
                (
                    "weld",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="inspections.weld"
                    ),
                ),
            ],
            options={
                "ordering": ("severity", "rank", "rule", "message"),
            },
        ),
        migrations.CreateModel(
            name="Training",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("person", models.CharField(max_length=200)),
                ("subject", models.CharField(max_length=200)),
                ("date", models.DateField(blank=True, null=True)),
                ("trainer", models.CharField(blank=True, max_length=200)),
                ("procedure", models.CharField(blank=True, max_length=100)),
                ("due", models.DateField(blank=True, null=True)),
            ],
            options={
                "verbose_name": "training record",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="training_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="WrittenProcedure",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("revision", models.CharField(blank=True, max_length=100)),
                ("title", models.CharField(max_length=200)),
                ("approved", models.DateField(blank=True, null=True)),
                ("withdrawn", models.DateField(blank=True, null=True)),
                ("covers", models.TextField(blank=True)),
                ("purpose", models.TextField(blank=True)),
                ("definitions", models.TextField(blank=True)),
                ("related", models.TextField(blank=True)),
                ("references", models.TextField(blank=True)),
                ("responsibilities", models.TextField(blank=True)),
                ("narrative", models.TextField(blank=True)),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="writtenprocedure_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Assembly",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("mark", models.CharField(max_length=100)),
                ("description", models.CharField(blank=True, max_length=200)),
                ("drawing", models.CharField(blank=True, max_length=200)),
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
                "verbose_name_plural": "assemblies",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="assembly_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="BookSection",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("section", models.CharField(max_length=30)),
                ("place", models.IntegerField(null=True)),
                ("title", models.CharField(blank=True, max_length=200)),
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
                "verbose_name": "index line",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="booksection_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Concession",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("welds", models.TextField(blank=True)),
                ("number", models.CharField(max_length=100)),
                ("rule", models.CharField(blank=True, max_length=30)),
                ("description", models.TextField()),
                ("justification", models.TextField(blank=True)),
                ("granted", models.DateField(blank=True, null=True)),
                ("granted_by", models.CharField(blank=True, max_length=200)),
                ("closes", models.TextField(blank=True)),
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
                        condition=models.Q(("void", False)), fields=("identity",), name="concession_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="CutPart",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("mark", models.CharField(max_length=100)),
                ("assembly", models.CharField(blank=True, max_length=100)),
                ("stock", models.CharField(blank=True, max_length=100)),
                ("heat", models.CharField(blank=True, max_length=100)),
                ("description", models.CharField(blank=True, max_length=200)),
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
                "verbose_name": "part",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="cutpart_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Drawing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("revision", models.CharField(blank=True, max_length=100)),
                ("title", models.CharField(blank=True, max_length=200)),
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
                "verbose_name": "weld map",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="drawing_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Examination",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("drawing", models.CharField(blank=True, max_length=200)),
                ("family", models.TextField(editable=False)),
                ("weld", models.CharField(max_length=100)),
                ("report", models.CharField(blank=True, max_length=100)),
                ("method", models.CharField(max_length=30)),
                ("date", models.DateField(blank=True, null=True)),
                ("inspector", models.CharField(blank=True, max_length=100)),
                ("result", models.CharField(blank=True, max_length=30)),
                ("imperfection", models.CharField(blank=True, max_length=1000)),
                ("waited", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("quality_level", models.CharField(blank=True, max_length=30)),
                ("justification", models.CharField(blank=True, max_length=1000)),
                ("examined_length", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("rejected_length", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("hardness", models.TextField(blank=True)),
                ("alloy", models.CharField(blank=True, max_length=200)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                "indexes": [
                    models.Index(fields=["project", "family"], name="examination_family"),
                    models.Index(
                        condition=models.Q(("void", False)), fields=["project", "rank"], name="examination_listed"
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="examination_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ExtentRule",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("type", models.CharField(blank=True, max_length=30)),
                ("category", models.CharField(blank=True, max_length=30)),
                ("thickness_min", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("ndt", models.TextField(blank=True)),
                ("hold_time", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                        condition=models.Q(("void", False)), fields=("identity",), name="extentrule_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="FitUp",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("drawing", models.CharField(blank=True, max_length=200)),
                ("family", models.TextField(editable=False)),
                ("weld", models.CharField(max_length=100)),
                ("date", models.DateField(blank=True, null=True)),
                ("inspector", models.CharField(blank=True, max_length=100)),
                ("gap", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("angle", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("root_face", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("misalignment", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("preheat", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("result", models.CharField(max_length=30)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                "verbose_name": "fit-up",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "indexes": [
                    models.Index(fields=["project", "family"], name="fitup_family"),
                    models.Index(condition=models.Q(("void", False)), fields=["project", "rank"], name="fitup_listed"),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="fitup_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="HeatTreatment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("welds", models.TextField(blank=True)),
                ("number", models.CharField(max_length=100)),
                ("date", models.DateField(blank=True, null=True)),
                ("temperature", models.TextField(blank=True)),
                ("time", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("heating_rate", models.CharField(blank=True, max_length=200)),
                ("cooling_rate", models.CharField(blank=True, max_length=200)),
                ("machines", models.TextField(blank=True)),
                ("log", models.TextField(blank=True)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                        condition=models.Q(("void", False)), fields=("identity",), name="heattreatment_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Imperfection",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("drawing", models.CharField(blank=True, max_length=200)),
                ("family", models.TextField(editable=False)),
                ("weld", models.CharField(max_length=100)),
                ("method", models.CharField(max_length=30)),
                ("report", models.CharField(blank=True, max_length=100)),
                ("number", models.CharField(max_length=200)),
                ("place", models.CharField(blank=True, max_length=200)),
                ("size", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("length", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("width", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("angle", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("area", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                "indexes": [
                    models.Index(fields=["project", "family"], name="imperfection_family"),
                    models.Index(
                        condition=models.Q(("void", False)), fields=["project", "rank"], name="imperfection_listed"
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="imperfection_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="InspectorCertificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("methods", models.TextField(blank=True)),
                ("level", models.IntegerField(blank=True, null=True)),
                ("issued_on", models.DateField(blank=True, null=True)),
                ("expires", models.DateField(blank=True, null=True)),
                (
                    "inspector",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="inspections.inspector",
                        verbose_name="Inspector",
                    ),
                ),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="inspectorcertificate_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Marker",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("drawing", models.CharField(blank=True, max_length=200)),
                ("family", models.TextField(editable=False)),
                ("weld", models.CharField(max_length=100)),
                ("map", models.CharField(max_length=100)),
                ("page", models.IntegerField(null=True)),
                ("x", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("y", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("label_x", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("label_y", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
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
                "indexes": [
                    models.Index(fields=["project", "family"], name="marker_family"),
                    models.Index(condition=models.Q(("void", False)), fields=["project", "rank"], name="marker_listed"),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="marker_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Nonconformance",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("welds", models.TextField(blank=True)),
                ("number", models.CharField(max_length=100)),
                ("raised", models.DateField(blank=True, null=True)),
                ("description", models.CharField(max_length=1000)),
                ("disposition", models.CharField(blank=True, max_length=30)),
                ("concession", models.CharField(blank=True, max_length=100)),
                ("cause", models.TextField(blank=True)),
                ("corrective_action", models.TextField(blank=True)),
                ("closed", models.DateField(blank=True, null=True)),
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
                "verbose_name": "non-conformance",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="nonconformance_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Pass",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("drawing", models.CharField(blank=True, max_length=200)),
                ("family", models.TextField(editable=False)),
                ("weld", models.CharField(max_length=100)),
                ("stage", models.CharField(max_length=30)),
                ("process", models.CharField(blank=True, max_length=30)),
                ("welders", models.TextField(blank=True)),
                ("deposit", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("batches", models.TextField(blank=True)),
                ("machines", models.TextField(blank=True)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                "verbose_name_plural": "passes",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "indexes": [
                    models.Index(fields=["project", "family"], name="pass_family"),
                    models.Index(condition=models.Q(("void", False)), fields=["project", "rank"], name="pass_listed"),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="pass_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="PlanPoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("activity", models.CharField(max_length=200)),
                ("reference", models.CharField(blank=True, max_length=200)),
                ("criterion", models.CharField(blank=True, max_length=200)),
                ("frequency", models.CharField(blank=True, max_length=200)),
                ("record", models.CharField(blank=True, max_length=200)),
                ("contractor", models.CharField(blank=True, max_length=30)),
                ("client", models.CharField(blank=True, max_length=30)),
                ("third_party", models.CharField(blank=True, max_length=30)),
                ("each_assembly", models.BooleanField(blank=True, null=True)),
                ("holds", models.CharField(blank=True, max_length=30)),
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
                        condition=models.Q(("void", False)), fields=("identity",), name="planpoint_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Reading",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("drawing", models.CharField(blank=True, max_length=200)),
                ("family", models.TextField(editable=False)),
                ("weld", models.CharField(max_length=100)),
                ("run", models.CharField(max_length=100)),
                ("process", models.CharField(blank=True, max_length=30)),
                ("amps", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("volts", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("speed", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("temperature", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("inspector", models.CharField(blank=True, max_length=100)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                "indexes": [
                    models.Index(fields=["project", "family"], name="reading_family"),
                    models.Index(
                        condition=models.Q(("void", False)), fields=["project", "rank"], name="reading_listed"
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="reading_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Release",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("point", models.CharField(max_length=100)),
                ("party", models.CharField(max_length=30)),
                ("assembly", models.CharField(blank=True, max_length=100)),
                ("outcome", models.CharField(max_length=30)),
                ("date", models.DateField(null=True)),
                ("by", models.CharField(max_length=200)),
                ("remarks", models.CharField(blank=True, max_length=1000)),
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
                        condition=models.Q(("void", False)), fields=("identity",), name="release_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ReleaseNote",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("assembly", models.CharField(blank=True, max_length=100)),
                ("remarks", models.TextField(blank=True)),
                ("summary", models.TextField(blank=True)),
                ("contents", models.CharField(blank=True, max_length=100)),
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
                        condition=models.Q(("void", False)), fields=("identity",), name="releasenote_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("method", models.CharField(max_length=30)),
                ("date", models.DateField(blank=True, null=True)),
                ("inspector", models.CharField(blank=True, max_length=100)),
                ("procedure", models.CharField(blank=True, max_length=100)),
                ("instruments", models.TextField(blank=True)),
                ("quality_level", models.CharField(blank=True, max_length=30)),
                ("surface", models.CharField(blank=True, max_length=200)),
                ("temperature", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("remarks", models.TextField(blank=True)),
                ("lighting", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("viewing", models.CharField(blank=True, max_length=30)),
                ("visual_limits", models.CharField(blank=True, max_length=30)),
                ("magnetising", models.CharField(blank=True, max_length=200)),
                ("medium", models.CharField(blank=True, max_length=200)),
                ("field_check", models.CharField(blank=True, max_length=200)),
                ("penetrant", models.CharField(blank=True, max_length=200)),
                ("dwell", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("development", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("probes", models.CharField(blank=True, max_length=200)),
                ("reference_block", models.CharField(blank=True, max_length=200)),
                ("sensitivity", models.CharField(blank=True, max_length=200)),
                ("couplant", models.CharField(blank=True, max_length=200)),
                ("source", models.CharField(blank=True, max_length=200)),
                ("film", models.CharField(blank=True, max_length=200)),
                ("distance", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("exposure", models.CharField(blank=True, max_length=200)),
                ("iqi", models.CharField(blank=True, max_length=200)),
                ("density", models.CharField(blank=True, max_length=200)),
                ("scale", models.CharField(blank=True, max_length=200)),
                ("hardness_max", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("analyser_mode", models.CharField(blank=True, max_length=200)),
                ("alloy", models.CharField(blank=True, max_length=200)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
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
                "verbose_name": "NDT report",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="report_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Selection",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("welds", models.TextField(blank=True)),
                ("number", models.CharField(max_length=100)),
                ("joint", models.CharField(blank=True, max_length=100)),
                ("method", models.CharField(max_length=200)),
                ("date", models.DateField(blank=True, null=True)),
                ("seed", models.CharField(max_length=100)),
                ("lot", models.TextField()),
                ("wanted", models.TextField(blank=True)),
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
                        condition=models.Q(("void", False)), fields=("identity",), name="selection_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Standing",
            fields=[
                (
                    "weld",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="standing",
                        serialize=False,
                        to="inspections.weld",
                    ),
                ),
                ("state", models.CharField(max_length=10)),
                ("inspection", models.CharField(max_length=10)),
                ("cites", models.TextField()),
                ("sample", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="weld",
            index=models.Index(fields=["project", "family"], name="weld_family"),
        ),
        migrations.AddIndex(
            model_name="weld",
            index=models.Index(condition=models.Q(("void", False)), fields=["project", "rank"], name="weld_listed"),
        ),
        migrations.AddConstraint(
            model_name="weld",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void", False)), fields=("identity",), name="weld_identity"
            ),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["project", "family"], name="inspections_project_d231bd_idx"),
        ),
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(fields=["project", "rule", "rank"], name="inspections_project_6dcbb5_idx"),
        ),
        migrations.AddIndex(
            model_name="standing",
            index=models.Index(fields=["project", "state"], name="inspections_project_b0548a_idx"),
        ),
    ]
