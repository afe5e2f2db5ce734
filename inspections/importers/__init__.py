"""Weld logs, reports and piping files as others write them."""

from inspections.importers import contract, pcf, reports, weld_log

__all__ = ["contract", "pcf", "reports", "weld_log"]
