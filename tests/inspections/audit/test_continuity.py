from inspections.models import Finding, Weld
from weldqa.records.access import SYSTEM
from weldqa.records.changes import make_void


def under_asme(job):
    cells = {"standard": "ASME IX", "designation": "", "process": "GMAW", "type": "BW", "product": "P", "deposit": 12}
    cells |= {"position": "3G", "progression": "up", "backing": "no", "valid_until": "", "F-number": 6}
    return job.drop("welders", 1).change("welders", **cells).change("wps", **{"F-number": 6})


def test_a_weld_in_another_project_keeps_a_us_certificate(job):
    under_asme(job).made("W-3", date="2026-12-01").change("inspections", date="2026-12-02").load()
    lapsed = Finding.objects.filter(rule="welder-not-valid")
    assert [finding.subject for finding in lapsed] == ["W-3"]
    job.change("project", project="P-2").drop("welds", 2).change("welds", 0, date="2026-07-01").load()
    assert not lapsed.all()
    make_void(SYSTEM, Weld.objects.get(date="2026-07-01"), "Never welded")
    assert lapsed.count() == 1
