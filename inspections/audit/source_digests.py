"""Digests of what modules do: of their syntax trees, without comments, docstrings or layout.

Parsing them all takes a second or two, so each answer is kept on disk under the hash of the file's bytes.
"""

import ast
import hashlib
import json
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib.util import resolve_name
from pathlib import Path
from typing import NamedTuple

from weldqa import home
from weldqa.former_names import PACKAGES

# These say how the source was spelt, or differ between versions of Python.
IGNORED_FIELDS = frozenset({"ctx", "kind", "type_comment", "type_ignores"})


class ParsedModule(NamedTuple):
    digest: str
    imports: list[str]  # as written, with any leading dots; some name a member of a module


def digests_from(modules: Iterable[str]) -> dict[str, str]:
    """By name, those of these modules and of all that they import from weldqa or from their own packages."""
    waiting = list(modules)
    tops = {*PACKAGES, *(name.partition(".")[0] for name in waiting)}
    files = {name: path for top in tops for name, path in _source_files(top)}
    remembered, parsed = _read_cache(), dict[str, ParsedModule]()
    digests, seen = {}, {""}
    while waiting:
        name = waiting.pop()
        if name in seen:
            continue
        seen.add(name)
        parent = name.rpartition(".")[0]  # its package or, if the name is that of a member, its module
        waiting.append(parent)
        path = files.get(name)
        if path is None:
            continue
        source = path.read_bytes()
        key = hashlib.sha256(source).hexdigest()
        parsed[key] = module = remembered.get(key) or parse_module(source)
        digests[name] = module.digest
        package = name if path.name == "__init__.py" else parent
        waiting += (resolve_name(imported, package) for imported in module.imports)
    if not parsed.keys() <= remembered.keys():
        _write_cache(parsed)
    return digests


def parse_module(source: bytes | str) -> ParsedModule:
    tree = ast.parse(source)
    return ParsedModule(hashlib.sha256(repr(_plain(tree)).encode()).hexdigest(), sorted(set(_imports(tree))))


def _plain(node: object) -> object:
    """The tree as lists. `ast.dump` would differ between versions of Python, which add fields that are empty."""
    if isinstance(node, list):
        return [_plain(item) for item in node if not _is_docstring(item)]
    if isinstance(node, ast.Constant):
        return ascii(node.value)
    if isinstance(node, ast.JoinedStr):  # some versions put empty strings between the parts of an f-string
        return ["f", *(_plain(part) for part in node.values if not (isinstance(part, ast.Constant) and not part.value))]
    if isinstance(node, ast.AST):
        fields = ((name, _plain(value)) for name, value in ast.iter_fields(node) if name not in IGNORED_FIELDS)
        return [type(node).__name__, *sorted(field for field in fields if field[1] not in (None, []))]
    return node


def _is_docstring(node: object) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) and isinstance(node.value.value, str)


def _imports(tree: ast.AST) -> Iterator[str]:
    """Also those inside functions."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            prefix = "." * node.level + (f"{node.module}." if node.module else "")
            yield from (prefix + alias.name for alias in node.names)


def _source_files(top: str) -> Iterator[tuple[str, Path]]:
    """Each module of a package that has been imported, with its file. Or the one, if it is no package."""
    module = sys.modules.get(top)
    file = getattr(module, "__file__", None) or ""
    if file.endswith(".py"):
        yield top, Path(file)
    for root in getattr(module, "__path__", ()):
        for folder, _, names in os.walk(root):
            package = top + folder.removeprefix(root).replace(os.sep, ".")
            for name in names:
                if name.endswith(".py"):
                    yield f"{package}.{name.removesuffix('.py')}".removesuffix(".__init__"), Path(folder, name)


def _cache_files() -> list[Path]:
    """Beside Python's own cache or, where that cannot be written, in the data folder.

    The name holds a hash of this file, which decides what the answers are.
    """
    here = Path(__file__)
    name = f"source-digests-{hashlib.sha256(here.read_bytes()).hexdigest()[:12]}.json"
    return [here.parent / "__pycache__" / name, home.location() / name]


def _read_cache() -> dict[str, ParsedModule]:
    remembered: dict[str, ParsedModule] = {}
    for path in _cache_files():
        with suppress(OSError, ValueError, TypeError, AttributeError):  # absent or damaged
            remembered |= {key: ParsedModule(*answer) for key, answer in json.loads(path.read_bytes()).items()}
    return remembered


def _write_cache(parsed: dict[str, ParsedModule]) -> None:
    for path in _cache_files():
        unfinished = path.with_suffix(f".{os.getpid()}")
        with suppress(OSError):
            unfinished.write_text(json.dumps(parsed), encoding="utf-8")
            unfinished.replace(path)
            return
