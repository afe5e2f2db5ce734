"""Builders of invented data. This is the only part of `tests` that a test may import, and it holds no tests."""
