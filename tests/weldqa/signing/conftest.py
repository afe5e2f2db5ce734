import pytest

from tests.support import signers


@pytest.fixture
def state_of(db):
    """`state_of(sign_off)` gives its state as it is stored now."""
    return signers.state_of
