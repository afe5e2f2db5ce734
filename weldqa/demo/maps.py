"""An invented elevation of one girder, with its first welds marked."""

import io
from decimal import Decimal

from django.core.files.base import ContentFile

from weldqa.projects.models import Project
from weldqa.records.access import SYSTEM
from weldqa.records.attachments import attach
from weldqa.records.changes import save, writing
from weldqa.records.registry import KINDS

DRAWING, WIDTH, HEIGHT = "FB-G1", 2000, 1100


def draw() -> None:
    from PIL import Image, ImageDraw

    project = Project.objects.get(number="FB-24")
    welds = list(KINDS["welds"].records().filter(project=project, drawing=DRAWING)[:24])
    picture = Image.new("RGB", (WIDTH, HEIGHT), "white")
    pen = ImageDraw.Draw(picture)
    for box in ((20, 20, 1980, 1080), (120, 400, 1880, 420), (120, 420, 1880, 640), (120, 640, 1880, 660)):
        pen.rectangle(box, outline="black", width=2)
    pen.text((1400, 990), f"{DRAWING}  Girder 1, elevation (invented)", "black", font_size=30)
    with writing(SYSTEM, """Demo data, invented""") as changes:
        for index, weld in enumerate(welds):
            x, (y, label_y) = 10 + 80 * (index // 2) // (len(welds) // 2), ((37, 25), (59, 71))[index % 2]
            pen.line((x * WIDTH / 100, 400, x * WIDTH / 100, 660), "black")
            where = {
                name: Decimal(value) for name, value in {"x": x, "y": y, "label_x": x + 2, "label_y": label_y}.items()
            }
            about = {"weld": weld.number, "drawing": DRAWING, "map": DRAWING, "page": 1}
            changes.write(KINDS["markers"].blank(project), about | where)
    picture.save(made := io.BytesIO(), "PNG")
    drawing = save(SYSTEM, KINDS["drawings"].blank(project), {"number": DRAWING, "revision": "A", "title": "Girder 1"})
    attach(SYSTEM, drawing, ContentFile(made.getvalue(), f"{DRAWING}.png"))
