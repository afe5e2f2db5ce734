"""The fatigue details and their treatments, described for a form, a page or a sheet."""

from typing import Any

from calculations.methods.details.fatigue import FATIGUE_DETAILS, IMPROVEMENTS
from calculations.methods.details.fatigue_sketches import sketch
from calculations.methods.fatigue.places import THROAT, TOE
from calculations.methods.fatigue.standards import STANDARDS
from calculations.methods.inputs import OneOf
from calculations.methods.sheet import SheetListing
from weldqa.text.language import tr


def classes_of(name: str) -> dict[str, str]:
    """A detail's class in each code that has one, by the code's title. A `?` follows one that is unconfirmed."""
    detail, classes = FATIGUE_DETAILS[name], {}
    for code, standard in STANDARDS.items():
        found = (detail.class_in(code, place) for place in (TOE, THROAT))
        classes[standard.title] = tr(", throat ").join(each + "?" * (not sure) for each, sure in found if each)
    return classes


def details_described() -> list[dict[str, Any]]:
    return [
        {"name": name, "title": each.title, "looks": each.looks, "conditions": each.conditions}
        | {"classes": classes_of(name), "sketch": sketch(name)}
        for name, each in FATIGUE_DETAILS.items()
    ]


def _about(name: str) -> str:
    classes = "; ".join(f"{title}: {each}" for title, each in classes_of(name).items() if each)
    return f"{FATIGUE_DETAILS[name].looks}. {classes}."


DETAILS = OneOf(FATIGUE_DETAILS, lambda name: FATIGUE_DETAILS[name].title, sketch, _about, tr("I will give the class"))


def improvements_listed() -> SheetListing:
    rows = [[each.title, f"{each.most:g}", each.condition] for each in IMPROVEMENTS.values()]
    return SheetListing(
        tr("What treatment could add, at most (after Hicks; applied only if asked for)"),
        [tr("Treatment"), tr("Life ×"), tr("Condition")],
        rows,
    )
