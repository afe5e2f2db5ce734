"""Finds what other people's apps offer, by the names of their modules."""
