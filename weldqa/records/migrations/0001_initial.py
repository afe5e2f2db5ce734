from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Head",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveBigIntegerField(default=0)),
                ("hash", models.CharField(max_length=64)),
                ("signature", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("void", models.BooleanField(default=False, editable=False)),
                ("extra", models.JSONField(default=dict, editable=False)),
                ("key", models.TextField(db_index=True, editable=False)),
                ("identity", models.TextField(editable=False)),
                ("rank", models.TextField(editable=False)),
                ("parent_model", models.CharField(max_length=100)),
                ("parent_id", models.IntegerField(null=True)),
                ("name", models.CharField(max_length=255)),
                ("sha256", models.CharField(max_length=100)),
                ("size", models.IntegerField(blank=True, null=True)),
                ("made_from", models.CharField(blank=True, max_length=100)),
            ],
            options={
                "ordering": ("rank", "pk"),
                "abstract": False,
                "indexes": [models.Index(fields=["parent_model", "parent_id"], name="records_att_parent__26a655_idx")],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("void", False)), fields=("identity",), name="attachment_identity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                ("number", models.PositiveBigIntegerField(primary_key=True, serialize=False)),
                ("format", models.PositiveSmallIntegerField()),
                ("at", models.DateTimeField()),
                ("actor", models.TextField()),
                ("user_id", models.PositiveBigIntegerField(null=True)),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("created", "Created"),
                            ("changed", "Changed"),
                            ("voided", "Made void"),
                            ("found altered", "Found altered outside weldqa"),
                        ],
                        max_length=30,
                    ),
                ),
                ("model", models.CharField(max_length=100)),
                ("record_id", models.PositiveBigIntegerField()),
                ("version", models.PositiveIntegerField()),
                ("reason", models.TextField()),
                ("source", models.TextField()),
                ("values", models.TextField()),
                ("hash", models.CharField(max_length=64)),
            ],
            options={
                "verbose_name_plural": "entries",
                "ordering": ("number",),
                "indexes": [models.Index(fields=["model", "record_id"], name="records_ent_model_4de5fd_idx")],
            },
        ),
    ]
