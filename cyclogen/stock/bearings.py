"""Rolling bearings: those in stock, and any other by the name that it is sold under or by its sizes."""

from __future__ import annotations

import functools
import math
import re
from typing import Literal, NamedTuple

from ..rounding import significant

Kind = Literal["ball", "roller", "needle", "cup", "crossed"]

# A rolling element's diameter, as a share of the bearing's section: in a needle bearing or a drawn cup, and in others.
NEEDLE_SHARES = {"needle": 0.35, "cup": 0.75}
ELEMENT_SHARE = 0.55
# From one rolling element to the next along the pitch circle, in their diameters.
ROLLER_SPACING = 1.35
BALL_SPACING = 1.7
# The part of a bearing's width that its rollers leave free, in mm; but they fill at least half.
ROLLER_END_ROOM = 4
# The factors before the formulas of ISO 281 (dynamic) and ISO 76 (static), for sizes in mm and ratings in N.
ROLLER_DYNAMIC_FACTOR = 88
ROLLER_STATIC_FACTOR = 44
BALL_DYNAMIC_FACTOR = 1.3 * 52
BALL_STATIC_FACTOR = 14
# The share of an estimated rating that is relied on, since the bearing's inner sizes are not known.
ROLLER_DERATING = 0.7
BALL_DERATING = 0.5
# Smaller sizes are not taken for a bearing's, in mm: its bore or width, and its outside less its bore.
MIN_SIZE = 1
MIN_OUTSIDE_OVER_BORE = 1.5


class Bearing(NamedTuple):
    """ISO 15 boundary sizes, in mm. Where makers' ratings differ, these are the lower."""

    name: str
    bore: float
    outer: float
    width: float
    dynamic_kn: float
    static_kn: float
    kind: Kind = "ball"
    is_estimated: bool = False
    iso_name: str = ""  # if it is sold under another

    @property
    def has_rollers(self) -> bool:
        return self.kind != "ball"

    @property
    def takes_thrust(self) -> bool:
        return self.kind in ("ball", "crossed")

    @property
    def has_needles(self) -> bool:
        return self.kind in ("needle", "cup")

    @property
    def pitch_diameter(self) -> float:
        return (self.outer + self.bore) / 2

    @property
    def section(self) -> float:
        """The radial height from bore to outside, in mm."""
        return (self.outer - self.bore) / 2

    def __str__(self) -> str:
        sizes = f"{self.bore:g}×{self.outer:g}×{self.width:g}"
        if re.match(r"[\d.]+x", self.name):
            return sizes
        if self.iso_name:
            return f"{self.name.upper()} ({self.iso_name}, {sizes})"
        return f"{self.name.upper()} ({sizes})"


def rolling_elements(bearing: Bearing) -> tuple[float, float]:
    """Their diameter in mm and their number, in the usual proportions. The number is not rounded."""
    diameter = NEEDLE_SHARES.get(bearing.kind, ELEMENT_SHARE) * bearing.section
    spacing = ROLLER_SPACING if bearing.has_rollers else BALL_SPACING
    return diameter, math.pi * bearing.pitch_diameter / (spacing * diameter)


def estimated(bearing: Bearing) -> Bearing:
    """With the ratings of ISO 281 and ISO 76 for those proportions, less a share for not knowing them."""
    diameter, count = rolling_elements(bearing)
    if bearing.has_rollers:
        length = max(bearing.width - ROLLER_END_ROOM, bearing.width / 2)
        dynamic_n = ROLLER_DYNAMIC_FACTOR * length ** (7 / 9) * count**0.75 * diameter ** (29 / 27)
        static_n = ROLLER_STATIC_FACTOR * (1 - diameter / bearing.pitch_diameter) * count * length * diameter
        derating = ROLLER_DERATING
    else:
        dynamic_n = BALL_DYNAMIC_FACTOR * count ** (2 / 3) * diameter**1.8
        static_n = BALL_STATIC_FACTOR * count * diameter**2
        derating = BALL_DERATING
    return bearing._replace(
        dynamic_kn=_rounded_kn(derating * dynamic_n), static_kn=_rounded_kn(derating * static_n), is_estimated=True
    )


def _rounded_kn(force_n: float) -> float:
    return significant(force_n / 1e3, 2)


def _table(rows: str) -> dict[str, Bearing]:
    """A row is a name, bore, outside and width and, where they are known, C and C0 in kN."""
    kinds: dict[str, Kind] = {"na": "needle", "nu": "roller", "hk": "cup", "ra": "crossed", "cr": "crossed"}
    bearings = {}
    for row in rows.strip().replace("\n", ";").split(";"):
        name, *numbers = row.split()
        bore, outer, width, *ratings = map(float, numbers)
        bearing = Bearing(name, bore, outer, width, dynamic_kn=0.0, static_kn=0.0, kind=kinds.get(name[:2], "ball"))
        if ratings:
            bearings[name] = bearing._replace(dynamic_kn=ratings[0], static_kn=ratings[1])
        else:
            bearings[name] = estimated(bearing)
    return bearings


# Those that cyclogen chooses among.
BEARINGS = _table("""
683 3 7 2 .31 .11; 623 3 10 4 .54 .18; 684 4 9 2.5 .423 .116; 624 4 13 5 .94 .29; 685 5 11 3 .468 .143
625 5 16 5 1.1 .38; 686 6 13 3.5 .715 .224; 626 6 19 6 2.3 .95; 687 7 14 3.5 .78 .26; 688 8 16 4 .819 .3
608 8 22 7 3.4 1.4; 689 9 17 4 .871 .34
61700 10 15 3 .85 .43; 61701 12 18 4 .92 .53; 61702 15 21 4 .94 .58; 61703 17 23 4 1 .66
61704 20 27 4 1 .72; 61705 25 32 4 1.1 .84; 61706 30 37 4 1.1 .95
61800 10 19 5 1.7 .83; 61801 12 21 5 1.7 .91; 61802 15 24 5 1.9 1.1; 61803 17 26 5 2 1.3
61804 20 32 7 4 2.3; 61805 25 37 7 4.3 2.6; 61806 30 42 7 4.5 2.9; 61807 35 47 7 4.4 3.3
61808 40 52 7 4.5 3.7; 61809 45 58 7 6.6 6.1; 61810 50 65 7 6.2 5.8; 61811 55 72 9 9 8.8
61812 60 78 10 11.9 11.4; 61814 70 90 10 12.4 13.2; 61816 80 100 10 12.7 11.2; 61818 90 115 13 19.5 17
61820 100 125 13 17.8 18.3; 61824 120 150 16 29 28; 61828 140 175 18 39 46; 61832 160 200 20 49 64
61836 180 225 22 62 78; 61840 200 250 24 76 102
61900 10 22 6 2.7 1.3; 61901 12 24 6 2.9 1.5; 61902 15 28 7 4.3 2.2; 61903 17 30 7 4.6 2.5
61904 20 37 9 6.4 3.6; 61905 25 42 9 7 4.3; 61906 30 47 9 7.3 4.5; 61907 35 55 10 10.8 7.8
61908 40 62 12 13.8 10; 61910 50 72 12 14.6 11.8
6000 10 26 8 4.7 2; 6001 12 28 8 5.4 2.4; 6002 15 32 9 5.8 2.8; 6003 17 35 10 6.4 3.2; 6004 20 42 12 9.9 5
6005 25 47 12 11.9 6.5; 6006 30 55 13 13.8 8.3; 6007 35 62 14 16.8 10.2; 6008 40 68 15 17.8 11
6010 50 80 16 22.9 15.6; 6012 60 95 18 30.7 23.2; 6014 70 110 20 39.7 31; 6016 80 125 22 49 40
6200 10 30 9 5.4 2.4; 6201 12 32 10 7.3 3.1; 6202 15 35 11 8 3.7; 6203 17 40 12 9.9 4.7; 6204 20 47 14 13.5 6.5
6205 25 52 15 14.8 7.8; 6206 30 62 16 20 11.2; 6208 40 80 18 32 19; 6210 50 90 20 37 23
na4900 10 22 13 8.8 10.4; na4901 12 24 13 9.9 12.2; na4902 15 28 13 11.2 15.3; na4903 17 30 13 11.4 16.3
na4904 20 37 17 21.6 28; na4905 25 42 17 24.2 34.5; na4906 30 47 17 25.5 39; na4907 35 55 20 31.9 54
na4908 40 62 22 42.9 71; na4910 50 72 22 47.3 85; na4912 60 85 25 60.5 114
nu202 15 35 11 12.5 10.2; nu203 17 40 12 17.2 14.3; nu204 20 47 14 25 22; nu205 25 52 15 28.6 27
nu206 30 62 16 44 36.5; nu207 35 72 17 56 48; nu208 40 80 18 62 53; nu210 50 90 20 73 69
nu212 60 110 22 108 102; nu214 70 125 24 137 137; nu216 80 140 26 160 166; nu220 100 180 34 285 305
""")
# Those that it takes only when they are named.
_NAMED = _table("""
61707 35 44 5; 61708 40 50 6; 61709 45 55 6; 61710 50 62 6; 61711 55 68 7; 61712 60 75 7; 61713 65 80 7
61714 70 85 7; 61715 75 90 7; 61716 80 95 7
61813 65 85 10; 61815 75 95 10; 61817 85 110 13; 61819 95 120 13; 61821 105 130 13; 61822 110 140 16
61826 130 165 18; 61830 150 190 20; 61834 170 215 22; 61838 190 240 24; 61909 45 68 12; 61911 55 80 13; 61912 60 85 13
693 3 8 3; 694 4 11 4; 695 5 13 4; 696 6 15 5; 698 8 19 6; 604 4 12 4; 605 5 14 5; 606 6 17 6; 607 7 19 6
mr52 2 5 2; mr63 3 6 2; mr74 4 7 2; mr83 3 8 2.5; mr84 4 8 2; mr85 5 8 2; mr95 5 9 2.5; mr105 5 10 3; mr106 6 10 2.5
mr117 7 11 2.5; mr126 6 12 3; mr128 8 12 2.5; mr137 7 13 3; mr148 8 14 3.5
hk0306 3 6.5 6; hk0408 4 8 8; hk0509 5 9 9; hk0608 6 10 8; hk0609 6 10 9; hk0709 7 11 9; hk0808 8 12 8; hk0810 8 12 10
hk0910 9 13 10; hk1010 10 14 10; hk1012 10 14 12; hk1015 10 14 15; hk1210 12 16 10; hk1212 12 18 12; hk1312 13 19 12
hk1412 14 20 12; hk1512 15 21 12; hk1516 15 21 16; hk1522 15 21 22; hk1612 16 22 12; hk1616 16 22 16; hk1622 16 22 22
hk1712 17 23 12; hk1812 18 24 12; hk1816 18 24 16; hk2010 20 26 10; hk2012 20 26 12; hk2016 20 26 16; hk2020 20 26 20
hk2210 22 28 10; hk2212 22 28 12; hk2216 22 28 16; hk2512 25 32 12; hk2516 25 32 16; hk2520 25 32 20; hk2816 28 35 16
hk3012 30 37 12; hk3016 30 37 16; hk3020 30 37 20; hk3512 35 42 12; hk3516 35 42 16; hk3520 35 42 20; hk4012 40 47 12
hk4016 40 47 16; hk4020 40 47 20; hk4516 45 52 16; hk4520 45 52 20; hk5020 50 58 20; hk5025 50 58 25
ra5008 50 66 8; ra6008 60 76 8; ra7008 70 86 8; ra8008 80 96 8; ra9008 90 106 8; ra10008 100 116 8
crbh208 20 36 8; crbh258 25 41 8; crbh3010 30 55 10; crbh3510 35 60 10; crbh4010 40 65 10; crbh4510 45 70 10
crbh5013 50 80 13; crbh6013 60 90 13; crbh7013 70 100 13; crbh8016 80 120 16
""")
KNOWN = BEARINGS | _NAMED
# The smallest bearings are wider with shields or seals.
_SEALED_WIDTHS = {
    "683": 3, "684": 4, "685": 5, "686": 5, "687": 5, "688": 5, "689": 5, "693": 4, "61700": 4, "mr52": 2.5,
    "mr63": 2.5, "mr74": 2.5, "mr83": 3, "mr84": 3, "mr85": 2.5, "mr95": 3, "mr105": 4, "mr106": 3, "mr117": 3,
    "mr126": 4, "mr128": 3.5, "mr137": 4, "mr148": 4,
}  # fmt: skip

_NUMBER = r"\d{1,4}(?:\.\d{1,4})?"
_RATING = re.compile(rf"[ ,;]+(c0?) ?= ?({_NUMBER})(?: ?kn)?")
_SIZES = re.compile(rf"({_NUMBER}) ?[x×*] ?({_NUMBER}) ?[x×*] ?({_NUMBER})(?: ?mm)?")
_SEALS = r"2?rs[1hlr]?|2?rz|zz|2?z|ddu|llu|llb|vv|uu"
_AS_SOLD = re.compile(rf"(?P<letters>[a-z]*)[ _-]?(?P<digits>\d+?)(?P<seals>[ _-]?(?:{_SEALS}))?(?:[ /-]?c[2-5])?")


def sealed(bearing: Bearing, suffix: str = "-2rs") -> Bearing:
    """The same bearing with seals or shields, which make the smallest ones wider."""
    return bearing._replace(name=bearing.name + suffix, width=_SEALED_WIDTHS.get(bearing.name, bearing.width))


@functools.lru_cache(maxsize=1024)
def bearing_named(text: str) -> Bearing:
    """From "6802-2RS", "HK1522" or "65x85x10", which "C=11.9 C0=11.5" may follow. Raises ValueError for any other."""
    text = text.strip().lower()
    ratings = {name: float(value) for name, value in _RATING.findall(text)}
    name = _RATING.sub("", text)
    sizes = _SIZES.fullmatch(name)
    bearing = _by_sizes(*map(float, sizes.groups())) if sizes else _as_sold(name)
    if not all(ratings.values()):
        raise ValueError("has a rating of 0")
    has_both_ratings = "c" in ratings and "c0" in ratings
    return bearing._replace(
        dynamic_kn=ratings.get("c", bearing.dynamic_kn),
        static_kn=ratings.get("c0", bearing.static_kn),
        is_estimated=bearing.is_estimated and not has_both_ratings,
    )


def _as_sold(name: str) -> Bearing:
    if match := _AS_SOLD.fullmatch(name):
        seals = match["seals"] or ""
        # In "68022rs" the 2 belongs to the seals, and in "6802rs" to the number.
        for number in (match["digits"], match["digits"] + seals[:1]):
            trade_name = match["letters"] + number
            iso_name = re.sub(r"^6([789]\d\d)$", r"61\1", trade_name)
            if iso_name in KNOWN:
                bearing = sealed(KNOWN[iso_name]) if seals else KNOWN[iso_name]
                return bearing._replace(
                    name=re.sub(r"[ /_]", "-", name), iso_name="" if iso_name == trade_name else iso_name
                )
    raise ValueError('is not a known bearing; give its bore, outside and width in mm, in the form "BORExOUTSIDExWIDTH"')


def _ball_bearings() -> list[Bearing]:
    return [bearing for bearing in KNOWN.values() if not bearing.has_rollers]


def _by_sizes(bore: float, outer: float, width: float) -> Bearing:
    if not (bore >= MIN_SIZE and outer >= bore + MIN_OUTSIDE_OVER_BORE and width >= MIN_SIZE):
        raise ValueError("is not a bore, a larger outside and a width, in mm")
    for open_bearing in _ball_bearings():
        for bearing in (open_bearing, sealed(open_bearing)):
            if (bearing.bore, bearing.outer, bearing.width) == (bore, outer, width):
                return bearing
    return estimated(Bearing(f"{bore:g}x{outer:g}x{width:g}", bore, outer, width, dynamic_kn=0, static_kn=0))


def as_roller(bore: float, outer: float, span: float) -> Bearing | None:
    """The shielded ball bearing of these diameters whose stack covers a span with the least to spare. All in mm."""
    candidates = [
        sealed(bearing, "zz")
        for bearing in _ball_bearings()
        if math.dist((bearing.bore, bearing.outer), (bore, outer)) < 1e-6
    ]
    return min(candidates, key=lambda bearing: bearing.width * math.ceil(span / bearing.width), default=None)
