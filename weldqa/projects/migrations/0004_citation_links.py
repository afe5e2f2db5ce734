from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0003_contract_and_registers"),
    ]

    operations = [
        migrations.AddField(
            model_name="company",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="membership",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="organisation",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="project",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="user",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
    ]
