"""A method's keys, described once on its inputs. The form, the API and the sheet's list of inputs read them here."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, get_args, get_origin

from calculations.methods.inputs import Inputs, InputStyle, OneOf, names_a_file
from calculations.methods.sheet import SheetListing, shown, vector
from weldqa.text.language import tr
from weldqa.values.quantities import Dimension

COMMON = ("method", "units", "title")


@dataclass(frozen=True)
class Key:
    name: str
    title: str
    hint: str
    heading: str
    entry: InputStyle
    required: bool
    default: Any
    dimension: Dimension | None
    choices: tuple[str, ...]
    many: bool
    words: OneOf | None  # how the choices are shown

    def unit(self, units: str) -> str:
        return self.dimension.unit(units) if self.dimension else ""


@cache
def keys_of(model: type[Inputs]) -> dict[str, Key]:
    """The method's own keys first, then those that it shares."""
    keys: dict[str, Key] = {}
    owners = [base for base in model.__mro__ if issubclass(base, Inputs)]
    # A base that shares the model's heading leads its section.
    for owner in sorted(owners, key=lambda base: base is model or base.heading != model.heading):
        for name in vars(owner).get("__annotations__", {}):
            if name in model.model_fields and name not in (*COMMON, *keys):
                keys[name] = _key(name, model, owner.heading)
    return keys


def _key(name: str, model: type[Inputs], heading: str) -> Key:
    field = model.model_fields[name]
    parts = [*field.metadata, *_parts(field.annotation)]
    dimension = next((part for part in parts if isinstance(part, Dimension)), None)
    choices = tuple(word for part in parts if get_origin(part) is Literal for word in get_args(part))
    choices += tuple(word for part in parts if isinstance(part, OneOf) for word in part.words)
    if choices:
        usual_style = InputStyle.CHOICE
    elif dimension:
        usual_style = InputStyle.NUMBER
    elif bool in parts:
        usual_style = InputStyle.FLAG
    else:
        usual_style = InputStyle.TEXT
    return Key(
        name=name,
        title=field.title or name,
        hint=field.description or "",
        heading=heading,
        entry=next((part for part in parts if isinstance(part, InputStyle)), usual_style),
        required=field.is_required(),
        default=None if field.is_required() else field.get_default(call_default_factory=True),
        dimension=None if any(get_origin(part) is dict for part in parts) else dimension,
        choices=choices,
        words=next((part for part in parts if isinstance(part, OneOf)), None),
        many=any(get_origin(part) is list for part in parts),
    )


def _parts(annotation: Any) -> Iterator[Any]:
    """Yield an annotation and all that is nested in it, except the words of a Literal."""
    yield annotation
    if get_origin(annotation) is not Literal:
        for inner in get_args(annotation):
            yield from _parts(inner)


def inputs_listed(inputs: Inputs) -> SheetListing:
    """List every value that was given, except tables, which their methods list."""
    rows = []
    for key in keys_of(type(inputs)).values():
        value = getattr(inputs, key.name)
        if key.name not in inputs.model_fields_set or value is None:
            continue
        is_file = key.entry is InputStyle.FILE and isinstance(value, str) and names_a_file(value)
        if key.entry.is_table and not is_file and key.name != "path":
            continue
        values = value if key.many else [value]
        texts = [_worded(item) for item in values]
        rows.append([key.title, f"{'; '.join(texts)} {key.unit(inputs.units)}".strip()])
    return SheetListing(tr("Inputs"), [], rows)


def _worded(value: Any) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, dict):
        return "; ".join(f"{name} {shown(share, 6)}" for name, share in value.items())
    if isinstance(value, list):
        return vector(value, 6)
    return value if isinstance(value, str) else shown(value, 6)
