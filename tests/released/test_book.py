"""A data book that a release sealed verifies by itself. It is of the invented job in that release's archive."""


def test_the_book_is_intact_and_its_records_give_the_same_errors(weldqa, release, expected, expected_errors, errors_in):
    answer = weldqa.json("verify", release / "book.pdf", "--trust", expected["book"]["fingerprint"])
    assert {name: answer[name] for name in expected["book"]} == expected["book"]
    # A book by other rules is intact even if its records cannot be read, so that is asked apart.
    assert answer["audit"], answer["notes"]
    assert errors_in(answer["audit"]) == expected_errors
