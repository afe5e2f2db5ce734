"""Reads the text of a PDF or an SVG, and makes a blank drawing."""

import io
from xml.etree import ElementTree

from PIL import Image
from pypdf import PdfReader


def texts(svg):
    return {
        element.text: float(element.get("y"))
        for element in ElementTree.fromstring(svg).findall("{*}text")
        if element.text
    }


def drawing_file(pages=2):
    first, *others = (Image.new("RGB", (600, 400), "white") for _ in range(pages))
    first.save(made := io.BytesIO(), "PDF", save_all=True, append_images=others)
    return made.getvalue()


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())
