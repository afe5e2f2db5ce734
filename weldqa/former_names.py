"""Keeps the import paths and names of earlier releases working. `weldqa.moves` says where each is now.

weldqa's own code never uses them: they are not in the tree, so mypy refuses them.
"""

import sys
from collections.abc import Mapping, Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any, ClassVar

PACKAGES = ("weldqa", "calculations", "procedures", "inspections")
# Django asks every app and every list of URLs for these. None has moved, so the table need not be loaded for them.
ASKED_BY_DJANGO = frozenset({"apps", "models", "templatetags", "app_name", "handler403"})


def install() -> None:
    if not any(isinstance(finder, MovedModuleFinder) for finder in sys.meta_path):
        sys.meta_path.insert(0, MovedModuleFinder())


class MovedModuleFinder(MetaPathFinder):
    """Finds weldqa's modules as Python would, and looks up in the table only those that are not there."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, last = name.rpartition(".")
        if package.partition(".")[0] not in PACKAGES:
            return None
        package_has_moved = getattr(sys.modules.get(package), "__name__", package) != package
        spec = None if package_has_moved else _real_spec(name, path)
        if spec:
            if isinstance(spec.loader, SourceFileLoader):
                spec.loader = SourceLoader(spec.loader.name, spec.loader.path)
            return spec
        if last in ASKED_BY_DJANGO:
            return None

        from weldqa.moves import MODULES

        return ModuleSpec(name, MovedModuleLoader(MODULES[name])) if name in MODULES else None


class MovedModuleLoader(Loader):
    """Gives the present module itself, so that patching one name patches both."""

    def __init__(self, present: str) -> None:
        self.present = present

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self.present)


class SourceLoader(SourceFileLoader):
    """Gives each module a `__getattr__`, which Python calls only for a name that the module lacks."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module).setdefault("__getattr__", partial(_moved_name, module))


def _real_spec(name: str, path: Sequence[str] | None) -> ModuleSpec | None:
    """A folder with no `__init__.py` does not count: an upgrade can leave one behind, with its `__pycache__`."""
    spec = PathFinder.find_spec(name, path)
    return spec if spec and spec.origin else None


def _moved_name(module: ModuleType, name: str) -> Any:
    asked = f"{module.__name__}.{name}"
    absent = AttributeError(f"module {module.__name__!r} has no attribute {name!r}", name=name, obj=module)
    if name.startswith("_") or name in ASKED_BY_DJANGO:
        raise absent
    if "__path__" in vars(module) and _real_spec(asked, module.__path__):
        raise absent  # a submodule that is about to be imported

    from weldqa.moves import MODULES, NAMES

    if asked in NAMES:
        present_module, _, present_name = NAMES[asked].rpartition(".")
        return getattr(import_module(present_module), present_name)
    former_paths = [former for former, present in MODULES.items() if present == module.__name__]
    for package in (module.__name__, *former_paths):
        if f"{package}.{name}" in MODULES:
            return import_module(MODULES[f"{package}.{name}"])
    if module.__name__ in MODULES:  # a module that became a package
        return getattr(import_module(MODULES[module.__name__]), name)
    raise absent


class RenamedAttributes:
    """For a class that programs subclass: an attribute can be read or overridden under either of its names."""

    former_attributes: ClassVar[Mapping[str, str]] = {}  # each released name, and the present one

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        declared = vars(cls)
        for former, present in cls.former_attributes.items():
            if present in declared:
                setattr(cls, former, declared[present])
            elif former in declared:
                setattr(cls, present, declared[former])
