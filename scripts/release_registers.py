"""What the loaded weldqa answers to by a word: its routes, commands, tasks, kinds, reports and rules.

The registers are asked for by their released names, which are promised to last, so this reads any version.
"""

from argparse import Action
from collections.abc import Iterable, Iterator
from importlib import import_module

from django.core.management import get_commands, load_command_class
from django.urls import URLPattern, URLResolver, get_resolver
from django.utils.module_loading import import_string

from scripts.release_modules import PACKAGES


def registered() -> dict[str, list[str]]:
    routes = list(_routes(get_resolver().url_patterns))  # first, since loading them fills the other registers
    kinds = import_string("weldqa.records.registry.KINDS")
    kind_of = import_string("weldqa.records.registry.kind_of")
    printouts = import_string("weldqa.printing.printouts.PRINTOUTS")
    arguments = _arguments()
    found: dict[str, Iterable[str]] = {
        "routes": routes,
        "commands": arguments,
        "command arguments": (f"{name} {word}" for name, actions in arguments.items() for word in _words(actions)),
        "job tasks": import_string("weldqa.jobs.queue.TASKS"),
        "celery tasks": _celery_tasks(),
        "kinds": kinds,
        "sheets": (f"{slug}: {kind.sheet}" for slug, kind in kinds.items() if kind.sheet),
        "columns": (
            f"{slug}.{name}: {column.in_sheets}"
            for slug, kind in kinds.items()
            for name, column in kind.columns.items()
        ),
        "reports": (report.slug for report in import_string("weldqa.web.reports.REPORTS")),
        "actions": (
            f"{kind_of(action.model).slug}: {action.slug}" for action in import_string("weldqa.web.actions.ACTIONS")
        ),
        "printouts": (f"{kind_of(model).slug}: {title}" for model, forms in printouts.items() for title in forms),
        "audit rules": import_string("inspections.rules.findings.REMEDIES"),
    }
    return {register: sorted(set(entries)) for register, entries in found.items()}


def required_arguments() -> dict[str, list[str]]:
    """For each command: the flags, and the places of the positionals, that a call cannot do without."""
    return {
        name: sorted(label for label, action in _labelled(actions) if action.required and action.nargs != "*")
        for name, actions in _arguments().items()
    }


def _routes(patterns: Iterable[URLPattern | URLResolver], prefix: str = "") -> Iterator[str]:
    for entry in patterns:
        pattern = prefix + str(entry.pattern).removeprefix("^").removesuffix("$")
        if isinstance(entry, URLResolver):
            yield from _routes(entry.url_patterns, pattern)
        else:
            yield f"/{pattern} {entry.name or ''}".strip()


def _celery_tasks() -> list[str]:
    app = import_string("weldqa.celery.app")
    for module in app.conf.include:
        import_module(module)
    return [name for name in app.tasks if not name.startswith("celery.")]


def _arguments() -> dict[str, list[Action]]:
    return {
        name: load_command_class(app, name).create_parser("weldqa", name)._actions
        for name, app in get_commands().items()
        if app.partition(".")[0] in PACKAGES
    }


def _labelled(actions: list[Action]) -> Iterator[tuple[str, Action]]:
    positionals = (action for action in actions if not action.option_strings)
    yield from ((f"#{place}", action) for place, action in enumerate(positionals, 1))
    yield from ((flag, action) for action in actions for flag in action.option_strings)


def _words(actions: list[Action]) -> Iterator[str]:
    for label, action in _labelled(actions):
        if not action.option_strings:
            yield f"{label} {action.dest}"
        else:
            yield label if action.nargs == 0 else f"{label} VALUE"
        if action.nargs in ("*", "+"):
            yield f"{label} takes several"
        yield from (f"{label} may be {choice}" for choice in action.choices or ())
