"""What an import says when it cannot simply read the files."""

import csv

import pytest
from django.core.files.base import ContentFile

from inspections.audit.summary import Readiness
from inspections.models import Finding, Weld
from tests.support.office import FILES, LOGS
from weldqa.errors import InputError
from weldqa.records.access import SYSTEM, Role
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.importer.refusals import refused_workbook
from weldqa.sheets.models import ImportedSheet
from weldqa.sheets.readers.files import read_grids
from weldqa.sheets.readers.sources import from_paths
from weldqa.web.links import url_of

LOG = "Weld log"


def test_the_browser_never_mentions_a_flag(checked):
    for case in LOGS:
        if "or_says" not in case:
            continue
        name = case["imports"][0][0]
        page = checked((FILES / case["folder"] / name).read_bytes(), name)
        assert " --" not in page.text.partition("<main")[2], case["id"]


def test_an_unread_date_is_a_question_whose_answer_works(checked, submitted):
    page = checked(b"Weld,Welder,When\n1,K1,2026-03-09\n2,K1,2026-03-10")
    ((question, field),) = page.context["form"].questions()
    assert "no column is the date of welding" in question["text"]
    submitted(submitted(page, {field.name: "date"}))
    assert [str(weld.date) for weld in Weld.objects.all()] == ["2026-03-09", "2026-03-10"]


def test_a_column_that_refuses_row_after_row_is_a_question(checked, submitted):
    rows = "".join(f"A,J{number},{number % 2 + 1},K1,x,y,z\n" for number in range(12))
    page = checked(f"Area,Tag,Joint No,Welder,Crew,Bay,Shift\n{rows}".encode())
    ((question, field),) = page.context["form"].questions()
    assert "Joint No: was read as Weld of welds, which refuses 10 of 12 rows" in question["text"]
    submitted(submitted(page, {field.name: "", "column-0-1": "number"}))
    assert Weld.objects.count() == 12


def test_a_header_that_is_repeated_for_the_next_page_loses_no_row(checked, submitted):
    page = "Weld,Thickness,Welder\n{},12,K1\n"
    submitted(checked("".join(page.format(number) for number in "123").encode()))
    assert Weld.objects.count() == 3


@pytest.fixture
def left_out(office):
    office.another(LOG, {"Joint No": "2", "Date Welded": "soon"}).load(skip_refused=True)
    assert (Readiness.stored(office.project).answer, Weld.objects.count()) == ("Not yet", 1)
    assert "refused row 3" in Finding.objects.get().message
    return office


def test_a_row_that_was_left_out_is_no_pass_until_the_sheet_is_mended(left_out):
    left_out.load(skip_refused=True)
    assert Finding.objects.count() == 1
    left_out.set(LOG, {"Date Welded": "2026-09-01"}, row=1).load()
    assert Readiness.stored(left_out.project).answer == "Yes"


@pytest.mark.thorough
def test_a_book_that_is_built_meanwhile_verifies(left_out, pango, tmp_path, run_command):
    assert run_command("databook", "P-1", "-o", tmp_path / "book.pdf")[0] < 2
    status, said = run_command("verify", tmp_path / "book.pdf")
    assert (status, "no longer finds" in said) == (0, False)


def test_or_until_the_workbook_of_refused_rows_is(left_out, tmp_path):
    (grid,) = read_grids("a.xlsx", refused_workbook(left_out.load(skip_refused=True, dry_run=True)))
    with (tmp_path / "mended.csv").open("w", newline="") as file:
        csv.writer(file).writerows(["2026-09-01" if cell == "soon" else cell for cell in row] for row in grid.rows)
    import_job(SYSTEM, from_paths([tmp_path / "mended.csv"]), Options(project="P-1"))
    assert Readiness.stored(left_out.project).answer == "Yes"


def test_or_until_someone_settles_it_with_a_reason(left_out, qa, sign_in):
    address = f"{url_of(ImportedSheet.objects.get(label='Weld log.csv'))}settle/"
    assert sign_in(Role.FOREMAN, "P-1").post(address, {"why": "No weld"}).status_code == 403
    qa.post(address, {"why": "It was a note, and no weld"})
    assert Readiness.stored(left_out.project).answer == "Yes"


def test_subfolders_are_read_and_a_tally_is_passed_over(office):
    (office.write() / "Registers").mkdir()
    (office.folder / "Registers" / "more.csv").write_text("Drawing,Weld,Welder\nISO-2,1,W01")
    (office.folder / "summary.csv").write_text("Welder,Total welds,RT done,Rejected\nW01,40,4,2\nW02,30,3,0")
    assert "summary.csv was not read: it is a tally, and holds no records." in office.load().notes
    assert Weld.objects.count() == 2


@pytest.mark.parametrize(
    ("name", "content", "named"),
    [("log.pdf", b"%PDF-1.7\n", "PDF"), ("log.accdb", b"\0\1\0\0Standard ACE DB\0", "Access")],
)
def test_another_format_is_refused_by_its_name_and_the_files(checked, name, content, named):
    problem = checked(content, name).context["job"].problems[0]
    assert (problem.startswith(name), named in problem) == (True, True)


def test_a_formula_error_in_a_cell_that_is_read_is_refused(office):
    with pytest.raises(InputError, match=r"row 2, column Thk \(mm\).*#REF!"):
        office.set(LOG, {"Thk (mm)": "#REF!"}).load()


def test_too_much_pasted_text_or_too_many_files_gets_a_sentence(qa, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE, settings.DATA_UPLOAD_MAX_NUMBER_FILES = 1000, 2
    assert "as a file" in qa.post("/import/", {"pasted": "1\t2\n" * 1000}).text
    assert "ZIP" in qa.post("/import/", {"files": [ContentFile(b"Weld\n1", f"{n}.csv") for n in range(3)]}).text
