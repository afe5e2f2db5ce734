from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0009_pending_work"),
        ("projects", "0005_visual_first"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="finding",
            index=models.Index(
                condition=models.Q(("weld", None)), fields=["project", "rule", "rank"], name="finding_of_no_weld"
            ),
        ),
    ]
