"""Weld maps: a drawing with a marker for each weld."""
