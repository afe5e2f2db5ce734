from itertools import combinations

from inspections.reports.traceability import MergedKeys


def test_heats_that_are_cut_and_not_yet_welded_fall_into_their_places_on_every_page():
    every = [f"h{number}" for number in range(7, 13)]
    for unwelded in (*combinations(every, 1), *combinations(every, 3), every):
        merged = MergedKeys([key for key in every if key not in unwelded], unwelded)
        assert list(merged) == every
        for start, stop in combinations(range(8), 2):
            assert merged[start:stop] == every[start:stop]
