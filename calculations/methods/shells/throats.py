"""Weaver's three welds: the stress on the throat, and the throat for a stress."""

import numpy as np

from calculations.methods.geometry import Array
from calculations.methods.shells.inputs import DOUBLE_FILLET, DOUBLE_GROOVE, SINGLE

# The area and the section modulus, per length of joint.
FORMULAS = {
    DOUBLE_FILLET: ("2 × {tw}", "{tw} × {tb}"),
    DOUBLE_GROOVE: ("2 × {tw}", "4 × {tw}^3 / (3 × {tb}) − 2 × {tw}² + {tw} × {tb}"),
    SINGLE: ("{tw}", "{tw}² / 6"),
}


def section(weld: str, throat: Array, plate: float) -> tuple[Array, Array]:
    if weld == SINGLE:
        return throat, throat**2 / 6
    if weld == DOUBLE_GROOVE:
        return 2 * throat, 4 * throat**3 / (3 * plate) - 2 * throat**2 + throat * plate
    return 2 * throat, throat * plate


def throat_stress(weld: str, throat: Array | float, plate: float, normal: Array, moment: Array, shear: Array) -> Array:
    """The stress on the throat. Force and bending add, as they always do on one side of the joint."""
    area, modulus = section(weld, np.asarray(throat, dtype=float), plate)
    stress: Array = np.hypot(np.abs(normal) / area + np.abs(moment) / modulus, shear / area)
    return stress


def throat_for(weld: str, allowed: float, plate: float, normal: Array, moment: Array, shear: Array) -> Array:
    """The throat at which the stress is `allowed`. The stress falls as the throat grows, so bisection finds it."""
    if weld == DOUBLE_FILLET:
        return throat_stress(weld, 1.0, plate, normal, moment, shear) / allowed
    low = np.full(np.shape(normal), plate * 1e-9)
    high = np.full(np.shape(normal), plate * 1e12)
    for _ in range(48):
        middle = np.sqrt(low * high)
        enough = throat_stress(weld, middle, plate, normal, moment, shear) <= allowed
        low = np.where(enough, low, middle)
        high = np.where(enough, middle, high)
    return high
