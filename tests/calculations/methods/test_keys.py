import pytest

from calculations.methods.keys import keys_of
from calculations.methods.run import METHODS, method_named


def test_the_manual_names_every_key(pytestconfig):
    manual = " ".join(path.read_text(encoding="utf-8") for path in (pytestconfig.rootpath / "docs").glob("*.md"))
    names = {name for method in METHODS for name in (method, *keys_of(method_named(method).INPUTS))}
    assert sorted(name for name in names if f"`{name}`" not in manual) == []


@pytest.mark.parametrize("method", METHODS)
def test_every_key_has_a_title_that_can_be_translated(method):
    inputs = method_named(method).INPUTS
    assert [name for name in keys_of(inputs) if not inputs.model_fields[name].title] == []
