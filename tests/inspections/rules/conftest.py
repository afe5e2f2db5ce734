import pytest

from tests.support.facts import JobFacts


@pytest.fixture
def records():
    """A sound job as the rules' own dataclasses, with no database. `tests.support.facts` builds what is put in it."""
    return JobFacts()
