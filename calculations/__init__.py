"""Joints and their design calculations."""

import weldqa  # noqa: F401  so that the paths of earlier releases can be imported
