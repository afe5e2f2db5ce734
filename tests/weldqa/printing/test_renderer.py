import io

import pikepdf
import pytest
from django.core.files.base import ContentFile
from PIL import Image

from tests.support.documents import text_of
from weldqa.printing.printouts import letterhead
from weldqa.printing.renderer import typeset
from weldqa.projects.models import Company
from weldqa.records.access import SYSTEM
from weldqa.records.attachments import attach_once
from weldqa.records.changes import save, writing

pytestmark = pytest.mark.usefixtures("pango")


def test_printing_reads_no_file(tmp_path):
    (style := tmp_path / "style.css").write_text("p::after { content: 'leaked' }")
    assert text_of(typeset(f'<link rel="stylesheet" href="{style.as_uri()}"><p>Text</p>')) == "Text"


def test_a_character_that_no_font_has_is_printed_as_its_code():
    assert text_of(typeset("Mill \U0010fffd")) == "Mill [U+10FFFD]"


def test_a_cmyk_logo_is_neither_cmyk_nor_interpolated(db):
    """ISO 19005-3, 6.2.4.3 and 6.2.8.1."""
    Image.new("CMYK", (4, 4)).save(logo := io.BytesIO(), "JPEG")
    company = save(SYSTEM, Company(), {"name": "Invented"})
    with writing(SYSTEM) as changes:
        attach_once(changes, company, ContentFile(logo.getvalue(), "logo.jpg"))
    with pikepdf.open(io.BytesIO(typeset(f"<img src='{letterhead()['logo']}'>"))) as pdf:
        (image,) = (stream for stream in pdf.objects if isinstance(stream, pikepdf.Stream) and "/Width" in stream)
        assert (image.ColorSpace, image.get("/Interpolate")) == ("/DeviceRGB", None)
