"""Logs as they are kept. Pipe sizes are those of ASME B36.10M, Table 1."""

from pathlib import Path

import pytest

from inspections.audit.judgement import judge
from tests.support.workbooks import as_xlsx, changed
from weldqa.errors import InputError
from weldqa.records.registry import KINDS
from weldqa.records.verification import verify

FILES = Path(__file__).parent / "files"


def stored(slug, names):
    kind = KINDS[slug]
    return ["|".join(kind.columns[name].text(record) for name in names.split()) for record in kind.records()]


def test_a_piping_log(import_text):
    import_text("Project,Units\nP-1,in", "project.csv")
    for expected in ({"created welds": 6, "created inspections": 3, "created joints": 1}, {}):
        assert changed(import_text((FILES / "piping-log.csv").read_bytes(), "piping-log.csv")) == expected
    assert stored("welds", "number type diameter thickness welders date") == [
        "1|BW|2.375|0.154|A-11|2026-03-02",
        "2|FW|1.315|0.179|A-11|2026-03-02",
        "3|BW|6.625|0.28|B-22;A-11|2026-03-13",
        "3R1|BW|6.625|0.28|b-22|2026-03-17",
        "4|FW|1.9|0.2||",
        "5|FW|1.05|0.154||",
    ]
    assert stored("inspections", "weld method result") == ["1|RT|accept", "3|RT|reject", "3R1|RT|accept"]
    assert stored("joints", "name ndt") == ["CS1 BW RT 5%|RT 5%"]
    assert KINDS["welds"].records()[0].extra == {"SPEC": "CS1", "Base Metal": "C/S", "X-RAY %": "0.05"}


def test_a_pcf_gives_planned_welds_and_leaves_made_ones_alone(import_text):
    pcf = (FILES / "line.pcf").read_bytes()
    import_text(pcf, "line.pcf")
    assert stored("welds", "number drawing diameter date") == [f"{n}|4-CW-1001|114.3|" for n in "1234"]
    assert [weld.extra["Made in"] for weld in KINDS["welds"].records()] == ["shop", "site", "field fit", "shop"]
    import_text("Weld,Welder,Date\n1,K1,2026-03-02")
    assert changed(import_text(pcf, "line.pcf")) == {}


@pytest.mark.parametrize(
    ("text", "names", "expected"),
    [
        ("JOINT NO,DN,CED.\n1,50,40\n2,100,Sch 10S", "diameter thickness", ["60.325|3.9116", "114.3|3.048"]),
        ("Weld,PIPE SIZE\n1,50\n2,150", "diameter", ["60.325", "168.275"]),
        ("Weld,DIA INCH,SCH,Thk\n1,20,STD,10", "diameter thickness", ["508|10"]),
        ("Weld,Diameter\n1,NPS 2 Sch 80\n2,50", "diameter thickness", ["60.325|5.5372", "50|"]),
        ('Weld,Thk ("),Dia (in)\n1,0.5,2', "thickness diameter", ["12.7|60.325"]),
        ("Weld,Date (yy/mm/dd)\n1,26/03/12", "date", ["2026-03-12"]),
        ("Weld,Welder,Stamp\n1,A name,K2\nPrepared by:,A name,", "number welders", ["1|K2"]),
        ("Weld,WELDING TYPE,JOINT TYPE\n1,GTAW,BW", "type", ["BW"]),
        ("Drawing No,,Client,Acme\nWeld,Welder\n1,K1", "drawing", [""]),
        ("Drawing: D1\nWeld,Welder\n1,K1\nDrawing: D2\nWeld,Welder\n1,K2", "drawing welders", ["D1|K1", "D2|K2"]),
        ("Weld,Weld Size\n1,1/4", "diameter", [""]),
        ("Weld,WELDING TYPE\n1,SW\n2,FW", "type", ["", ""]),
        ("Weld,BW / F / RING\n1,BW\n2,F\n3,RING\n4,SW", "type", ["BW", "FW", "", "FW"]),
        ("Weld,LINE NO.,TEST PACK NO,PIPE SPOOL\n1,L1,T1,S1\n1,L2,T1,S2", "drawing assembly", ["L1|T1", "L2|T1"]),
        ("Стык,Дата сварки\n1,12 марта 2026 г.\n2,1.4.26", "date", ["2026-03-12", "2026-04-01"]),
        ("Weld,Date (dd/mm/yyyy)\n1,03/02/2026", "date", ["2026-02-03"]),
        ("Weld,Date,VT date\n1,03/02/2026,\n2,03/14/2026,15/03/2026", "date", ["2026-03-02", "2026-03-14"]),
        ("Weld,Welder 1,Welder 2\n1,K1,K2 + K3", "welders", ["K1;K2;K3"]),
        ("Weld,Position\n1,3G down\n2,PA (1G)", "position", ["PG", "PA"]),
        ("Naht-Nr.,Dicke\nWeld No.,Thickness\n,[in]\n1,1/2", "number thickness", ["1|12.7"]),
        ("Weld,Painting,\n,Date,Colour\n1,2026-03-02,red\n", "date", [""]),
        ("No.,Weld,Welder\n1,W1,K1\n2,,\n3,W3,\n,Total welds: 1,", "number", ["W1"]),
        ("Drawing: D7,Date: 2026-05-01\n\nWeld,Welder\n1,K1", "drawing date", ["D7|"]),
    ],
)
def test_welds_as_others_write_them(import_text, text, names, expected):
    import_text(text)
    assert stored("welds", names) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Weld,Pipe size\n1,20\n2,40", "column Pipe size: could be in inches or DN"),
        ("Weld,NPS,Sch\n1,2,45", "column Sch: '45' is not a schedule of NPS 2"),
        ("Weld,X-RAY %\n1,1", "1% or 100%"),
        ("Weld,X-RAY %\n1,0.05\n2,100", "a fraction in a column of percentages"),
        ("Weld,Thk\n1,12/20", "a fraction of a millimetre"),
        ("Weld,NDE Type,NDE Result,NDE Type,NDE Result\n1,RT,ACC,UT,REJ", "seems to reject welds"),
        ("Weld,NDE Result\n1,REJ", "column NDE Result: does not say by which method"),
        ("Weld,RES VIS\n1,maybe", "column RES VIS: 'maybe' is not accept or reject"),
        ("Weld,Date Welded\n1,26-03-13", "column Date Welded: '26-03-13' could have the year first"),
        ("Weld;Thickness;Length\n1;3,6;1.250", "has a point, where the other decimals have commas"),
    ],
)
def test_what_cannot_be_told_is_asked(import_text, text, cause):
    with pytest.raises(InputError, match=cause):
        import_text(text)


def test_three_rows_of_headers_with_welders_by_pass_and_examinations(import_text):
    import_text(
        """Weld log,,,,,,,,,
        JOINT NO,FIT UP,,WELDING,,,VIS,,RT,DATE OF PWHT
        ,DATE,RES,DATE,SOLDADOR,,DATE,RES,,
        ,,,,RAIZ,RELLENO,,,,
        1,1.3.26,ACC,2.3.26,K1,K2,3.3.26,OK,REJ,4.3.26""",
        "log.csv",
    )
    assert stored("welds", "date welders") == ["2026-03-02|K1;K2"]
    assert stored("passes", "stage welders") == ["fill|K2", "root|K1"]
    assert stored("inspections", "method date result") == ["RT||reject", "VT|2026-03-03|accept"]
    assert stored("fit-ups", "date result") + stored("heat-treatments", "date welds") == [
        "2026-03-01|accept",
        "2026-03-04|1",
    ]


def test_a_workbook_of_one_sheet_for_each_report(import_text):
    def report(n):
        title = [["Radiographic examination"], ["Report No:", f"R/{n}", "Date: 13.03.2026"], ["Examiner", "Q1"], []]
        return [*title, ["Weld No", "Welder", "Thickness", "Result"], [f"W{n}", "K1", "12", "Acc"]]

    assert changed(import_text(as_xlsx({f"S{n}": report(n) for n in range(40)}), "a.xlsx")) == {
        "created inspections": 40
    }
    assert stored("inspections", "report weld method date inspector")[7] == "R/7|W7|RT|2026-03-13|Q1"


@pytest.mark.parametrize(("typed", "cause"), [("С10", "look-alike"), ("C 10", "spacing"), ("C1O", "the letter O")])
def test_a_look_alike_is_offered_and_not_made_twice(import_text, typed, cause):
    import_text("Weld\nC10")
    with pytest.raises(InputError, match=f"{typed} differs from the known C10 only by {cause}"):
        import_text(f"Weld,Welder\n{typed},K1")
    assert changed(import_text(f"Weld,Welder\n{typed},K1", look_alikes="same")) == {"updated welds": 1}
    import_text(f"Weld,Method\n{typed},VT", "inspections.csv", matches={typed: "same"})
    assert stored("inspections", "weld") == stored("welds", "number") == ["C10"]
    assert changed(import_text(f"Weld\n{typed}", look_alikes="different")) == {"created welds": 1}


def test_any_header_can_be_mapped_by_hand(import_text):
    text = "Tag,Sheet,Page,Welder\n1,D1,2,nobody"
    import_text(text, "a.csv", renamed={"tag": "Weld", "Sheet": "Drawing", "Page": "Drawing", "Welder": ""})
    assert stored("welds", "number drawing welders") == ["1|D1 2|"]
    with pytest.raises(InputError, match="Sheet that can be read as Drowing"):
        import_text(text, renamed={"Tag": "Weld", "Sheet": "Drowing"})


def test_a_row_is_left_out_whole_and_a_rejection_never(import_text):
    text = "Weld,Thickness,VT result\n1,12,ok\n2,thick,{}"
    summary = import_text(text.format("ok"), skip_refused=True)
    assert (changed(summary), summary["refused_rows"]) == ({"created welds": 1, "created inspections": 1}, 1)
    for verdict in ("REJ", "R - LOF"):
        with pytest.raises(InputError, match="row 3: must be mended and cannot be left out"):
            import_text(text.format(verdict), skip_refused=True)


@pytest.mark.parametrize(
    "text",
    [
        "Report No: RT-7\nWeld No,Welder,Accept,Reject\n2,K9,,X",
        "Report No: RT-6\nWeld No,Result\n1,ACC\nReport No: RT-7\nWeld No,Result\n2,REJ",
        "Стык;Дата сварки;Клеймо;Заключение РК\n2;02.03.2026;9AB1;брак",
    ],
)
def test_a_rejection_is_read_however_it_is_written(import_text, text):
    import_text(text, "a.csv")
    assert stored("inspections", "weld method result")[-1] == "2|RT|reject"


def test_a_later_log_corrects_passes_and_extent_but_no_rejection(import_text):
    log = "Weld,Type,Root welder,Cap welder,X-ray %,RT report,RT result\n1,BW,{},RT-7,{}"
    import_text(log.format("K1,K2,5%", "REJ"))
    import_text(log.format("K3,K3,100%", "REJ"))
    assert stored("passes", "welders") + stored("welds", "joint") == ["K3", "K3", "BW RT 100%"]
    with pytest.raises(InputError, match="would overwrite the rejection RT-7 of 1"):
        import_text(log.format("K3,K3,100%", "ACC"))


def test_a_projects_own_suffixes_close_a_rejection(job):
    job.change("inspections", 0, result="reject").made("W-1RW").change("inspections", 2, result="accept")
    job.change("welds", 2, date="2026-03-11").change("inspections", 2, date="2026-03-12")
    assert job.verdicts() == ["W-1 error rejection-open"]
    job.change("project", **{"cut-out suffix": "RW"}).load()
    assert (job.verdicts(), verify().problems) == ([], [])
    assert [chain.entry.weld.remedy for chain in judge(job.project, {"w-1"}).chains] == ["", "cut-out"]
