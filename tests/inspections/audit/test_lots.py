"""A progressive lot is counted in few totals, and is judged from them as from its welds."""

import random
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

from inspections.audit.lots import LotWeld, amounts_in_lot, as_counted, lot_welds, samples_of, summaries
from inspections.rules.extent import ExtentSample, joint_findings
from inspections.rules.facts import Extent
from inspections.rules.tracers import First
from tests.support.facts import JobFacts


def test_counting_welders_and_days_apart_changes_no_finding_and_no_sample():
    project = JobFacts().project()
    key, joint = next(iter(project.joints.items()))
    joint = replace(joint, extents=(Extent("RT", Decimal(5)), Extent("PT", Decimal(100))))
    project = replace(project, joints={key: joint}, every_welder_sampled=True)
    whys = set()
    for seed in range(12):
        pick, welds = random.Random(seed).choice, Counter()
        for number in range(150):
            day = f"2026-03-{pick(range(10, 28))}"
            firsts = [First("PT", day, "")]
            if day < "2026-03-20" and not pick(range(5)):
                firsts.append(First("RT", day, "" if pick(range(8)) else f"W-{number}"))
            methods = tuple(first.method for first in firsts)
            welds[LotWeld(ExtentSample(key, True, methods, (f"k{pick(range(4))}",), tuple(firsts), day), ())] += 1

        totals = defaultdict(Counter)
        for weld, count in welds.items():
            for total, name in amounts_in_lot(as_counted(weld, joint, is_progressive=True)):
                totals[total][name] += count
        counted = lot_welds(totals.items())
        assert len(totals) < len(welds) / 2
        assert list(joint_findings(project, samples_of(counted))) == list(joint_findings(project, samples_of(welds)))
        assert summaries(project, counted) == summaries(project, welds)
        whys |= {(bool(due.welder), bool(due.since)) for due in summaries(project, welds)[0].samples_due}
    assert {(True, False), (False, True)} <= whys  # both tracers and an outgrown sample came up
