import gc

from inspections.importers.weld_log import WeldLogDialect
from inspections.models import Examination, FitUp, Pass
from weldqa import spool
from weldqa.records.access import SYSTEM
from weldqa.sheets.importer import lots, review
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths

HEADERS = "Weld,Type,Date,Root welder,Cap welder,Fit-up result,VT result,RT %,RT result"


def test_a_wide_log_is_read_once_whatever_it_implies_and_however_its_lots_fall(db, tmp_path, monkeypatch):
    monkeypatch.setattr(lots, "ROWS", 3)
    monkeypatch.setattr(review, "PAGE", 4)
    monkeypatch.setattr(spool, "BYTES_IN_MEMORY", 100)
    numbers = [f"W-{number}" for number in range(1, 6)]
    lines = [f"{number},BW,2026-01-05,K1,K2,accept,accept,10%,{'accept' * (number == 'W-4')}" for number in numbers]
    (tmp_path / "job").mkdir()
    (tmp_path / "job/welds.csv").write_text("\n".join([HEADERS, *lines]))
    (tmp_path / "job/inspections.csv").write_text("Weld,Method,Result\nW-5,MT,accept\nW-2,MT,accept")
    rows_read, read = [], WeldLogDialect.read

    def counted(dialect, row):
        rows_read.append(row.place.row)
        return read(dialect, row)

    monkeypatch.setattr(WeldLogDialect, "read", counted)
    report = import_job(SYSTEM, from_paths([tmp_path / "job"]), Options(project="P-1", dry_run=True))
    assert rows_read == [2, 3, 4, 5, 6]
    assert [change.name for change in report.review if change.sheet == "welds"] == numbers
    assert report.review.rows["new"] == 5 + 2

    import_job(SYSTEM, from_paths([tmp_path / "job"]), Options(project="P-1"))
    examined = [*((number, "VT") for number in numbers), ("W-4", "RT"), ("W-2", "MT"), ("W-5", "MT")]
    assert sorted(Examination.objects.values_list("weld", "method")) == sorted(examined)
    assert (Pass.objects.count(), FitUp.objects.count()) == (2 * 5, 5)
    assert gc.isenabled()
