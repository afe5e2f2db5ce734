import pytest

from weldqa.records.access import SYSTEM
from weldqa.sheets.importer.pipeline import Options, import_job
from weldqa.sheets.readers.sources import from_paths


@pytest.fixture
def import_text(db, tmp_path):
    def run(text, name="welds.csv", encoding="utf-8", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return import_job(SYSTEM, from_paths([tmp_path / name]), Options(**{"project": "P-1"} | options)).summary()

    return run
