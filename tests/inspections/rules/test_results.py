"""What an examination found. The labels are model-labelled."""

from tests.support.facts import DAY, examination, undercut


def test_the_projects_visual_limits_come_before_its_quality_level(records):
    """AWS D1.1, Table 8.1 allows an undercut of 1/32 in, and level C of ISO 5817 one of 0.5 mm."""
    assert records.put(undercut(size=0.6)).set(visual_limits="AWS D1.1 static").verdicts() == []


def test_a_pass_after_dressing_does_not_inherit_the_imperfection(records):
    records.drop("inspections", "VT-1").add(examination(""), examination("", result="reject", date=DAY))
    assert records.put(undercut(report="", size=0.8)).verdicts() == []
