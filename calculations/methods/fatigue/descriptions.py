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
    detail = FATIGUE_DETAILS[name]
    classes = {}
    for code, standard in STANDARDS.items():
        found = []
        for place in (TOE, THROAT):
            class_name, is_confirmed = detail.class_in(code, place)
            if class_name:
                found.append(class_name if is_confirmed else f"{class_name}?")
        classes[standard.title] = tr(", throat ").join(found)
    return classes


def details_described() -> list[dict[str, Any]]:
    return [
        {"name": name, "title": detail.title, "looks": detail.looks, "conditions": detail.conditions}
        | {"classes": classes_of(name), "sketch": sketch(name)}
        for name, detail in FATIGUE_DETAILS.items()
    ]


def _about(name: str) -> str:
    classes = "; ".join(f"{title}: {class_names}" for title, class_names in classes_of(name).items() if class_names)
    return f"{FATIGUE_DETAILS[name].looks}. {classes}."


DETAILS = OneOf(FATIGUE_DETAILS, lambda name: FATIGUE_DETAILS[name].title, sketch, _about, tr("I will give the class"))


def improvements_listed() -> SheetListing:
    rows = [
        [improvement.title, f"{improvement.most:g}", improvement.condition] for improvement in IMPROVEMENTS.values()
    ]
    return SheetListing(
        tr("What treatment could add, at most (after Hicks; applied only if asked for)"),
        [tr("Treatment"), tr("Life ×"), tr("Condition")],
        rows,
    )
