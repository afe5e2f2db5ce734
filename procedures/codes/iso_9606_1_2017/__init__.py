"""ISO 9606-1:2012 (EN ISO 9606-1:2017): qualification of welders for steels."""

ISO_9606_1 = "ISO 9606-1"
