"""Quality records for welded fabrication, checked weld by weld."""

__version__ = "0.2.0"
