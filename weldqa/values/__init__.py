"""Dates, quantities, sizes, verdicts and the checks that compare them. Plain Python."""
