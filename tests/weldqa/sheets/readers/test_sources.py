import io
import unicodedata
import zipfile

import pytest

from calculations.models import Calculation
from weldqa.sheets.models import SheetCopy
from weldqa.sheets.readers.archives import unpack
from weldqa.sheets.readers.sources import from_paths, side_by_side

TYPED = "Träger é.toml"
ON_MACOS = unicodedata.normalize("NFD", TYPED)


def in_folder(files, folder):
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return from_paths([folder / name for name in files])


def uploaded(files, folder):
    return side_by_side((name, content.__bytes__) for name, content in files.items())


class Unmarked(zipfile.ZipInfo):
    """As Archive Utility writes a name: in UTF-8, and without the flag that says so."""

    def _encodeFilenameFlags(self):
        return self.filename.encode(), self.flag_bits


def zipped(files, folder):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            archive.writestr(Unmarked(f"job/{name}"), content)
    return unpack(*side_by_side([("job.zip", stream.getvalue)])).sources


@pytest.mark.parametrize("route", [in_folder, uploaded, zipped])
@pytest.mark.parametrize(("stored", "cited"), [(ON_MACOS, TYPED), (TYPED, ON_MACOS)])
def test_a_file_is_found_however_the_accents_in_its_name_are_stored(route, stored, cited, tmp_path):
    sources = {source.name: source for source in route({"joints.csv": b"", stored: b"found"}, tmp_path)}
    assert set(sources) == {"joints.csv", TYPED}
    found = sources["joints.csv"].beside(cited)
    assert (found.name, found.read()) == (TYPED, b"found")
    assert sources["joints.csv"].beside("Trager e.toml") is None
    assert Calculation(files=(f"{stored} abc",)).hash_of_file(cited) == "abc"


def test_a_sheet_follows_its_last_copy_that_was_kept_under_a_decomposed_name(import_text):
    name = "Nähte.csv"
    import_text("Weld,Thickness\nW-1,8\nW-2,8\nW-3,8", name, kind="welds")
    SheetCopy.objects.update(label=unicodedata.normalize("NFD", name))
    summary = import_text("Weld,Thickness\nW-1,8", unicodedata.normalize("NFD", name), kind="welds")
    assert summary["rows"]["removed"] == 2
    assert [copy.label for copy in SheetCopy.objects.all()] == [name]
