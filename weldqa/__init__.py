"""Quality records for welded fabrication, checked weld by weld."""

from weldqa import former_names

__version__ = "0.5.0"

former_names.install()
