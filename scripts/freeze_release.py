"""Writes down what a release offers to programs, for tests/released to hold later code against.

    python -m scripts.freeze_release CHECKOUT tests/released/format-N/interface.json

The book and the archive beside that list are made with the release's own names, so the record of how stands with
them: copy the last release's `how_it_was_made.py`.
"""

import argparse
import json
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from typing import Any

import django

from scripts.release_modules import PACKAGES, modules_in
from scripts.release_registers import registered, required_arguments


def main() -> None:
    parser = argparse.ArgumentParser(description="Write down what a release offers to programs.")
    parser.add_argument("checkout", type=Path)
    parser.add_argument("output", type=Path)
    arguments = parser.parse_args()
    checkout = arguments.checkout.resolve()

    sys.path.insert(0, str(checkout))
    for package in PACKAGES:
        if not Path(str(import_module(package).__file__)).is_relative_to(checkout):
            parser.error(f"{package} is not imported from {checkout}")
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(DJANGO_SETTINGS_MODULE="weldqa.settings", WELDQA_HOME=home)
        django.setup()
        interface = {
            "modules": modules_in(checkout),
            "registered": registered(),
            "required arguments": required_arguments(),
        }
    arguments.output.write_text(as_json(interface) + "\n", encoding="utf-8")


def as_json(value: Any, depth: int = 0) -> str:
    """One line for each name of a module, and for each route, column or flag."""
    if depth == 3 or not value or isinstance(value, str):
        return json.dumps(value, ensure_ascii=False, sort_keys=True)
    indent = " " * depth
    if isinstance(value, dict):
        lines = [f"{indent} {json.dumps(key)}: {as_json(value[key], depth + 1)}" for key in sorted(value)]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    return "[\n" + ",\n".join(f"{indent} {as_json(item, depth + 1)}" for item in value) + f"\n{indent}]"


if __name__ == "__main__":
    main()
