"""A shielding gas's composition, however it is written."""

import re
from decimal import Decimal

GASES = {"ar": "Ar", "co2": "CO2", "c": "CO2", "he": "He", "o2": "O2", "o": "O2", "h2": "H2", "h": "H2", "n2": "N2"}
GASES |= {"n": "N2", "argon": "Ar", "helium": "He"}
GAS = "|".join(sorted(GASES, key=len, reverse=True))
SHARE = r"\d+(?:[.,]\d+)?"


def composition(gas: str) -> dict[str, Decimal] | None:
    """Each gas's per cent in `82% Ar + 18% CO2`, `Ar 18CO2` or `M21-ArC-18`, or None if the text gives none."""
    text = re.sub(r"^(iso 14175\W*)?([imcrnoz]\d\d?\W+)?", "", gas.lower().replace("₂", "2").strip())
    text = {"c1": "co2", "i1": "ar", "i2": "he"}.get(text, text)
    if match := re.fullmatch(rf"((?:{GAS})+)-({SHARE}(?:/{SHARE})*)", text):
        names, shares = re.findall(GAS, match[1]), ["", *match[2].split("/")]
        pairs = list(zip(shares, names, strict=True)) if len(names) == len(shares) else []
    else:
        part = rf"({SHARE})? ?%? ?({GAS})[\s+/,-]*"
        pairs = re.findall(part, text) if re.fullmatch(f"(?:{part})+", text) else []
    shares_by_gas = {GASES[name]: Decimal(share.replace(",", ".") or 0) for share, name in pairs}
    rest, balance = 100 - sum(shares_by_gas.values()), [name for name, share in shares_by_gas.items() if not share]
    if not pairs or len(balance) > 1 or rest < 0 or (rest and not balance):
        return None
    return shares_by_gas | dict.fromkeys(balance, Decimal(rest))
