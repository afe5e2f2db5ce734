from copy import deepcopy

import pytest


@pytest.fixture
def judged_side_by_side(job):
    """Imports many variants of a weld at once, and gives each one's findings as severity and rule.

    It takes a table that has, for each name, the variant and what is expected of it.
    A variant has a weld W-# like W-1, with a visual examination VT-#. `weld` and `visual` change their cells. Any other
    key is a sheet, and adds a row to it, or a list of rows, like the invented job's first. `#` stands for the
    variant's own number. Findings about anything else that bears that number count as the variant's.
    """

    def add(sheet, sound_rows, number, cells):
        sound = sound_rows[0] if sound_rows else {}
        job.sheets.setdefault(sheet, []).append(dict(sound))
        job.change(sheet, -1, **{header: str(text).replace("#", number) for header, text in cells.items()})

    def judge(cases):
        variants = {name: variant for name, (variant, _) in cases.items()}
        sound, numbers = deepcopy(job.sheets), {str(number): name for number, name in enumerate(variants, 101)}
        for number, name in numbers.items():
            sheets = dict(variants[name])
            add("welds", sound["welds"], number, {"weld": "W-#"} | sheets.pop("weld", {}))
            add(
                "inspections",
                sound["inspections"],
                number,
                {"report": "VT-#", "weld": "W-#"} | sheets.pop("visual", {}),
            )
            for sheet, rows in sheets.items():
                for cells in rows if isinstance(rows, list) else [rows]:
                    add(sheet, sound.get(sheet), number, cells)
        found = {name: [] for name in variants}
        for finding in job.findings():
            name = numbers.get(finding.subject[-3:], finding.subject)
            found.setdefault(name, []).append(f"{finding.severity} {finding.rule}")
        return found

    return judge
