"""Django's system checks of the panels, actions and reports."""

from typing import Any

from django.core import checks
from django.template import TemplateDoesNotExist
from django.template.loader import get_template

from weldqa.records.system_checks import duplicates, name_of, unknown_citations, without_kind
from weldqa.registration import PAGE_CHECKS
from weldqa.web.actions import ACTIONS
from weldqa.web.pages import PANELS
from weldqa.web.reports import REPORTS


@checks.register(PAGE_CHECKS)
def check_reports(**_: Any) -> list[checks.Error]:
    return duplicates("report", [(report.slug, report) for report in REPORTS], "web.E001")


@checks.register(PAGE_CHECKS)
def check_actions(**_: Any) -> list[checks.Error]:
    claims = [(f"{action.model._meta.label}/{action.slug}", action) for action in ACTIONS]
    return [
        *duplicates("action", claims, "web.E002"),
        *without_kind([(action.model, action) for action in ACTIONS], "web.E003"),
    ]


@checks.register(PAGE_CHECKS)
def check_panels(**_: Any) -> list[checks.Error]:
    errors = []
    for panel in PANELS:
        try:
            get_template(panel.template)
        except TemplateDoesNotExist:
            message = f"Its template {panel.template!r} does not exist."
            errors.append(checks.Error(message, obj=name_of(panel.context), id="web.E004"))
    return errors


@checks.register(PAGE_CHECKS)
def check_questions(**_: Any) -> list[checks.Error]:
    asked = [(name_of(action), action.fields) for action in ACTIONS]
    asked += [(name_of(report), {**report.fields, **report.button_fields}) for report in REPORTS]
    fields = [(f"{owner}.{name}", field) for owner, questions in asked for name, field in questions.items()]
    return unknown_citations(fields, "web.E005")
