from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("procedures", "0002_contract_and_registers"),
    ]

    operations = [
        migrations.AddField(
            model_name="pqr",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="pqrrun",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="pqrtest",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="welder",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="weldercertificate",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="weldertest",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="wps",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="wpsrevision",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="wpsrun",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
    ]
