from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calculations", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="calculation",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="joint",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="run",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="sncurve",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
    ]
