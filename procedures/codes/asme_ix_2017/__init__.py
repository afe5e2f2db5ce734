"""ASME BPVC Section IX, 2017: procedures and welders."""

ASME_IX = "ASME IX"
