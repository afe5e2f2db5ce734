"""An invented procedure test that passes, as its form takes it."""

from tests.support.invented import WIRE

PQR = {
    "number": "PQR-9", "standard": "ISO 15614-1", "edition": "2017", "date": "2026-02-02", "processes": "135",
    "type": "BW", "product": "P", "grade": "S355J2", "thickness": "12", "position": "PF", "layers": "ml",
    "backing": "ss nb", "fillers": WIRE, "preheat": "60", "interpass": "180", "heats": "H1", "batches": "B1",
    "machines": "M1", "welders": "K1", "preparation": "single-v", "gap": "3", "angle": "60", "root_face": "1",
}  # fmt: skip
RUN = {"process": "135", "size": "1.2", "polarity": "DC+", "volts": "20", "speed": "120", "gas": "M21-ArC-18"}
RUNS = [RUN | {"number": "1", "amps": "125"}, RUN | {"number": "2-4", "amps": "200"}]  # 1 and 1.6 kJ/mm
TESTS = [
    *({"test": test, "result": "pass"} for test in ("visual", "MT", "RT", "macro")),
    {"test": "cross-weld tensile", "values": "530;528"},
    {"test": "side bend", "values": "0;0;1;0"},
    {"test": "hardness", "values": "180;260"},
    *({"test": "Charpy", "location": at, "values": "80;90;85", "temperature": "-20"} for at in ("weld", "HAZ")),
]


def grid(slug, rows):
    return {
        f"{slug}-{number}-{name}": text for number, row in enumerate(rows) for name, text in (row | {"pk": ""}).items()
    }


def form(runs=RUNS, tests=TESTS, **cells):
    return PQR | {"units": "mm"} | cells | grid("pqr-runs", runs) | grid("pqr-tests", tests)
