"""An invented EN 10168 certificate, in the shapes that the schema's versions give."""

import json

ELEMENTS = ["Mn", "Si", "P", "S", "Cr", "Mo", "V", "Ni", "Cu", "Al", "N", "Nb", "Ti", "B", "Sn", "As", "Co", "W", "Zr"]


def certificate(carbon=0.15, listed=False):
    shares = [("C", carbon), *((element, 1.4 if element == "Mn" else 0.002) for element in ELEMENTS)]
    inspection = {
        "C00": "H7",
        "C03": "-20",
        "TensileTest": {"C11": {"Value": 401.5, "Unit": "MPa"}, "C12": {"Value": 540, "Unit": "N/mm2"}},
        "NotchedBarImpactTest": {"C42": [{"Value": joules, "Unit": "J"} for joules in (90, 100, 110)]},
        "ChemicalComposition": {f"C{71 + n}": {"Symbol": s, "Actual": share} for n, (s, share) in enumerate(shares)},
    }
    product = {"B02": {"SteelDesignation": ["Own name", "S355J2"]}, "B09": {"Form": "Plate", "Thickness": 12}}
    whole = {
        "CommercialTransaction": {"A02": "Inspection certificate 3.1", "A03": "MC-7"},
        "ProductDescription": product,
    }
    return json.dumps({"Certificate": whole | {"Inspection": [inspection] if listed else inspection}})


def with_certificate(job, text):
    job.files["mill.json"] = text
    return job.change("welds", 0, heat_1="H7")
