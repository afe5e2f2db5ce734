"""Weld logs, reports and piping files as others write them."""

from inspections.dialects import pcf, reports, weld_log

__all__ = ["pcf", "reports", "weld_log"]
