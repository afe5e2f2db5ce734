import pytest

from weldqa.errors import InputError
from weldqa.text.encodings import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert decode("Träger, 20 °C".encode(encoding), "a.csv")[0] == "Träger, 20 °C"


def test_a_file_that_is_not_text_is_refused():
    with pytest.raises(InputError, match=r"a\.csv.*not a text file"):
        decode(b"some text, then a\0 byte", "a.csv")


@pytest.mark.parametrize(
    ("text", "encodings"),
    [("Schweißer;Prüfer;Größe", "cp1252 cp850 mac_roman"), ("Стык;Дата сварки;КЛЕЙМО", "cp1251 cp866 koi8_r")],
)
def test_a_few_letters_tell_the_encoding(text, encodings):
    assert {decode(text.encode(encoding), "a.csv")[0] for encoding in encodings.split()} == {text}
