import pytest

from weldqa.signing.cases import cases_of


@pytest.fixture
def state_of(db):
    """`state_of(sign_off)` gives its state as it is stored now."""

    def state(sign_off):
        sign_off.refresh_from_db()
        return cases_of([sign_off])[0].state

    return state
