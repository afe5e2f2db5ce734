from typing import Any

from calculations.models import Calculation, Joint
from calculations.services.details import detail_of
from weldqa.errors import InputError
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.records.registry import kind_of
from weldqa.text.language import term, tr


def sheet_document(name: str, sheet: dict[str, Any], **context: Any) -> Document:
    return Document(
        tr("Calculation {name}", name=name), "calculations/print/sheet.html", {"name": name, "sheet": sheet, **context}
    )


@printout(Calculation, term("calculation sheet"))
def calculation_sheet(calculation: Calculation, units: str) -> Document:
    run = calculation.run()
    if run is None or run.refusal:
        cause = run.refusal if run else tr("it has not run yet")
        raise InputError(tr("{calculation} has no result to print: {cause}.", calculation=calculation, cause=cause))
    return sheet_document(str(calculation), run.sheet, record=calculation, run=run, joints=calculation.joints())


@printout(Joint, term("joint detail"))
def joint_detail(joint: Joint, units: str) -> Document:
    context = {"record": joint, "detail": detail_of(joint), "cells": kind_of(joint).display_english(joint)}
    return Document(tr("Joint {joint}", joint=joint), "calculations/print/joint.html", context)
