from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("materials", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="millcertificate",
            name="register_status",
            field=models.CharField(blank=True, max_length=200),
        ),
    ]
