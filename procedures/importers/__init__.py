"""Registers of WPSs and welders, as offices keep them: each row states a range that someone has approved."""
