"""The reducers that `new` chooses among: usual proportions, at the size of a need."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..api import evaluate
from ..cam.choice import MOST_REACH
from ..design.model import suggested_clearance
from ..evaluation.pipeline import Evaluation
from ..findings import DesignError
from ..parts.joints import screw_for
from ..rounding import figure
from ..stock.sizes import CUTTERS, DOWELS, at_most

# Tried in this order: the usual proportions first.
WIDTHS = (0.08, 0.12, 0.17)  # of the outer diameter
SHORTENINGS = (0.7, 0.6, 0.78, 0.45, 0.3)  # K = 1/l
PIN_SHARES = (0.55, 0.38)  # of the distance between pin centres
# Shortenings under this serve only where nothing else fits: until so many reducers of a width have been found.
LOW_SHORTENING = 0.5
ENOUGH_REDUCERS = 3

# With few pins, the distance between them is taken as no more than the pin circle's diameter over this.
CIRCLE_PER_SPACING = 3.5
# The thinnest printed pin and the narrowest disc that are offered, in mm.
MIN_PRINTED_PIN = 2
MIN_WIDTH = 2
# So much of a cutter's reach, in mm, is not counted towards the disc's width.
SPARE_REACH = 0.2
# Metal pins are fixed in the ring where the eccentricity is over this share of their diameter.
FIXED_PINS_ABOVE = 0.38

# In radial clearances: the smallest eccentricity that is offered,
MIN_ECCENTRICITY = 2.5
# the eccentricity above which the clearance is split into equidistant and shift,
SPLIT_ABOVE_ECCENTRICITY = 6
# and the largest equidistant, past which the split would be coarse.
MAX_EQUIDISTANT = 4

# First guesses, as shares of the outer diameter: the pin circle, and the diameter that the screws are chosen for.
PIN_CIRCLE_SHARE = 0.76
SCREW_CIRCLE_SHARE = 0.85
# From this outer diameter on, in mm, a printed reducer's rim is sized for M3 screws rather than M2.
PRINTED_M3_FROM = 55
# The pin circle is corrected at most so many times for the rim that it turns out to need.
CIRCLE_CORRECTIONS = 3
# If the first guess leaves this many mm of the diameter unused, the pin circle grows by this share of what is unused.
WASTED_DIAMETER = 2
GROWTH_SHARE = 0.8
# Shapes that need more rim get this share of the pin circle.
SMALLER_CIRCLE_SHARE = 0.97


class Need(NamedTuple):
    ratio: int
    diameter: float  # outer, in mm
    torque_nm: float | None
    speed_rpm: float
    process: str
    name: str


def candidates(need: Need) -> Iterator[list[Evaluation]]:
    """Reducers of the right size, a list for each width, the narrowest first."""
    circles = {pin_share: _pin_circles(need, pin_share) for pin_share in PIN_SHARES}
    for width_share in WIDTHS:
        reducers: list[Evaluation] = []
        for shortening, pin_share in itertools.product(SHORTENINGS, PIN_SHARES):
            if shortening < LOW_SHORTENING and len(reducers) >= ENOUGH_REDUCERS:
                break
            for circle in circles[pin_share]:
                values = _values(need, circle, pin_share, shortening, width_share)
                if values and (evaluation := _built(values | {"ring.outer_diameter": need.diameter})):
                    reducers.append(evaluation)
                    break
        yield reducers


def _built(values: dict[str, Any]) -> Evaluation | None:
    try:
        return evaluate(values)
    except DesignError:
        return None


def _values(
    need: Need, circle: float, pin_share: float, shortening: float, width_share: float
) -> dict[str, Any] | None:
    """The keys of a design on a pin circle of this diameter; None if its pins or lobes would be too small to make."""
    pins = need.ratio + 1
    pin = _pin_diameter(need, circle, pin_share)
    eccentricity = float(figure(shortening * circle / (2 * pins), -1, 2))
    clearance = suggested_clearance(need.process, circle)
    if pin is None or eccentricity < MIN_ECCENTRICITY * clearance:
        return None
    equidistant = _equidistant(clearance, eccentricity, pins, circle)
    values = {
        "name": need.name,
        "process": need.process,
        "gear.lobes": need.ratio,
        "gear.pin_circle_diameter": circle,
        "gear.pin_diameter": pin,
        "gear.eccentricity": eccentricity,
        "gear.width": _disc_width(need, pin, width_share),
        "gear.discs": 2,
        "clearance.equidistant": equidistant,
        "clearance.shift": round(clearance - equidistant, 6),
        "load.torque_nm": need.torque_nm,
        "load.speed_rpm": need.speed_rpm,
        "lubricant.name": "grease",
        "drive.carrier": "two-sided",
    }
    if need.process == "printed":
        values["pins.formed"] = True
        values["export.formats"] = "dxf,step,stl,3mf,report"
    elif eccentricity > FIXED_PINS_ABOVE * pin:
        values["pins.support"] = "fixed"
    return values


def _pin_diameter(need: Need, circle: float, pin_share: float) -> float | None:
    """A stock dowel's or, if it is printed, in half millimetres."""
    pins = need.ratio + 1
    wanted = min(pin_share * circle * math.sin(math.pi / pins), pin_share * circle / CIRCLE_PER_SPACING)
    if need.process != "printed":
        return at_most(DOWELS, wanted)
    return math.floor(2 * wanted) / 2 if wanted >= MIN_PRINTED_PIN else None


def _disc_width(need: Need, pin: float, width_share: float) -> int:
    width = round(width_share * need.diameter)
    if need.process in ("milled", "ground"):
        # The cutter for the roots is about as large as a pin, and must reach through the disc.
        cutter = at_most(CUTTERS, pin) or 0
        width = min(width, math.floor(MOST_REACH * cutter - SPARE_REACH))
    return max(MIN_WIDTH, width)


def _equidistant(clearance: float, eccentricity: float, pins: int, circle: float) -> float:
    """By Guan Tianmin's split of a radial clearance, which shares the load best."""
    if eccentricity <= SPLIT_ABOVE_ECCENTRICITY * clearance:
        return clearance
    shortening = 2 * pins * eccentricity / circle
    ideal = clearance / (1 - math.sqrt(1 - shortening**2))
    return float(figure(min(ideal, MAX_EQUIDISTANT * clearance), 0, 2))


def _pin_circles(need: Need, pin_share: float) -> list[float]:
    """The largest pin circle that leaves a rim for the screws, and a smaller one for shapes that need more."""
    circle = math.floor(PIN_CIRCLE_SHARE * need.diameter)
    screw = _screw(need)
    for attempt in range(CIRCLE_CORRECTIONS):
        diameter = _unconfined_diameter(need, circle, pin_share, screw)
        if diameter is None:
            return []
        spare = need.diameter - diameter
        if spare >= 0 and (attempt > 0 or spare < WASTED_DIAMETER):
            break
        correction = GROWTH_SHARE * spare if spare > 0 else spare
        circle = math.floor(circle + correction)
    return [circle, math.floor(SMALLER_CIRCLE_SHARE * circle)]


def _screw(need: Need) -> str:
    screw = screw_for(SCREW_CIRCLE_SHARE * need.diameter).name
    if screw == "m2" and need.process == "printed" and need.diameter >= PRINTED_M3_FROM:
        return "m3"
    return screw


def _unconfined_diameter(need: Need, circle: float, pin_share: float, screw: str) -> float | None:
    """The outer diameter that the first reducer to build on this pin circle takes, when it is given none."""
    for shortening in SHORTENINGS:
        values = _values(need, circle, pin_share, shortening, WIDTHS[0])
        if values and (evaluation := _built(values | {"drive.screw": screw})):
            assert evaluation.assembly.reducer
            return evaluation.assembly.reducer.outer_diameter
    return None
