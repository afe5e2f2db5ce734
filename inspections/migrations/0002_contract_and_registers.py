import re
from collections import defaultdict
from typing import Any

from django.db import migrations, models


def rank_drawings(apps: Any, schema_editor: Any) -> None:
    """As `Weld.derive` does, which `weldqa verify` compares with."""
    welds, by_drawing = apps.get_model("inspections", "Weld").objects.order_by(), defaultdict(list)
    for pk, drawing in welds.exclude(drawing="").values_list("pk", "drawing"):
        by_drawing[drawing].append(pk)
    for drawing, pks in by_drawing.items():
        rank = re.sub(r"\d+", lambda digits: digits[0].zfill(10), " ".join(drawing.casefold().split()))
        for start in range(0, len(pks), 500):
            welds.filter(pk__in=pks[start : start + 500]).update(drawing_rank=rank)


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0001_initial"),
        ("projects", "0003_contract_and_registers"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="finding",
            options={"ordering": ("gravity", "severity", "rank", "rule", "message")},
        ),
        migrations.AlterModelOptions(
            name="weld",
            options={"ordering": ("drawing_rank", "rank", "pk")},
        ),
        migrations.AddField(
            model_name="audit",
            name="natures",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="audit",
            name="outcomes",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="finding",
            name="gravity",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="finding",
            name="lacks",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="finding",
            name="name",
            field=models.TextField(default=""),
        ),
        migrations.AddField(
            model_name="finding",
            name="nature",
            field=models.CharField(default="", max_length=10),
        ),
        migrations.AddField(
            model_name="heattreatment",
            name="chart",
            field=models.CharField(blank=True, max_length=100),
        ),
        migrations.AddField(
            model_name="standing",
            name="outcome",
            field=models.CharField(default="", max_length=20),
        ),
        migrations.AddField(
            model_name="weld",
            name="drawing_rank",
            field=models.TextField(default="", editable=False),
        ),
        migrations.AddField(
            model_name="weld",
            name="steels",
            field=models.TextField(blank=True),
        ),
        migrations.AddIndex(
            model_name="weld",
            index=models.Index(
                condition=models.Q(("void", False)), fields=["project", "drawing_rank", "rank"], name="weld_by_drawing"
            ),
        ),
        migrations.RunPython(rank_drawings, migrations.RunPython.noop),
    ]
