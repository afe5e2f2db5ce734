"""The public names that the modules of a checkout define.

A value is described as "", a function as its parameters, "(a, b=, *, c)" with = for a default, and a class as a
dictionary of:

    call       its constructor's parameters, if our code defines them
    fields     what an instance of a dataclass, a named tuple or a pydantic model holds
    inherits   our classes whose members it has too
    members    its other methods (without self), properties, attributes and model fields
    instance   attributes that only running its methods would show
"""

import ast
import dataclasses
import inspect
from collections.abc import Iterable, Iterator
from enum import Enum
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from pydantic import BaseModel

PACKAGES = ("weldqa", "calculations", "procedures", "inspections")


def modules_in(checkout: Path) -> dict[str, dict[str, Any]]:
    modules = {}
    paths = [path for package in PACKAGES for path in (checkout / package).rglob("*.py")]
    for path in paths:
        parts = path.relative_to(checkout).with_suffix("").parts
        if "migrations" not in parts and parts[-1] != "__main__":  # importing that would run the command
            name = ".".join(parts).removesuffix(".__init__")
            modules[name] = _names_of(name, path)
    return modules


def member_of(owner: type, name: str) -> Any:
    """Get a member of a class. A method comes without its self, as an instance gives it."""
    member = getattr(owner, name)
    is_static = isinstance(inspect.getattr_static(owner, name, None), staticmethod)
    return partial(member, None) if inspect.isfunction(member) and not is_static else member


def signature_of(function: Any) -> inspect.Signature:
    if inspect.isclass(function) and issubclass(function, BaseModel):
        function.model_rebuild()  # until its first use, it seems to take any keyword
    return inspect.signature(function)


def fields_of(owner: type) -> list[str]:
    if dataclasses.is_dataclass(owner):
        return [field.name for field in dataclasses.fields(owner)]
    return list(getattr(owner, "_fields", ()) or getattr(owner, "model_fields", ()))


def _names_of(module_name: str, path: Path) -> dict[str, Any]:
    module = import_module(module_name)
    body = _parsed(path).body
    exported = [*getattr(module, "__all__", ()), *_reexported(body, is_package=path.stem == "__init__")]
    names: dict[str, Any] = dict.fromkeys(exported, "")
    for name in _defined(body):
        if not hasattr(module, name) or isinstance(value := getattr(module, name), TypeVar | ParamSpec):
            continue
        if inspect.isclass(value) and value.__module__ == module_name:
            names[name] = _class(value)
        else:
            names[name] = _parameters(value) if _is_our_function(value) else ""
    return {name: about for name, about in names.items() if not name.startswith("_") or name == "__version__"}


@cache
def _parsed(path: Path) -> ast.Module:
    return ast.parse(path.read_text(encoding="utf-8"))


def _reexported(body: Iterable[ast.stmt], *, is_package: bool) -> Iterator[str]:
    for statement in body:
        if isinstance(statement, ast.ImportFrom) and (statement.level or _is_ours(statement.module)):
            aliases = (alias for alias in statement.names if is_package or alias.asname == alias.name)
            yield from (alias.asname or alias.name for alias in aliases)


def _defined(body: Iterable[ast.stmt]) -> Iterator[str]:
    for statement in body:
        if isinstance(statement, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield statement.name
        elif isinstance(statement, ast.If | ast.Try):
            yield from _defined([*statement.body, *statement.orelse])
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
            nodes = (node for target in targets for node in ast.walk(target))
            yield from (node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store))


def _is_ours(module_name: str | None) -> bool:
    return (module_name or "").partition(".")[0] in PACKAGES


def _is_our_function(value: Any) -> bool:
    return inspect.isroutine(value) and callable(value) and _is_ours(getattr(value, "__module__", None))


def _parameters(function: Any) -> str:
    bare = [
        parameter.replace(
            annotation=parameter.empty, default=parameter.empty if parameter.default is parameter.empty else ...
        )
        for parameter in signature_of(function).parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("=Ellipsis", "=")


def _class(owner: type) -> dict[str, Any]:
    ours = [ancestor for ancestor in owner.__mro__ if _is_ours(ancestor.__module__)]
    parents = [parent for parent in ours[1:] if _body(parent) and not parent.__name__.startswith("_")]
    inherited = {name: about for parent in reversed(parents) for name, about in _members(parent).items()}
    fields = fields_of(owner)
    members = _members(owner)
    has_constructor = fields or any({"__init__", "__new__"} & set(_defined(_body(ancestor))) for ancestor in ours)
    described = {
        "call": _parameters(owner) if has_constructor and not issubclass(owner, Enum) else "",
        "fields": fields,
        "inherits": [f"{parent.__module__}.{parent.__name__}" for parent in parents],
        "members": {name: about for name, about in members.items() if inherited.get(name) != about},
        "instance": sorted(set(_set_on_self(owner)) - {*fields, *members}),
    }
    return {key: value for key, value in described.items() if value}


def _members(owner: type) -> dict[str, str]:
    """Describe a class's members from its source, which leaves out what Django and other libraries add."""
    names = {name for ancestor in owner.__mro__ for name in _defined(_body(ancestor))} - {"Meta", *fields_of(owner)}
    return {
        name: _parameters(member_of(owner, name)) if _is_our_function(getattr(owner, name)) else ""
        for name in names
        if not name.startswith("_") and hasattr(owner, name)
    }


def _set_on_self(owner: type) -> Iterator[str]:
    nodes = [node for statement in _body(owner) for node in ast.walk(statement)]
    for node in nodes:
        match node:
            case ast.Attribute(ast.Name("self"), name, ast.Store()) if not name.startswith("_"):
                yield name


def _body(owner: type) -> list[ast.stmt]:
    """The statements of a class. There are none if it is not ours, or if no module's top level defines it."""
    if not _is_ours(owner.__module__):
        return []
    statements = _parsed(Path(inspect.getfile(owner))).body
    return next(
        (node.body for node in statements if isinstance(node, ast.ClassDef) and node.name == owner.__name__), []
    )
