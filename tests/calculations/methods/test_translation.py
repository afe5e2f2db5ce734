"""A translation changes the words of an answer, and nothing that a program reads."""

import json
import subprocess
import sys

from calculations.methods.run import calculate

# The language is fixed on import, so it takes a process of its own. Every message becomes the same word.
IN_ANOTHER_LANGUAGE = """
import json, re, sys, types
from weldqa import language

def gettext(text):
    return " ".join(["Wort", *re.findall("{.*?}", text)])

language.LANGUAGE, language.catalogue = "de", lambda: types.SimpleNamespace(gettext=gettext)
from calculations.methods.run import calculate

json.dump([calculate(each).whole() for each in json.load(sys.stdin)], sys.stdout)
"""
CODE = {"code": "en1993-1-8", "steel": "S355J2"}
GIRDER = {"shear": 9e5, "flange_area": 6000, "lever": 400, "inertia": 3e9, "web_thickness": 12, "flange_thickness": 20}
QUESTIONS = ("cold_formed", "serious", "through_thickness", "restrained", "accessible", "balanced", "machined")
DEFINITIONS = {
    "weld-group": CODE | {"pattern": "box", "width": 80, "depth": 120, "leg": 4, "loads": [{"force": [0, 9e5]}]},
    "girder-shear": CODE | GIRDER | {"continuous": True},
    "balanced-welds": CODE | {"force": 2e5, "width": 100, "offset": 30, "leg": 6},
    "sn-damage": {
        "code": "en1993-1-9", "joint_detail": "cruciform-fillet", "thickness": 20, "leg": 8, "spectrum": [[60, 1e6]],
    },
    "shell-joint": {
        "weld": "double-fillet", "thickness": 10, "allowable": 200, "throat": 4, "normal": [1, 0, 0],
        "nodes": [{"id": 1, "top": {"xx": 120}, "bottom": {"xx": -40}}],
    },
    "preheat": {"cet": 0.35, "thickness": 30, "hydrogen": 5, "heat_input": 1.5, "category": "B", "preheat": 40},
    "design-review": dict.fromkeys(QUESTIONS, "yes")
    | {"tensile_stress": 200, "fy": 355, "thickness": 30, "service_temperature": -20},
}  # fmt: skip


def for_programs(sheet):
    checks = [(check["name"], check["utilisation"], check["holds"]) for check in sheet["checks"]]
    return [sheet["verdict"], sheet["governing"], sheet["results"], sheet["premises"], list(sheet["answers"]), checks]


def test_a_translation_changes_no_verdict_number_or_name_of_a_check():
    definitions = [{"method": method, "units": "mm"} | keys for method, keys in DEFINITIONS.items()]
    output = subprocess.check_output(
        [sys.executable, "-c", IN_ANOTHER_LANGUAGE], input=json.dumps(definitions), text=True
    )
    for definition, translated in zip(definitions, json.loads(output), strict=True):
        assert translated["title"] == "Wort"
        assert for_programs(translated) == for_programs(json.loads(json.dumps(calculate(definition).whole())))
