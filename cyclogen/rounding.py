"""Numbers as they are written for people."""

from __future__ import annotations

import math


def figure(value: float, direction: int = 0, digits: int = 4) -> str:
    """A value to so many significant digits: rounded up (+1), down (-1), or to the nearest."""
    if direction and value:
        step = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
        value = direction * math.ceil(direction * value / step) * step
    return f"{float(f'{value:.{digits}g}'):g}"
