"""Welds, their examinations, the audit and the data book."""

import weldqa  # noqa: F401  so that the paths of earlier releases can be imported
