"""ISO 15614-1:2017+A1:2019: qualification of welding procedures for steels. `single` and `combined` are level 2."""

ISO_15614_1 = "ISO 15614-1"
LEVEL_1 = f"{ISO_15614_1} level 1"
