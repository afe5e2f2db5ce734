from tests.support.codes import Welder, passing


def test_iso_14732_has_no_ranges_of_size_and_goes_by_the_process_group():
    operator, piece = Welder("ISO 14732", "mm"), {"process": "135", "deposit": 5, "mechanisation": "mechanised"}
    weld = {"thickness": 80, "position": "PE", "mechanisations": ("mechanised",)}
    assert passing(operator, "process", ["136", "121"], piece, **weld) == ["136"]
    tracked = piece | {"aids": ("joint tracking",)}
    assert operator(tracked, process="135", **weld) == {"aids": "broken"}
    assert operator(piece, process="135", **weld | {"mechanisations": ("manual",)}) == {"mechanisation": "broken"}
