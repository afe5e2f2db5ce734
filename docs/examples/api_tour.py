"""From a folder of sheets to a data book, through the API alone.

python api_tour.py http://127.0.0.1:8000 TOKEN path/to/job
"""

import sys
import time
import uuid
from pathlib import Path
from typing import Any

import requests

address, token, folder = sys.argv[1:]


def call(method: str, route: str, **options: Any) -> Any:
    """Send one request. Its idempotency key makes it safe to send again if the answer is lost."""
    headers = {"Authorization": f"Bearer {token}", "Idempotency-Key": str(uuid.uuid4())}
    response = requests.request(method, f"{address}/api/v1/{route}", headers=headers, timeout=300, **options)
    if not response.ok:
        sys.exit(f"{method} {route}: {response.text}")
    return response.json() if "json" in response.headers["Content-Type"] else response.content


def finished(job: Any) -> Any:
    while job["state"] in ("queued", "running"):
        time.sleep(0.3)
        job = call("GET", f"jobs/{job['id']}/")
    return job if job["state"] == "done" else sys.exit("\n".join(job["problems"]))


files = [("files", (path.name, path.read_bytes())) for path in Path(folder).iterdir()]
imported = finished(call("POST", "imports/", files=files))["result"]
number = imported["project"]
project = f"projects/{imported['project_id']}"
for job in call("GET", "jobs/")["results"]:  # its calculations and its audit
    finished(job)

# Plan two more welds like the first, and ask whether its welder may make one.
like = call("GET", "welds/", params={"project": number, "page_size": 1})["results"][0]
same = {name: like[name] for name in ("project", "joint", "thickness", "position", "heat_1", "heat_2")}
weld, _ = call("POST", "welds/bulk/", json=[same | {"number": name} for name in ("X-1", "X-2")])
used = {"wps": like["wps"], "welders": like["welders"][0], "batches": like["batches"][0], "day": like["date"]}
(check,) = call("GET", f"{project}/check/", params={"weld": "X-1", **used})
print("May it be welded?", {row["Link"]: row["May weld"] for row in check["rows"]})

call("POST", f"welds/{weld['id']}/welded/", json=used)
for finding in call("GET", f"{project}/audit/")["findings"]:
    print(finding["subject"], finding["rule"], finding["message"])

book = finished(call("POST", f"{project}/data-book/"))
Path("book.pdf").write_bytes(call("GET", f"jobs/{book['id']}/file/"))
print("book.pdf is", book["result"]["status"])
