"""A program that was written against a release keeps working. Never write a release's interface.json again.

Old names may be served by an import hook or by `__getattr__`, so each is asked for as a program would ask.
"""

from importlib import import_module

from scripts.release_modules import fields_of, member_of, signature_of
from scripts.release_registers import registered, required_arguments

ABSENT = object()


def test_every_name_is_there_and_takes_the_calls_that_it_took(interface):
    modules, faults = interface["modules"], []
    for module_name, names in modules.items():
        try:
            module = import_module(module_name)
        except ImportError as error:
            faults.append(f"{module_name}: {error}")
            continue
        for name, about in names.items():
            path, value = f"{module_name}.{name}", getattr(module, name, ABSENT)
            if isinstance(about, dict) and value is not ABSENT:
                faults += class_faults(path, value, about, modules)
            else:
                faults += faults_of(path, value, about)
    require_none(faults)


def test_every_route_command_task_kind_report_and_rule_is_there(interface):
    today = registered()
    require_none(
        f"{register}: {entry} is gone"
        for register, entries in interface["registered"].items()
        for entry in sorted(set(entries) - set(today[register]))
    )


def test_no_command_requires_more_than_it_did(interface):
    today = required_arguments()
    require_none(
        f"{command} now requires {argument}"
        for command, required in interface["required arguments"].items()
        for argument in today.get(command, ())
        if argument not in required
    )


def require_none(faults):
    faults = list(faults)
    if faults:
        raise AssertionError("\n".join([f"{len(faults)} promises are broken:", *faults]))


def class_faults(path, owner, about, modules):
    yield from faults_of(path, owner, about.get("call", ""))
    members = {}
    for parent in reversed(about.get("inherits", ())):
        module_name, _, name = parent.rpartition(".")
        members |= modules[module_name][name].get("members", {})
    members |= about.get("members", {}) | dict.fromkeys(about.get("fields", ()), "")
    for name, parameters in members.items():
        yield from faults_of(f"{path}.{name}", look_up(owner, name), parameters)


def look_up(owner, name):
    """On the class, or else on a stand-in for an instance: it has the fields, and it reaches `__getattr__`."""
    if hasattr(owner, name):
        return member_of(owner, name)
    fields = dict.fromkeys(fields_of(owner))
    if name in fields:
        return None
    if not hasattr(owner, "__getattr__"):
        return ABSENT
    if issubclass(owner, tuple):
        return getattr(tuple.__new__(owner, fields.values()), name, ABSENT)
    stand_in = owner.__new__(owner)
    for field in fields:
        object.__setattr__(stand_in, field, None)
    try:
        return getattr(stand_in, name, ABSENT)
    except Exception:  # a property was reached, and could not work with empty fields
        return None


def faults_of(path, value, parameters):
    if value is ABSENT:
        yield f"{path} is gone"
    elif parameters and (cause := refusal(value, parameters)):
        yield f"{path}{parameters}: {cause}"


def refusal(function, parameters):
    """Why a call that was valid is not any longer, if there is one."""
    try:
        signature = signature_of(function)
        for positional, keywords in calls(parameters):
            bound = signature.bind(*positional, **dict.fromkeys(keywords)).arguments
            # Each positional argument is its own old name, so one that lands in another's place shows.
            if moved := [name for name in positional if name in signature.parameters and bound.get(name) != name]:
                return f"{moved[0]} has moved"
    except TypeError as error:
        return str(error)
    return ""


def calls(parameters):
    """The fullest and the barest, each by position and by keyword."""
    words = [word for word in parameters.strip("()").split(", ") if word]
    star = next((place for place, word in enumerate(words) if word.startswith("*")), len(words))
    slash = words.index("/") if "/" in words else 0
    groups = words[:slash], words[slash:star], words[star:]
    for is_full in (True, False):
        only_by_position, either_way, only_by_keyword = (
            [word.rstrip("=") for word in group if word[0] not in "/*" and (is_full or not word.endswith("="))]
            for group in groups
        )
        yield [*only_by_position, *either_way], only_by_keyword
        yield only_by_position, [*either_way, *only_by_keyword]
        if is_full:
            more = ["a further value" for word in words if word != "*" and word.count("*") == 1]
            more_keywords = ["a_further_keyword" for word in words if word.startswith("**")]
            yield [*only_by_position, *either_way, *more], [*only_by_keyword, *more_keywords]
