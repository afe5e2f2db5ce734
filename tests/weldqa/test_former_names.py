"""tests/released holds every released name. These hold the ways in which a program may ask for one."""

import subprocess
import sys
from importlib import import_module

import pytest

from weldqa.moves import MODULES, NAMES
from weldqa.records.fields import Text
from weldqa.records.registry import Kind


def run(program):
    start = "import django; django.setup()\n"
    return subprocess.run([sys.executable, "-c", start + program], capture_output=True, text=True)


def test_every_row_of_the_table_leads_to_something():
    for former, present in MODULES.items():
        package, _, last = former.rpartition(".")
        assert import_module(present)
        assert getattr(import_module(package), last, None) or import_module(former)
    for asked, present in NAMES.items():
        module, _, name = asked.rpartition(".")
        present_module, _, present_name = present.rpartition(".")
        assert getattr(import_module(module), name) is vars(import_module(present_module))[present_name]


def test_a_fresh_program_imports_old_paths_in_every_way_and_gets_the_present_modules():
    done = run("""
from inspections.books import building
from inspections import closing
import inspections.rules.logged
from inspections.maps.marking import Sheet
from weldqa.printing.unsealing import unseal
import inspections.databook.build, inspections.rules.log_rows, weldqa.printing.seal_check
assert building is inspections.databook.build
assert inspections.rules.logged.Weld is inspections.rules.log_rows.WeldRow
assert unseal is weldqa.printing.seal_check.verify_seal
assert (closing.grant.__module__, Sheet.__name__) == ("inspections.services.concessions", "MapPage")
""")
    assert done.returncode == 0, done.stderr


def test_the_table_is_not_loaded_by_weldqa_itself():
    done = run("import sys, django.urls; django.urls.reverse('home'); print('weldqa.moves' in sys.modules)")
    assert done.stdout.strip() == "False", done.stderr


def test_a_name_that_never_was_is_refused_as_usual():
    with pytest.raises(ModuleNotFoundError):
        import_module("inspections.books.no_such_module")
    with pytest.raises(AttributeError, match="no attribute 'Wled'"):
        _ = import_module("inspections.rules.log_rows").Wled


def test_a_subclass_may_override_an_attribute_by_its_released_name():
    class Shouted(Text):
        def write(self, value, units="mm"):
            return super().write(value, units).upper()

    class Gauges(Kind):
        listed, by_hand = ("number",), False

    assert Shouted("Note").display("loud") == "LOUD"
    assert (Gauges.list_display, Gauges.user_editable) == (("number",), False)
