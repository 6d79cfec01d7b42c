"""Numbers as people type them: with a unit, as a fraction, or as a ratio."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from .keys import Key

_POUND_FORCE, _KILOGRAM_FORCE = 4.4482216152605, 9.80665


class Quantity(NamedTuple):
    """`factors` holds each spelling of a unit, as `bare_unit` leaves it, with its size in cyclogen's own."""

    name: str
    unit: str
    factors: dict[str, float]


def _spelled(*units: tuple[str, float]) -> dict[str, float]:
    return {spelling: factor for spellings, factor in units for spelling in spellings.split()}


LENGTH = Quantity(
    "a length",
    "mm",
    _spelled(
        ("mm millimetre millimetres millimeter millimeters мм", 1),
        ("cm см", 10),
        ("m", 1000),
        ("um micron microns", 1e-3),
        ("in inch inches \" '' ″ ”", 25.4),
        ("thou mil mils", 0.0254),
    ),
)
_TORQUE = Quantity(
    "a torque",
    "N·m",
    _spelled(
        ("nm нм", 1),
        ("knm", 1e3),
        ("ncm", 0.01),
        ("nmm mnm", 1e-3),
        ("kgfm kgm", _KILOGRAM_FORCE),
        ("kgfcm kgcm", _KILOGRAM_FORCE / 100),
        ("lbfft ftlbf lbft ftlb ftlbs lbsft", 0.3048 * _POUND_FORCE),
        ("lbfin inlbf lbin inlb inlbs lbsin", 0.0254 * _POUND_FORCE),
        ("ozin inoz ozfin", 0.0254 * _POUND_FORCE / 16),
    ),
)
# By the ending of a key's name.
_BY_ENDING = {
    "_nm": _TORQUE,
    "_rpm": Quantity(
        "a speed",
        "rpm",
        _spelled(("rpm 1/min /min r/min rev/min min1 об/мин", 1), ("hz rps rev/s 1/s", 60), ("rad/s", 30 / math.pi)),
    ),
    "_n": Quantity("a force", "N", _spelled(("n", 1), ("kn", 1e3), ("kgf", _KILOGRAM_FORCE), ("lbf", _POUND_FORCE))),
    "_kn": Quantity(
        "a force", "kN", _spelled(("kn", 1), ("n", 1e-3), ("kgf", _KILOGRAM_FORCE / 1e3), ("lbf", _POUND_FORCE / 1e3))
    ),
    "_deg": Quantity("an angle", "degrees", _spelled(("° deg degree degrees", 1), ("rad", 180 / math.pi))),
    "_arcmin": Quantity("an angle", "arcmin", _spelled(("arcmin ' ′", 1), ("° deg", 60), ("arcsec", 1 / 60))),
    "_mpa": Quantity(
        "a stress", "MPa", _spelled(("mpa n/mm2 n/mm²", 1), ("gpa", 1e3), ("ksi", 6.894757), ("psi", 6.894757e-3))
    ),
    "_gpa": Quantity("a modulus", "GPa", _spelled(("gpa", 1), ("mpa n/mm2 n/mm²", 1e-3), ("ksi", 6.894757e-3))),
    "_um": Quantity("a length", "µm", {spelling: 1e3 * factor for spelling, factor in LENGTH.factors.items()}),
    "_hours": Quantity("a time", "hours", _spelled(("h hr hrs hour hours", 1))),
    "_h": Quantity("a time", "hours", _spelled(("h hr hrs hour hours", 1))),
    "_percent": Quantity("a share", "per cent", _spelled(("% percent", 1))),
    "_c": Quantity("a temperature", "°C", _spelled(("°c c degc", 1))),
    "_cst": Quantity("a viscosity", "cSt", _spelled(("cst mm2/s mm²/s", 1))),
    "_kg_m3": Quantity("a density", "kg/m³", _spelled(("kg/m3 kg/m³", 1), ("g/cm3 g/cm³ g/cc", 1e3))),
    "_mm_min": Quantity(
        "a feed", "mm/min", _spelled(("mm/min", 1), ("mm/s", 60), ("m/min", 1e3), ("ipm in/min", 25.4))
    ),
}

_DECIMAL = r"(?:\d[\d '\u00a0\u202f]*[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?"
_FRACTION = re.compile(
    r"(?P<sign>[+-]?)(?:(?P<whole>\d{1,9})[ -])?(?P<over>\d{1,9}) ?/ ?(?P<under>[1-9]\d{0,8})(?P<unit>\D.*|)"
)
_WITH_UNIT = re.compile(rf"(?P<number>[+-]?{_DECIMAL})(?P<unit>.*)", re.ASCII | re.DOTALL)
_RATIO = re.compile(r"1 ?: ?(?P<after>[\d.]+)|(?P<before>[\d.]+) ?: ?1")
_VULGAR = str.maketrans({"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"})
_SIGNS = str.maketrans({"\u2212": "-", "\u2013": "-", "µ": "u", "μ": "u"})


def quantity_of(key: Key) -> Quantity | None:
    if key.is_length:
        return LENGTH
    return next((quantity for ending, quantity in _BY_ENDING.items() if key.name.endswith(ending)), None)


def bare_unit(unit: str) -> str:
    return re.sub(r"[\s.·⋅*^-]", "", unit)


def split_unit(typed: str) -> tuple[str, str] | None:
    """The number, still as text, and the unit after it. A fraction or a ratio comes back as a decimal."""
    text = typed.translate(_VULGAR).translate(_SIGNS).strip().lower().lstrip("ø⌀ ")[:100]
    if ratio := _RATIO.fullmatch(text):
        return ratio["before"] or ratio["after"], ":1"
    if fraction := _FRACTION.fullmatch(text):
        value = int(fraction["whole"] or 0) + int(fraction["over"]) / int(fraction["under"])
        return f"{fraction['sign']}{value:.17e}", bare_unit(fraction["unit"])
    per_time = re.fullmatch(r"(.*\d) (1/(?:min|s))", text)  # its 1 is no digit of the number
    match = _WITH_UNIT.fullmatch(per_time[1] if per_time else text)
    if match is None:
        return None
    number = match["number"].rstrip(" '\u00a0\u202f")
    return number, per_time[2] if per_time else bare_unit(match["number"][len(number) :] + match["unit"])
