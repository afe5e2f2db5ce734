"""What is registered, and in what order, in a program that has only set Django up."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from weldqa.former_names import PACKAGES
from weldqa.printing.printouts import PRINTOUTS
from weldqa.records.registry import KINDS
from weldqa.registration import is_registered
from weldqa.web.actions import ACTIONS
from weldqa.web.pages import PANELS
from weldqa.web.reports import REPORTS

ROOT = Path(__file__).parents[2]
HEAVY = ["celery", "django_tables2", "numpy", "openpyxl", "pint", "pyhanko", "rest_framework.views", "weasyprint"]
REGISTERING = re.compile(
    r"^@?(register|action|report|panel|topic|printout|signable|dialect|task|on_change|suggests_contract|receiver"
    r"|checks\.register)(\(|$)|^(STATUSES|FORM_VIEWS|PROJECT_PAGES|READERS|DAILY)(\[|\.| \|=)",
    re.MULTILINE,
)

# An app as it would have been written for the first release.
OTHER_APP = {
    "__init__": "",
    "models": """
from weldqa.projects.models import CompanyRecord
from weldqa.records import fields
class Gauge(CompanyRecord):
    number = fields.Name("Gauge", required=True)
""",
    "kinds": """
from gauges.models import Gauge
from inspections.models import Weld
from weldqa.records.registry import Kind, kind_of, register
@register
class Gauges(Kind):
    model, slug, writers = Gauge, "gauges", kind_of(Weld).writers
    fields = key = listed = ("number",)
""",
    "dialects": """
from gauges.models import Gauge
from weldqa.sheets.dialects import Dialect, dialect
dialect(type("GaugeSheet", (Dialect,), {"model": Gauge}))
""",
    "signables": """
from gauges.models import Gauge
from weldqa.signing.documents import Signable, signable
signable(type("SignedGauge", (Signable,), {"model": Gauge, "document": "gauge"}))
""",
    "tasks": "from weldqa.jobs.queue import task\ntask('gauge')(lambda job, progress: {})",
    "printouts": """
from gauges.models import Gauge
from weldqa.printing.printouts import printout
printout(Gauge, "tag")(lambda gauge, units: None)
""",
    "pages": """
from gauges.models import Gauge
from weldqa.web.actions import Action, action
@action
class Zero(Action):
    model, slug, title = Gauge, "zero", "Zero"
""",
    "agenda": "from weldqa.web.agenda import topic\n@topic(9)\ndef gauges_due(user): ...",
}

PROGRAM = f"""
import json, sys, django
django.setup()
heavy = [name for name in {HEAVY} if name in sys.modules]
import procedures.views.actions, inspections.views.maps, inspections.reports.progress, inspections.reports.welders
from weldqa.jobs.queue import TASKS
from weldqa.printing.printouts import PRINTOUTS
from weldqa.records.registry import KINDS
from weldqa.sheets.mapping.base_dialect import DIALECTS
from weldqa.signing.documents import SIGNABLES
from weldqa.web.actions import ACTIONS
from weldqa.web.agenda import TOPICS
from weldqa.web.pages import PANELS
from weldqa.web.reports import REPORTS
print(json.dumps(dict(
    heavy=heavy,
    kinds=list(KINDS),
    tasks=list(TASKS),
    signables=list(SIGNABLES),
    dialects=[model.__name__ for model in DIALECTS],
    printouts={{model.__name__: list(forms) for model, forms in PRINTOUTS.items()}},
    actions=[[action.model.__name__, action.slug] for action in ACTIONS],
    panels=[panel.context.__name__ for panel in PANELS],
    reports=[report.slug for report in REPORTS],
    topics=[topic.table.__name__ for topic in TOPICS],
    has_urls="weldqa.urls" in sys.modules,
)))
"""


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    """By a program with another app installed, which imports some pages backwards and never loads the URLs."""
    folder = tmp_path_factory.mktemp("other")
    (folder / "gauges").mkdir()
    for module, source in OTHER_APP.items():
        (folder / "gauges" / f"{module}.py").write_text(source)
    (folder / "with_gauges.py").write_text("from tests.settings import *\nINSTALLED_APPS += ['gauges']")
    variables = {"DJANGO_SETTINGS_MODULE": "with_gauges", "PYTHONPATH": os.pathsep.join([str(ROOT), str(folder)])}
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True, env=os.environ | variables)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_setting_up_imports_no_heavy_library(found):
    assert found["heavy"] == []


def test_nothing_depends_on_the_urls_or_on_the_order_of_imports(found):
    assert not found["has_urls"]
    assert found["kinds"] == [*KINDS, "gauges"]
    assert found["reports"] == [report.slug for report in REPORTS]
    assert found["panels"] == [panel.context.__name__ for panel in PANELS]
    ours = [[action.model.__name__, action.slug] for action in ACTIONS]
    assert [action for action in found["actions"] if action[0] != "Gauge"] == ours
    assert found["printouts"] == {model.__name__: list(forms) for model, forms in PRINTOUTS.items()} | {
        "Gauge": ["tag"]
    }


def test_another_app_is_found_by_the_released_names_of_its_modules(found):
    assert "gauge" in found["tasks"]
    assert "Gauge" in found["dialects"]
    assert "gauges.gauge" in found["signables"]
    assert [slug for model, slug in found["actions"] if model == "Gauge"] == ["zero", "send"]
    assert found["topics"][-1] == "gauges_due"


def test_every_module_that_registers_something_is_named_by_its_app():
    paths = [path for package in PACKAGES for path in (ROOT / package).rglob("*.py") if path.name != "urls.py"]
    registering = [path for path in paths if REGISTERING.search(path.read_text(encoding="utf-8"))]
    modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in registering]
    assert "inspections.kinds.log" in modules
    assert [module for module in modules if not is_registered(module)] == []
