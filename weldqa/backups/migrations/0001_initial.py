from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="KeyUse",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=20)),
                ("sha256", models.CharField(blank=True, max_length=64)),
                ("since", models.DateTimeField(auto_now_add=True)),
                ("replaced_by", models.TextField(blank=True)),
            ],
            options={
                "ordering": ("pk",),
            },
        ),
    ]
