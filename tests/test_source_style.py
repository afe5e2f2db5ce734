"""Rules of style that no linter holds. Each test names every place that breaks its rule."""

import ast
from collections import defaultdict
from functools import cache
from pathlib import Path

import pytest

import weldqa

ROOT = Path(weldqa.__file__).parent.parent
PACKAGES = ("weldqa", "calculations", "procedures", "inspections")
TOOLS = ("benchmarks", "scripts", "docs/examples")

NAMED_BY_DJANGO = {"Command", "Migration"}
NOUNS_IN_ING = {"mapping", "printing", "sampling", "signing"}
VAGUE_NAMES = {"each", "one", "own"}
# A program may pass these by keyword, so they keep the names that they were released with.
RELEASED_PARAMETERS = {
    ("packed", "own"),
    ("paired", "one"),
    ("pairs_covered", "one"),
    ("same_filler", "one"),
    ("same_grade", "one"),
    ("same_process", "one"),
}
BOOLEAN_FUNCTIONS = {"all", "any", "bool", "callable", "hasattr", "isinstance", "issubclass"}
BOOLEAN_METHODS = {"endswith", "exists", "isdigit", "startswith"}


def test_no_class_name_is_used_twice():
    places = defaultdict(list)
    for path, tree in parsed_modules(PACKAGES):
        for node in tree.body:
            if isinstance(node, ast.ClassDef) and node.name not in NAMED_BY_DJANGO:
                places[node.name].append(f"{path}:{node.lineno}")
    require_none(f"{name}: {', '.join(found)}" for name, found in places.items() if len(found) > 1)


def test_modules_are_named_with_nouns():
    faults = []
    for path, _ in parsed_modules(PACKAGES + TOOLS):
        name = path.parent.name if path.stem == "__init__" else path.stem
        if name.endswith("ing") and name not in NOUNS_IN_ING:
            faults.append(str(path))
    require_none(faults)


def test_nothing_is_multiplied_by_a_boolean():
    require_none(
        f"{path}:{node.lineno}: {ast.unparse(node)}"
        for path, tree in parsed_modules(PACKAGES + TOOLS)
        for node in boolean_products(tree)
    )


def test_variables_are_named_for_what_they_hold():
    require_none(
        f"{path}:{line}: {name}"
        for path, tree in parsed_modules(PACKAGES + TOOLS)
        for line, name in sorted(vague_names(tree))
    )


@pytest.mark.parametrize(
    "source",
    [
        "[x] * bool(y)",
        "isinstance(x, str) * 'text'",
        "TEXT * (a > b)",
        "TEXT * (not a)",
        "TEXT * (a and b)",
        "count * (a > b or c)",
        "[x] * weld.is_repair",
        "'text' * has_root(weld)",
        "count *= a == b",
    ],
)
def test_a_boolean_product_is_found(source):
    assert len(boolean_products(ast.parse(source))) == 1


@pytest.mark.parametrize("source", ["[x] * count", "2 * (gap or 0)", "'-' * (width or 1)", "a * (b if c > d else e)"])
def test_arithmetic_is_no_boolean_product(source):
    assert boolean_products(ast.parse(source)) == []


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("[each for each in welds]", [(1, "each")]),
        ("own, other = pair", [(1, "own")]),
        ("lambda one: one", [(1, "one")]),
        ("def compare(*, one): ...", [(1, "one")]),
        ("match x:\n case [*each]: ...", [(2, "each")]),
        ("def same_grade(one, other): ...", []),
        ("contents.own(model)", []),
    ],
)
def test_a_vague_name_is_found(source, expected):
    assert vague_names(ast.parse(source)) == expected


def require_none(faults):
    faults = list(faults)
    if faults:
        pytest.fail("\n".join([f"{len(faults)} to change:", *faults]), pytrace=False)


def parsed_modules(folders):
    return [module for folder in folders for module in parsed_folder(folder)]


@cache
def parsed_folder(folder):
    """Each module's path and syntax tree. Migrations are left out, since they are never edited."""
    paths = [path for path in sorted((ROOT / folder).rglob("*.py")) if path.parent.name != "migrations"]
    assert paths, f"{folder} holds no source"
    return [(path.relative_to(ROOT), ast.parse(path.read_bytes())) for path in paths]


def boolean_products(tree):
    products = []
    for node in ast.walk(tree):
        match node:
            case ast.BinOp(left, ast.Mult(), right) | ast.AugAssign(left, ast.Mult(), right):
                if looks_boolean(left) or looks_boolean(right):
                    products.append(node)
    return products


def looks_boolean(node):
    """Whether the syntax alone shows it. `gap or 0` is a number, so `or` counts only where it joins a boolean."""
    match node:
        case ast.Compare() | ast.UnaryOp(ast.Not()) | ast.BoolOp(ast.And()) | ast.Constant(bool()):
            return True
        case ast.BoolOp(ast.Or(), operands):
            return any(looks_boolean(operand) for operand in operands)
        case ast.Call(ast.Name(name)) if name in BOOLEAN_FUNCTIONS:
            return True
        case ast.Call(ast.Attribute(attr=name)) if name in BOOLEAN_METHODS:
            return True
        case ast.Call(inner) | ast.NamedExpr(value=inner):
            return looks_boolean(inner)
        case ast.Name(name) | ast.Attribute(attr=name):
            return name.lstrip("_").startswith(("is_", "has_"))
    return False


def vague_names(tree):
    """The line and the name of each variable or parameter that is bound to a vague name."""
    released = {
        parameter
        for function in ast.walk(tree)
        if isinstance(function, ast.FunctionDef)
        for parameter in function.args.args
        if (function.name, parameter.arg) in RELEASED_PARAMETERS
    }
    found = []
    for node in ast.walk(tree):
        match node:
            case (
                ast.Name(name, ast.Store())
                | ast.arg(name)
                | ast.ExceptHandler(name=name)
                | ast.MatchAs(name=name)
                | ast.MatchStar(name)
            ):
                if name in VAGUE_NAMES and node not in released:
                    found.append((node.lineno, name))
    return found
