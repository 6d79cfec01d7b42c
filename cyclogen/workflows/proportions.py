"""The reducers that `new` chooses among: usual proportions, at the size of a need."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..api import evaluate
from ..cam.choice import MOST_REACH
from ..constructions.stacked.layout import screw_for
from ..design.model import suggested_clearance
from ..evaluation.pipeline import Evaluation
from ..findings import DesignError
from ..rounding import figure
from ..stock.sizes import CUTTERS, DOWELS, at_most

# Tried in this order: the usual proportions first.
WIDTHS = (0.08, 0.12, 0.17)  # of the outer diameter
SHORTENINGS = (0.7, 0.6, 0.78, 0.45, 0.3)  # K = 1/l
PIN_SHARES = (0.55, 0.38)  # of the distance between pin centres


class Need(NamedTuple):
    ratio: int
    diameter: float
    torque_nm: float | None
    speed_rpm: float
    process: str
    name: str


def _values(need: Need, circle: float, share: float, shortening: float, width: float) -> dict[str, Any] | None:
    printed, pins = need.process == "printed", need.ratio + 1
    wanted = min(share * circle * math.sin(math.pi / pins), share * circle / 3.5)
    pin = (math.floor(2 * wanted) / 2 if wanted >= 2 else None) if printed else at_most(DOWELS, wanted)
    eccentricity = float(figure(shortening * circle / (2 * pins), -1, 2))
    clearance = suggested_clearance(need.process, circle)
    if pin is None or eccentricity < 2.5 * clearance:
        return None
    # The cutter for the roots is about as large as a pin, and must reach through the disc.
    is_milled = need.process in ("milled", "ground")
    deepest = math.floor(MOST_REACH * (at_most(CUTTERS, pin) or 0) - 0.2) if is_milled else math.inf
    # Guan Tianmin's split of a radial clearance, which shares the load best. It is held back where it would be coarse.
    rest = math.sqrt(1 - (2 * pins * eccentricity / circle) ** 2)
    equidistant = (
        float(figure(min(clearance / (1 - rest), 4 * clearance), 0, 2)) if eccentricity > 6 * clearance else clearance
    )
    return {
        "name": need.name,
        "process": need.process,
        "gear.lobes": need.ratio,
        "gear.pin_circle_diameter": circle,
        "gear.pin_diameter": pin,
        "gear.eccentricity": eccentricity,
        "gear.width": max(2, min(round(width * need.diameter), deepest)),
        "gear.discs": 2,
        "clearance.equidistant": equidistant,
        "clearance.shift": round(clearance - equidistant, 6),
        "load.torque_nm": need.torque_nm,
        "load.speed_rpm": need.speed_rpm,
        "lubricant.name": "grease",
        "drive.carrier": "two-sided",
        **({"pins.formed": True, "export.formats": "dxf,step,stl,3mf,report"} if printed else {}),
        **({"pins.support": "fixed"} if not printed and eccentricity > 0.38 * pin else {}),
    }


def candidates(need: Need) -> Iterator[list[Evaluation]]:
    """Reducers of the right size, the narrowest first. One of each shape is built unconfined, to learn its rim."""
    circles = {share: _pin_circle(need, share) for share in PIN_SHARES}
    for width in WIDTHS:
        found: list[Evaluation] = []
        for shortening, share in itertools.product(SHORTENINGS, PIN_SHARES):
            if shortening < 0.5 and len(found) > 2:  # short eccentricities only serve where nothing else fits
                break
            for circle in circles[share]:
                values = _values(need, circle, share, shortening, width)
                if values and (drive := _built(values | {"ring.outer_diameter": need.diameter})):
                    found.append(drive)
                    break
        yield found


def _built(values: dict[str, Any]) -> Evaluation | None:
    try:
        return evaluate(values)
    except DesignError:
        return None


def _pin_circle(need: Need, share: float) -> list[float]:
    """The largest pin circle that leaves a rim for the screws, and a smaller one for shapes that need more."""
    circle, usual = math.floor(0.76 * need.diameter), screw_for(0.85 * need.diameter).name
    screw = {"drive.screw": "m3" if usual == "m2" and need.process == "printed" and need.diameter >= 55 else usual}
    for attempt in range(3):
        tried = (_values(need, circle, share, shortening, WIDTHS[0]) for shortening in SHORTENINGS)
        layout = next((drive.assembly.layout for values in tried if values and (drive := _built(values | screw))), None)
        if layout is None:
            return []
        spare = need.diameter - 2 * layout.radius
        if spare >= 0 and (attempt or spare < 2):
            break
        circle = math.floor(circle + (0.8 * spare if spare > 0 else spare))
    return [circle, math.floor(0.97 * circle)]
