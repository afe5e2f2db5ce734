"""An invented job with something for every table of the project's reports. A seed always gives the same one."""

import random
from datetime import date, timedelta

FIRST_DAY = date(2026, 3, 2)


def varied(job, welds, seed=0, code=""):
    """Numbers repeat on two drawings, names are spelt in two ways, and some records are not there."""
    pick = random.Random(seed).choice
    job.change("project", code=code).change("joints", 0, ndt="RT/UT 40%", hold_time=24)
    job.change("joints", 1, ndt="MT 100%")
    job.add("heats", heat="H2", grade="A335 P11" if code else "S355J2", certificate="MC-2").add("heats", heat="H3")
    job.add("heats", certificate="MC-1B", thickness=20)
    job.add("wps", wps="WPS-2", pwht_temperature="660-700", pwht_time="1 h")
    job.add("deliveries", delivery="DN-1", heat="H1", decision="accepted")
    job.add("deliveries", delivery="DN-2", heat="H3").add("maintenance", equipment="M1", maintained="2026-01-05")
    job.add("stock", stock="PL-1", heat="H1").add("stock", stock="PL-2", heat="H3")
    job.add("stock", stock="OC-1", heat="", offcut_of="PL-2")
    job.add("parts", part="p1", assembly="A2", cut_from="PL-1").add("parts", part="p2", cut_from="OC-1")
    job.add("assemblies", assembly="A1").add("assemblies", assembly="A9")
    job.add("plan", point="1", activity="Final inspection", client="H", each_assembly="yes")
    job.add("releases", released_point="1", party="client", assembly="A1", outcome="released", date=FIRST_DAY, by="C")
    job.add("ncrs", ncr="NCR-1", description="Arc strike", welds="W-2")
    job.add("heat-treatments", pwht="HT-1", held_at="660-700", date="2026-04-01", welds="W-1")
    job.add("inspections", report="UT-0", weld="NOWHERE", method="UT", date="", result="accept")
    for count in range(welds):
        _add_weld(job, pick, number=str(count // 2 + 1), drawing=f"D-{9 + count % 2}")
    return job


def _add_weld(job, pick, number, drawing):
    day = FIRST_DAY + timedelta(pick(range(40)))
    is_made, like, place = pick(range(10)) > 0, pick([0, 0, 1]), {"drawing": drawing}
    cited = {
        "welder": pick(["K1", "k1", "K2", "K1;K3", "K4", ""]),
        "heat_2": pick(["H1", "h2", "H10", "h10", ""]),
        "wps": pick(["WPS-1", "wps-1", "WPS-1", "WPS-2", ""]),
        "batch": pick(["B1", "B1;b7", ""]),
        "assembly": pick(["A1", "a3", "A3", "A10", ""]),
        "part_1": pick(["", "", "p1"]),
    }
    job.add("welds", like, weld=number, date=day if is_made else "", length=pick([500, 250.5]), **place, **cited)
    if not is_made:
        return

    def examine(weld, method, days, **cells):
        job.add("inspections", report=f"{method}-{days}", weld=weld, method=method, date=day + timedelta(days), **cells)

    if pick(range(4)):
        examine(number, "VT", 1, **place)
    method, fate = "MT" if like else pick(["RT", "UT"]), pick(range(16))
    if fate < 2:
        examine(number, method, 3, length_examined=pick(["", 100]), **place)
    elif fate < 4:
        found = {"imperfection": pick(["Porosity", "slag", ""]), "length_rejected": pick([20, 12.5, ""])}
        examine(number, method, 3, result="reject", **found, **place)
    if fate == 3:
        job.add("welds", like, weld=f"{number}R1", date=day + timedelta(5), **place)
        if pick([True, False]):
            examine(f"{number}R1", method, 8, result=pick(["accept", "reject"]), **place)
