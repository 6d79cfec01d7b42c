"""Stock sizes: bearings, screws, dowels, keys, cutters and motor faces. All in mm."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple


class Bearing(NamedTuple):
    """ISO 15 boundary sizes. The ratings are typical of catalogues and differ from maker to maker."""

    name: str
    bore: float
    outer: float
    width: float
    dynamic_kn: float
    static_kn: float

    @property
    def has_rollers(self) -> bool:
        return self.name.startswith("n")

    @property
    def has_needles(self) -> bool:
        return self.name.startswith("na")

    @property
    def pitch_diameter(self) -> float:
        return (self.outer + self.bore) / 2

    @property
    def section(self) -> float:
        return (self.outer - self.bore) / 2

    def __str__(self) -> str:
        return f"{self.name.upper()} ({self.bore:g}×{self.outer:g}×{self.width:g})"


class Screw(NamedTuple):
    """A socket-head cap screw, ISO 4762. Its head is as high as its diameter."""

    name: str
    diameter: float
    tap_drill: float
    clearance: float
    head: float


class MotorFace(NamedTuple):
    circle_diameter: float
    pilot_diameter: float
    screws: int
    screw: str
    shaft: float | None
    tapped: bool  # the motor has the threads, so its screws go in from the reducer's side


_BEARING_ROWS = """
683 3 7 2 .31 .11; 623 3 10 4 .54 .18; 684 4 9 2.5 .54 .18; 624 4 13 5 .94 .29; 685 5 11 3 .64 .26
625 5 16 5 1.1 .38; 686 6 13 3.5 .88 .35; 626 6 19 6 2.3 .95; 687 7 14 3.5 .96 .4; 688 8 16 4 1.3 .57
608 8 22 7 3.4 1.4; 689 9 17 4 1.4 .64
61700 10 15 3 .85 .43; 61701 12 18 4 .92 .53; 61702 15 21 4 .94 .58; 61703 17 23 4 1 .66
61704 20 27 4 1 .72; 61705 25 32 4 1.1 .84; 61706 30 37 4 1.1 .95
61800 10 19 5 1.7 .83; 61801 12 21 5 1.7 .91; 61802 15 24 5 1.9 1.1; 61803 17 26 5 2 1.3
61804 20 32 7 4 2.3; 61805 25 37 7 4.3 2.6; 61806 30 42 7 4.5 2.9; 61807 35 47 7 4.4 3.3
61808 40 52 7 4.5 3.7; 61809 45 58 7 6.6 6.1; 61810 50 65 7 6.7 6.8; 61811 55 72 9 9 8.8
61812 60 78 10 11.9 11.4; 61814 70 90 10 12.4 13.2; 61816 80 100 10 13 15; 61818 90 115 13 19.5 22
61820 100 125 13 19.9 24; 61824 120 150 16 29 28; 61828 140 175 18 39 46; 61832 160 200 20 49 64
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
"""
BEARINGS = {
    name: Bearing(name, *map(float, sizes))
    for name, *sizes in (row.split() for row in _BEARING_ROWS.strip().replace("\n", ";").split(";"))
}

SCREWS = {
    row.name: row
    for row in (
        Screw("m2", 2, 1.6, 2.4, 3.8),
        Screw("m3", 3, 2.5, 3.4, 5.5),
        Screw("m4", 4, 3.3, 4.5, 7),
        Screw("m5", 5, 4.2, 5.5, 8.5),
        Screw("m6", 6, 5, 6.6, 10),
        Screw("m8", 8, 6.8, 9, 13),
        Screw("m10", 10, 8.5, 11, 16),
        Screw("m12", 12, 10.2, 13.5, 18),
    )
}
SCREW_LENGTHS = (4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 401, 20))

MOTOR_FACES = {
    "nema17": MotorFace(31 * 2**0.5, 22, 4, "m3", 5, True),
    "nema23": MotorFace(47.14 * 2**0.5, 38.1, 4, "m4", 6.35, False),
    "nema34": MotorFace(69.6 * 2**0.5, 73.03, 4, "m5", 14, False),
}

# ISO 8734 dowels; the in-between sizes are those of bearing rollers.
DOWELS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50)
PINS = tuple(sorted({*DOWELS, 3.5, 7, 9, 14, 18}))
DOWEL_LENGTHS = (3, 4, 5, *range(6, 33, 2), *range(35, 101, 5), *range(120, 401, 20))

CUTTERS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12)

# Parallel keys, DIN 6885: (largest shaft, width, depth in the shaft, depth in the hub).
KEYS = ((8, 2, 1.2, 1.0), (10, 3, 1.8, 1.4), (12, 4, 2.5, 1.8), (17, 5, 3, 2.3), (22, 6, 3.5, 2.8), (30, 8, 4, 3.3),
        (38, 10, 5, 3.3), (44, 12, 5, 3.3), (50, 14, 5.5, 3.8), (65, 18, 7, 4.4), (1e9, 22, 9, 5.4))  # fmt: skip


def at_most(sizes: Iterable[float], limit: float) -> float | None:
    """The largest of the sizes that does not exceed the limit."""
    return max([size for size in sizes if size <= limit + 1e-9], default=None)


def at_least(sizes: Iterable[float], need: float) -> float:
    """The smallest of the sizes that meets the need; past the last size, the need itself."""
    return min((size for size in sizes if size >= need - 1e-9), default=need)
