import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="SnCurve",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("name", models.CharField(max_length=100)),
                ("strength", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("slope", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("knee", models.IntegerField(blank=True, null=True)),
                ("second_slope", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("limit", models.IntegerField(blank=True, null=True)),
                ("cut_off", models.IntegerField(blank=True, null=True)),
                ("reference_thickness", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("exponent", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("source", models.CharField(blank=True, max_length=200)),
            ],
            options={
                "verbose_name": "added S-N curve",
                "verbose_name_plural": "added S-N curves",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="sncurve_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Calculation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("name", models.CharField(max_length=100)),
                ("revision", models.CharField(blank=True, max_length=100)),
                ("issued_on", models.DateField(blank=True, null=True)),
                ("definition", models.TextField()),
                ("files", models.TextField(blank=True)),
                ("as_built_of", models.CharField(blank=True, max_length=100)),
                ("as_built_size", models.CharField(blank=True, max_length=30)),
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
                "verbose_name": "calculation",
                "verbose_name_plural": "calculations",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="calculation_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Joint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("name", models.CharField(max_length=100)),
                ("description", models.CharField(blank=True, max_length=200)),
                ("type", models.CharField(blank=True, max_length=30)),
                ("size", models.CharField(blank=True, max_length=30)),
                ("calculations", models.TextField(blank=True)),
                ("ndt", models.TextField(blank=True)),
                ("hold_time", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("thickness", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("category", models.CharField(blank=True, max_length=30)),
                ("execution_class", models.CharField(blank=True, max_length=30)),
                ("steels", models.TextField(blank=True)),
                ("preparation", models.CharField(blank=True, max_length=30)),
                ("gap", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("angle", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("root_face", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("depth", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("both_sides", models.BooleanField(blank=True, null=True)),
                ("length", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("pitch", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("all_round", models.BooleanField(blank=True, null=True)),
                ("on_site", models.BooleanField(blank=True, null=True)),
                ("flush", models.BooleanField(blank=True, null=True)),
                ("branch", models.CharField(blank=True, max_length=30)),
                ("branch_width", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("chord_width", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("branch_angle", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("fatigue_detail", models.CharField(blank=True, max_length=30)),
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
                "verbose_name": "joint",
                "verbose_name_plural": "joints",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="joint_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("digest", models.CharField(max_length=100)),
                ("program", models.CharField(max_length=100)),
                ("verdict", models.CharField(blank=True, max_length=30)),
                ("refusal", models.TextField(blank=True)),
                ("working", models.TextField(blank=True)),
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
                "verbose_name": "calculation run",
                "verbose_name_plural": "calculation runs",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="run_identity"
                    )
                ],
            },
        ),
    ]
