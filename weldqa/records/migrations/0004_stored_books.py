from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("records", "0003_citation_links"),
    ]

    operations = [
        migrations.AddField(
            model_name="attachment",
            name="digest",
            field=models.CharField(blank=True, max_length=100),
        ),
        migrations.AddField(
            model_name="attachment",
            name="dropped",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="attachment",
            name="sent_to",
            field=models.CharField(blank=True, max_length=200),
        ),
    ]
