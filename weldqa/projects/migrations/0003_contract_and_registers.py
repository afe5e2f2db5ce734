from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0002_sign_ins"),
    ]

    operations = [
        migrations.AddField(
            model_name="project",
            name="code",
            field=models.CharField(blank=True, max_length=30),
        ),
        migrations.AddField(
            model_name="project",
            name="not_required",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="project",
            name="on_paper",
            field=models.TextField(blank=True),
        ),
    ]
