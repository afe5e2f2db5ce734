"""The tests mirror the source, and share code only through fixtures and `tests.support`."""

import ast
from pathlib import Path

import pytest

TESTS = Path(__file__).parent
WHOLE_PRODUCT = ("offices", "processes", "released")
# What a release left there is a record, which is not brought up to date.
MODULES = [path for path in TESTS.rglob("*.py") if not path.parent.name.startswith("format-")]


def forbidden_imports(source):
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            package = "tests" if node.level else node.module  # a relative import cannot leave the tests
            names += [f"{package}.{alias.name}" for alias in node.names]
    paths = [name.split(".") for name in names]
    return [".".join(path) for path in paths if path[0] in ("tests", "conftest") and path[1:2] != ["support"]]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("from tests.conftest import job", ["tests.conftest.job"]),
        ("import tests.weldqa.test_a", ["tests.weldqa.test_a"]),
        ("def f():\n    from . import test_a", ["tests.test_a"]),
        ("from tests.support.invented import CLEAT\nfrom tests import support\nimport pytest", []),
    ],
)
def test_the_check_finds_each_way_of_importing(source, expected):
    assert forbidden_imports(source) == expected


def test_nothing_imports_a_test_or_a_conftest():
    found = {str(path.relative_to(TESTS)): forbidden_imports(path.read_text(encoding="utf-8")) for path in MODULES}
    assert {path: names for path, names in found.items() if names} == {}


def test_a_folder_of_tests_is_a_folder_of_the_source():
    """So `tests/support` holds none."""
    folders = {path.parent.relative_to(TESTS) for path in MODULES if path.name.startswith("test_")}
    strays = [folder for folder in folders if str(folder) not in WHOLE_PRODUCT and not (TESTS.parent / folder).is_dir()]
    assert strays == []
