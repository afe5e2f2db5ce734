from typing import get_args

from calculations.methods.codes.basis import KEYS_OF_CODE, Basis, CodeName
from calculations.methods.codes.registry import CODES


def test_the_form_and_the_codes_agree_on_the_keys_that_each_code_takes():
    assert {name: code.keys for name, code in CODES.items()} == KEYS_OF_CODE
    assert set(get_args(CodeName)) == set(CODES)


def test_a_code_leaves_the_keys_of_other_codes_idle():
    idle = Basis.idle({"code": "iiw"})
    assert {"beta_w", "gamma_m2", "cycles"} <= idle
    assert not idle & {"allowable", "beta", "steel"}


def test_no_key_is_idle_until_a_code_is_chosen():
    assert Basis.idle({}) == set()
