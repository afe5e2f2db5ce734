import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Batch",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("filler", models.TextField(blank=True)),
                ("certificate", models.CharField(blank=True, max_length=100)),
                ("consumable", models.CharField(blank=True, max_length=30)),
                ("maker", models.CharField(blank=True, max_length=200)),
                ("use_by", models.DateField(blank=True, null=True)),
                ("bake_at", models.TextField(blank=True)),
                ("bake_for", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
            ],
            options={
                "verbose_name": "consumable batch",
                "verbose_name_plural": "consumable batches",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="batch_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("heat", models.CharField(max_length=100)),
                ("date", models.DateField(blank=True, null=True)),
                ("supplier", models.CharField(blank=True, max_length=200)),
                ("client_supplied", models.BooleanField(blank=True, null=True)),
                ("order", models.CharField(blank=True, max_length=100)),
                ("ordered_grade", models.CharField(blank=True, max_length=200)),
                ("ordered_thickness", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("ordered_type", models.CharField(blank=True, max_length=30)),
                ("ordered_quantity", models.IntegerField(blank=True, null=True)),
                ("certificate", models.CharField(blank=True, max_length=100)),
                ("thickness", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("quantity", models.IntegerField(blank=True, null=True)),
                ("marked", models.BooleanField(blank=True, null=True)),
                ("undamaged", models.BooleanField(blank=True, null=True)),
                ("decision", models.CharField(blank=True, max_length=30)),
                ("remarks", models.CharField(blank=True, max_length=1000)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
            ],
            options={
                "verbose_name": "delivery",
                "verbose_name_plural": "deliveries",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="delivery_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Filler",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("yield_strength", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("tensile", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("source", models.CharField(blank=True, max_length=200)),
                ("classification", models.CharField(max_length=100)),
                ("low_hydrogen", models.BooleanField(blank=True, null=True)),
                ("f_number", models.IntegerField(blank=True, null=True)),
                ("a_number", models.IntegerField(blank=True, null=True)),
            ],
            options={
                "verbose_name": "added filler",
                "verbose_name_plural": "added fillers",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="filler_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Heat",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
            ],
            options={
                "verbose_name": "heat",
                "verbose_name_plural": "heats",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="heat_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Steel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("yield_strength", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("tensile", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("source", models.CharField(blank=True, max_length=200)),
                ("name", models.CharField(max_length=100)),
                ("thickness_max", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("group", models.CharField(blank=True, max_length=200)),
                ("p_number", models.CharField(blank=True, max_length=200)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
            ],
            options={
                "verbose_name": "added steel",
                "verbose_name_plural": "added steels",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="steel_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="StockItem",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("number", models.CharField(max_length=100)),
                ("heat", models.CharField(blank=True, max_length=100)),
                ("delivery", models.CharField(blank=True, max_length=100)),
                ("cut_from", models.CharField(blank=True, max_length=100)),
                ("description", models.CharField(blank=True, max_length=200)),
                ("location", models.CharField(blank=True, max_length=200)),
                ("used_up", models.BooleanField(blank=True, null=True)),
            ],
            options={
                "verbose_name": "plate or offcut",
                "verbose_name_plural": "plates and offcuts",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="stockitem_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Baking",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("date", models.DateField(null=True)),
                ("temperature", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("time", models.DecimalField(decimal_places=9, max_digits=15, null=True)),
                ("oven", models.CharField(blank=True, max_length=100)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
                (
                    "batch",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="materials.batch",
                        verbose_name="Batch",
                    ),
                ),
            ],
            options={
                "verbose_name": "baking",
                "verbose_name_plural": "bakings",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="baking_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Issue",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("welder", models.CharField(max_length=100)),
                ("date", models.DateField(null=True)),
                ("quantity", models.CharField(blank=True, max_length=200)),
                ("returned", models.CharField(blank=True, max_length=200)),
                (
                    "batch",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="materials.batch",
                        verbose_name="Batch",
                    ),
                ),
            ],
            options={
                "verbose_name": "issue",
                "verbose_name_plural": "issues",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="issue_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="MillCertificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("grade", models.CharField(blank=True, max_length=200)),
                ("thickness", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("number", models.CharField(blank=True, max_length=100)),
                ("type", models.CharField(blank=True, max_length=30)),
                ("yield_strength", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("tensile", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("c", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("mn", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("si", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("cr", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("mo", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("v", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("ni", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("cu", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("b", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("impact", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("impact_temperature", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("specimen_width", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("tensile_max", models.DecimalField(blank=True, decimal_places=9, max_digits=15, null=True)),
                ("other_grades", models.TextField(blank=True)),
                ("manufacturer", models.CharField(blank=True, max_length=200)),
                ("product", models.CharField(blank=True, max_length=200)),
                ("units", models.CharField(blank=True, default="mm", max_length=30)),
                (
                    "heat",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="materials.heat",
                        verbose_name="Heat",
                    ),
                ),
            ],
            options={
                "verbose_name": "mill certificate",
                "verbose_name_plural": "mill certificates",
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="millcertificate_identity"
                    )
                ],
            },
        ),
    ]
