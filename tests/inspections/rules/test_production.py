"""Heat treatment. The labels are model-labelled."""

from tests.support.facts import heated, pqrs, span, treatment, wps


def test_heat_treatment_is_judged_by_its_chart(records):
    records.put(*pqrs(pwht=heated(span(600), 2)), wps(pwht=heated(span(580, 620), 2)))
    assert records.verdicts() == ["W-1 error pwht", "W-2 error pwht"]

    stated = {"temperature": span(590, 610), "hours": 2}
    assert records.put(treatment(**stated)).verdicts() == ["W-1 warning pwht", "W-2 warning pwht"]
    held = ((0, 20), (3, 590), (5, 610), (9, 100))
    assert records.put(treatment(**stated, log=held)).verdicts() == []
    dipped = ((0, 20), (3, 590), (4, 570), (5, 610))
    assert records.put(treatment(**stated, log=dipped)).verdicts() == ["W-1 error pwht", "W-2 error pwht"]
