from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Layout",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("fingerprint", models.CharField(max_length=64, unique=True)),
                ("sheet", models.CharField(max_length=50)),
                ("columns", models.JSONField()),
                ("chosen_by", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="ImportedSheet",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("label", models.CharField(max_length=600)),
                ("name", models.CharField(blank=True, max_length=400)),
                ("sha256", models.CharField(max_length=100)),
                ("since", models.IntegerField(null=True)),
                ("layout", models.CharField(blank=True, max_length=100)),
                ("home", models.IntegerField(blank=True, null=True)),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="importedsheet_identity"
                    )
                ],
            },
        ),
    ]
