"""What a report or an action asks for. It is typed, and read, like the cells of a record."""

import copy
from collections.abc import Mapping
from typing import Any

from weldqa.errors import InputError, Problem
from weldqa.records.fields import Notation, Typed
from weldqa.records.models import Record
from weldqa.records.registry import EMPTY, Column, Values, kind_of
from weldqa.text.language import tr

Fields = Mapping[str, Typed[Any]]


def fields_of(model: type[Record], names: str, required: str = "") -> dict[str, Typed[Any]]:
    """Some of a record's own fields, to be asked for elsewhere than on its form."""
    fields = {name: copy.copy(kind_of(model).columns[name].field) for name in names.split()}
    for name, field in fields.items():
        field.blank = name not in required.split()
    return fields


def columns_of(fields: Fields) -> list[Column]:
    return [Column(name, str(field.verbose_name), field) for name, field in fields.items()]


def read(fields: Fields, cells: Mapping[str, Any], units: str) -> Values:
    """Parse the cells of these fields. A `units` cell is read first, and holds for the others."""
    values = {"units": units}
    problems = []
    for column in sorted(columns_of(fields), key=lambda column: column.name != "units"):
        default = units if column.name == "units" else ""
        text = str(cells.get(column.name) or default)
        try:
            values[column.name] = column.field.read(text, Notation(values["units"]))
            if values[column.name] in EMPTY and not column.field.blank:
                raise ValueError(tr("is needed"))
        except ValueError as error:
            problems.append(Problem(str(error), column=column.header, field=column.name))
    if problems:
        raise InputError(*problems)
    return {name: values[name] for name in fields}
