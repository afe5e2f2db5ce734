"""Printed forms: a template under `templates/`, made into a PDF."""

import subprocess
import sys
from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string

from weldqa import __version__
from weldqa.errors import InputError
from weldqa.printing import typesetting

LONGEST_SECONDS = 900
UNSTAMPED = ("issued", "closed", "granted")  # any other state is written across every page
INSTALL_PANGO = """\
Printing needs the Pango library, which is not installed. Install it with:
  Debian, Ubuntu  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core
  Fedora          sudo dnf install pango dejavu-sans-fonts
  macOS           brew install pango
  Windows         pacman -S mingw-w64-x86_64-pango (in MSYS2), then set WEASYPRINT_DLL_DIRECTORIES to its bin folder"""


@dataclass(frozen=True)
class Document:
    filename: str  # without its suffix
    template: str
    context: dict[str, Any]

    def html(self) -> str:
        return render_to_string(self.template, self.context | {"version": __version__, "unstamped": UNSTAMPED})


def to_pdf(document: Document) -> bytes:
    # -P keeps the working folder, which may hold anything, off the child's import path.
    command = [sys.executable, "-P", typesetting.__file__]
    child = subprocess.run(
        command, input=document.html().encode(), capture_output=True, timeout=LONGEST_SECONDS, check=False
    )
    if child.returncode == typesetting.NO_PANGO:
        raise InputError(INSTALL_PANGO)
    if child.returncode:
        raise RuntimeError(f"WeasyPrint failed:\n{child.stderr.decode(errors='replace')}")
    return child.stdout
