import pytest

from tests.support.office import Office


@pytest.fixture
def office(db, tmp_path):
    """A piping office's registers and one sound weld, not yet imported."""
    return Office(tmp_path / "office")
