"""Weld logs, reports and piping files as others write them."""
