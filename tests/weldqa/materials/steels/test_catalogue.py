from weldqa.materials.steels.catalogue import Catalogue


def test_names_that_look_alike_keep_their_own_strengths():
    """ISO 2560 system B and system A; EN 10149-2 and EN 10025-4."""
    assert [Catalogue().filler(name).tensile for name in ("E55", "E 55 18", "E 55 4 1NiMo B")] == [550, 550, 610]
    assert [Catalogue().steel(name).tensile for name in ("S355MC", "S355M")] == [430, 470]
