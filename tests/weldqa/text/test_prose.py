from weldqa.text.prose import natural


def test_numbers_in_names_sort_by_value():
    assert sorted(["W-10", "W-9", "w-100", "W-9R1"], key=natural) == ["W-9", "W-9R1", "W-10", "w-100"]
