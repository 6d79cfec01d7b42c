"""Numbers as they are written for people."""

from __future__ import annotations

import math


def significant(value: float, digits: int) -> float:
    """The nearest value that has so many significant digits."""
    return float(f"{value:.{digits}g}")


def figure(value: float, direction: int = 0, digits: int = 4) -> str:
    """A value to so many significant digits: rounded up (+1), down (-1), or to the nearest."""
    if direction and value:
        step = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
        value = direction * math.ceil(direction * value / step) * step
    return f"{significant(value, digits):g}"
