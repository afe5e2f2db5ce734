import pytest

from weldqa.sheets.mapping.glossary import words_of


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("IsoNo", "drawing no"),
        ("RepairVT", "repair vt"),
        ("NDERpt", "ndt report"),
        ("Date Appr.", "date approved"),
        ("Dickenbereich", "thickness range"),
        ("Yield MPa", "yield mpa"),
        ("PQRs", "pqrs"),
    ],
)
def test_the_words_of_a_header(header, words):
    assert words_of(header) == set(words.split())
