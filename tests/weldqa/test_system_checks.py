"""Each of weldqa's system checks, made to fire by the mistake that it is there for."""

import pytest
from django.core import checks
from django.core.management import call_command
from django.core.management.base import SystemCheckError

from inspections.kinds.log import Welds
from inspections.models import Weld
from weldqa.jobs import queue
from weldqa.jobs.models import Job
from weldqa.printing.printouts import PRINTOUTS, printout
from weldqa.records import fields, registry
from weldqa.records.registry import KINDS, kind_of, register
from weldqa.registration import PAGE_CHECKS, RECORD_CHECKS
from weldqa.sheets.mapping.base_dialect import DIALECTS
from weldqa.sheets.mapping.dialects import Dialect, dialect
from weldqa.signing.documents import SIGNABLES, Signable, signable
from weldqa.web.actions import ACTIONS, Action, action
from weldqa.web.pages import PANELS, panel
from weldqa.web.reports import REPORTS, ReportPage, report


@pytest.fixture(autouse=True)
def registries_restored():
    dictionaries = [KINDS, registry._BY_MODEL, queue.TASKS, queue.QUEUE_OF, PRINTOUTS, DIALECTS, SIGNABLES]
    lists = [registry.DECLARED_KINDS, queue.DECLARED_TASKS, ACTIONS, PANELS, REPORTS]
    saved = [(live, dict(live)) for live in dictionaries] + [(live, list(live)) for live in lists]
    yield
    for live, contents in saved:
        live.clear()
        (live.update if isinstance(contents, dict) else live.extend)(contents)


def errors():
    return [str(error) for error in checks.run_checks(tags=[RECORD_CHECKS, PAGE_CHECKS])]


def assert_only_error(*words):
    (error,) = errors()
    assert [word for word in words if word not in error] == [], error


def test_weldqa_itself_passes_its_own_checks_and_those_of_django(capsys):
    call_command("check", fail_level="WARNING")
    assert "no issues" in capsys.readouterr().out


def test_two_kinds_with_one_slug():
    register(type("Gauges", (type(KINDS["maintenance"]),), {"slug": "calibrations", "sheet": ""}))
    assert any("(records.E001) The slug 'calibrations'" in error and "Gauges" in error for error in errors())


def test_two_kinds_with_one_sheet(monkeypatch):
    monkeypatch.setattr(KINDS["maintenance"], "sheet", "welds")
    assert_only_error("records.E002", "'welds'", "inspections.kinds.log.Welds")


def test_two_kinds_of_one_model():
    register(type("Seams", (Welds,), {"slug": "seams", "sheet": ""}))
    assert_only_error("records.E003", "inspections.weld", "Seams")


def test_a_subclass_may_take_the_place_of_a_kind():
    place = list(KINDS).index("welds")
    shorter = register(type("ShorterWelds", (Welds,), {"list_display": ("number",)}))
    assert errors() == []
    assert type(KINDS["welds"]) is type(kind_of(Weld)) is shorter
    assert list(KINDS).index("welds") == place


def test_a_record_with_no_kind():
    registry.DECLARED_KINDS.remove(KINDS.pop("maintenance"))
    assert_only_error("records.E004", "equipment.Maintenance")


@pytest.mark.parametrize(
    ("attribute", "value"),
    [
        *[(name, ("nubmer",)) for name in ("fields", "later_fields", "list_display", "filters", "on_label", "key")],
        *[(name, ("nubmer",)) for name in ("qualifiers", "particulars", "by_action", "never_copied", "fixed")],
        *[(name, ("nubmer",)) for name in ("open_when_issued", "no_future_dates")],
        *[(name, "nubmer") for name in ("owner", "part_of", "groups_by")],
        ("fields", ("project.nubmer",)),
        ("fields", ("nubmer.number",)),
        ("groups", {"Weld": "number nubmer"}),
        ("named_like", {"nubmer": ("welds", "number")}),
        ("named_like", {"drawing": ("welds", "nubmer")}),
    ],
)
def test_a_misspelt_field_name(attribute, value):
    register(type("Misspelt", (Welds,), {attribute: value}))
    assert_only_error("records.E005", "Misspelt", f"`{attribute}`", "nubmer")


@pytest.mark.parametrize("name", ["wps", "welders"])
def test_a_citation_of_no_kind(monkeypatch, name):
    field = Weld._meta.get_field(name)
    monkeypatch.setattr(getattr(field, "item", field), "cites", "wleders")
    assert f"inspections.Weld.{name}: (records.E006) It cites 'wleders', and no Kind has that slug." in errors()


def test_two_tasks_with_one_name():
    queue.task("audit")(lambda job, progress: {})
    assert_only_error("jobs.E001", "'audit'", "inspections.tasks.run_audit")


def test_two_reports_with_one_slug():
    report(type("SecondLog", (ReportPage,), {"slug": "weld-log"}))
    assert_only_error("web.E001", "'weld-log'", "SecondLog")


def test_two_actions_with_one_slug_on_one_model():
    action(type("AssignAgain", (Action,), {"model": Weld, "slug": "assign"}))
    assert_only_error("web.E002", "inspections.Weld/assign", "AssignAgain")


def test_a_panel_with_no_template():
    panel(Weld, template="inspections/chian.html")(lambda request, weld: {})
    assert_only_error("web.E004", "inspections/chian.html")


def test_a_question_that_cites_no_kind():
    report(type("Asking", (ReportPage,), {"slug": "asking", "fields": {"who": fields.Citation("Who", "wleders")}}))
    assert_only_error("web.E005", "Asking.who", "'wleders'")


@pytest.mark.parametrize(
    ("decorator", "base", "check_id"),
    [(action, Action, "web.E003"), (dialect, Dialect, "sheets.E001"), (signable, Signable, "signing.E001")],
)
def test_a_declaration_for_a_model_with_no_kind(decorator, base, check_id):
    decorator(type("ForJobs", (base,), {"model": Job, "slug": "poke"}))
    assert_only_error(check_id, "ForJobs", "Job, which has no Kind")


def test_a_printout_for_a_model_with_no_kind():
    printout(Job, "ticket")(lambda job, units: None)
    assert_only_error("printing.E001", "Job, which has no Kind")


@pytest.mark.parametrize("command", [["check"], ["serve", "--no-worker"], ["worker"]])
def test_these_commands_stop_at_a_fault(command):
    queue.task("audit")(lambda job, progress: {})
    with pytest.raises(SystemCheckError, match=r"jobs\.E001"):
        call_command(*command)
