from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("signing", "0002_signature_guards"),
    ]

    operations = [
        migrations.AddField(
            model_name="invitation",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="signature",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="signoff",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="step",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
    ]
