"""Stands in for a later release that words everything differently."""

import sys

from weldqa.text import language
from weldqa.values.checks import IN_CERTIFICATE, IN_LOG, IN_WPS

PACKAGES = ("inspections.", "procedures.codes.", "weldqa.materials.steels.", "weldqa.values.")
COMPARED = (IN_LOG, IN_WPS, IN_CERTIFICATE)  # a check names its gap by these


def reword_everything(patch=setattr):
    """Changes each text that the rules make from now on. `patch` may be `monkeypatch.setattr`."""

    def reworded(text, /, **values):
        return language.tr(text if text in COMPARED else f"{text} (reworded)", **values)

    for name, module in list(sys.modules.items()):
        if name.startswith(PACKAGES) and vars(module).get("tr") is language.tr:
            patch(module, "tr", reworded)
