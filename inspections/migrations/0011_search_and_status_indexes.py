from django.db import migrations, models

import weldqa.records.text_index


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0010_findings_of_no_weld"),
        ("projects", "0005_visual_first"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="examination",
            index=weldqa.records.text_index.TextIndex(
                name="examination_text",
                texts=(
                    "report",
                    "inspector",
                    "result",
                    "imperfection",
                    "drawing",
                    "quality_level",
                    "justification",
                    "hardness",
                    "alloy",
                    "units",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="weld",
            index=weldqa.records.text_index.TextIndex(
                name="weld_text",
                texts=(
                    "drawing",
                    "joint",
                    "type",
                    "position",
                    "heat_1",
                    "heat_2",
                    "wps",
                    "welders",
                    "batches",
                    "machines",
                    "measured_size",
                    "finishes",
                    "part_1",
                    "part_2",
                    "assembly",
                    "remedy",
                    "remarks",
                    "units",
                    "steels",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="standing",
            constraint=models.UniqueConstraint(models.F("weld"), models.F("outcome"), name="standing_outcome"),
        ),
    ]
