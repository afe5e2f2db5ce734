from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("sheets", "0003_rows_left_out"),
    ]

    operations = [
        migrations.AddField(
            model_name="importedsheet",
            name="as_typed",
            field=models.JSONField(editable=False, null=True),
        ),
    ]
