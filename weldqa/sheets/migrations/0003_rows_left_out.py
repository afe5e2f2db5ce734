from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("sheets", "0002_copies_and_proposals"),
    ]

    operations = [
        migrations.AddField(
            model_name="importedsheet",
            name="left_out",
            field=models.TextField(blank=True),
        ),
    ]
