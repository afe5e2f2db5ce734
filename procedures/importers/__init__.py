"""Registers of WPSs and welders, as offices keep them: each row states a range that someone has approved."""

from procedures.importers import welders, wps

__all__ = ["welders", "wps"]
