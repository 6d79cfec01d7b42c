"""The designs that `optimize` may choose from, and the limits that they must meet."""

from __future__ import annotations

import dataclasses
import math
from typing import NamedTuple

from ..design.model import Design, changed
from ..design.tables import TipCut
from ..evaluation.pipeline import Evaluation
from ..findings import DesignError
from ..geometry.holes import walls
from ..geometry.numeric import last_good
from ..geometry.rounds import shaped_gearing, usual_corner_radii
from ..geometry.trochoid import LEAST_RELIEF, SHARP_BEND
from ..geometry.uncut import curves_of, tips_collide
from ..mesh.backlash import ARCMIN
from ..rating.limit import FULL_USE, Limit
from ..stock.sizes import PINS
from .optimum import Candidate, candidate_of

# The share of the radial clearance that may be given as shift. Below zero it spreads the load, and adds backlash.
SHIFT_SHARES = (-3.0, 0.5)
SHORTENINGS = (0.25, 0.95)
# The tip relief, as a share of the eccentricity.
RELIEF_SHARES = (0.001, 0.45)
# A bearing that lasts this many hours need not keep any more.
AMPLE_LIFE_H = 20_000.0


class Trial(NamedTuple):
    """Only figures are kept of it; its arrays would add up."""

    design: Design
    candidate: Candidate
    loss_factor: float  # of the drive, if there is one
    excess: float  # by how much it misses the limits of [optimize]
    overload: float  # and by how much those of its parts


class DesignSpace:
    """The ratio, the width and the circle round the pins stay as they are."""

    def __init__(self, start: Evaluation) -> None:
        gear, limits, analysis = start.design.gear, start.design.optimize, start.analysis
        self.start = changed(
            start.design, "load", torque_nm=start.design.load.torque_nm or float(f"{analysis.torque_nm:.6g}")
        )
        self.envelope, self.pins = gear.pin_circle_diameter + gear.pin_diameter, start.gearing.pins
        self.max_backlash = (limits.max_backlash_arcmin or 1.1 * analysis.total_backlash * ARCMIN) + 1e-6
        self._start_uses = {limit.code: limit.use for limit in start.limits}
        self.min_life_h = limits.min_bearing_life_h or 0.0
        if start.drive and not (self.min_life_h or start.design.load.life_hours):
            self.min_life_h = min(start.drive.bearing_life_h, AMPLE_LIFE_H)
        self.min_wall = min([limits.min_wall, *(wall.thickness for wall in walls(start.design, start.gearing))])
        self.radial_clearance = start.design.clearance.equidistant + start.design.clearance.shift

    @property
    def start_split(self) -> float:
        """Where the start's share of shift lies in SHIFT_SHARES, from 0 to 1."""
        share = self.start.clearance.shift / self.radial_clearance if self.radial_clearance else 0.0
        return min(max((share - SHIFT_SHARES[0]) / (SHIFT_SHARES[1] - SHIFT_SHARES[0]), 0.0), 1.0)

    @property
    def pin_sizes(self) -> list[float]:
        """Stock sizes from a quarter to four fifths of the distance between pins, and the design's own."""
        sine = math.sin(math.pi / self.pins)
        stock = [float(size) for size in PINS if 0.25 <= size / ((self.envelope - size) * sine) <= 0.8]
        return sorted({*stock, self.start.gear.pin_diameter})

    @property
    def tip_cuts(self) -> list[float | None]:
        lobes, several = self.start.gear.lobes, self.start.gear.discs > 1
        counts = (0.5, 1, 1.5, 2, 3, 4, 6, 9, 14, 22, 35) if several else (1, 2, 3, 4, 5, 6, 9, 14, 22, 35)
        return [None, *(float(count) for count in counts if count < lobes / 2 - 0.25)]

    def design(
        self, pin: float, pitches: float | None, shortening: float, shift_share: float, relief_share: float = 0.0
    ) -> Design:
        """On round sizes, so that the written file is the very design that was tried. Keys not searched stay.

        `relief_share` is the tip relief as a share of the eccentricity.
        """
        circle, gear = round(self.envelope - pin, 6), self.start.gear
        eccentricity = float(f"{shortening * circle / (2 * self.pins):.4g}")
        ring = gear.ring_eccentricity and float(f"{gear.ring_eccentricity * eccentricity / gear.eccentricity:.4g}")
        shift = round(shift_share * self.radial_clearance, 5) + 0.0
        relief = max(float(f"{relief_share * eccentricity:.3g}"), LEAST_RELIEF) if relief_share else 0.0
        clearance = dataclasses.replace(
            self.start.clearance, equidistant=round(self.radial_clearance - shift, 6), shift=shift, tip_relief=relief
        )
        sizes = {"pin_diameter": pin, "pin_circle_diameter": circle, "eccentricity": eccentricity}
        sharp = dataclasses.replace(
            changed(self.start, "gear", **sizes, corner_radius=None, eccentricity_factor=None, ring_eccentricity=ring),
            tip_cut=TipCut(pitches, None, self.start.tip_cut.margin_deg if pitches else 0.0),
            clearance=clearance,
        )
        radii = usual_corner_radii(sharp, sharp.tip_cut) if pitches or tips_collide(sharp) else []
        fitting = next((radius for radius in radii if shaped_gearing(sharp, sharp.tip_cut, radius)), None)
        return changed(sharp, "gear", corner_radius=fitting)

    def largest_shortening(self, pin: float) -> float:
        """The largest K = 1/l that leaves this pin's flank well short of undercut."""

        def is_round(shortening: float) -> bool:
            curves = curves_of(self.design(pin, None, shortening, -1))
            return all(c.factor > 1 and c.tightest().radius > (0.01 + SHARP_BEND) * c.offset for c in curves)

        return SHORTENINGS[1] if is_round(SHORTENINGS[1]) else last_good(is_round, *SHORTENINGS, 12)

    def most_use(self, limit: Limit) -> float:
        """A limit's margin is kept, or else as much of it as the start had. Pauses may not grow."""
        usual, before = self.start.optimize.max_use, self._start_uses.get(limit.code, 0.0)
        return max(usual, before * (1 + 1e-6)) if before <= FULL_USE or limit.condition else usual

    def trial(self, design: Design) -> Trial | None:
        """None if it cannot be made. The tolerance study is left for the few designs that come out best."""
        try:
            evaluation = Evaluation(dataclasses.replace(design, tolerances=None))
        except DesignError:
            return None
        analysis, gearing = evaluation.analysis, evaluation.gearing
        wall = min((wall.thickness for wall in walls(design, gearing)), default=math.inf)
        misses = [
            analysis.total_backlash * ARCMIN / self.max_backlash - 1,
            1 - gearing.flank.contact_ratio * gearing.discs / design.optimize.min_contact_ratio,
            1 - (wall + 1e-9) / self.min_wall,
        ]
        if evaluation.drive:
            misses.append((self.min_life_h / evaluation.drive.bearing_life_h) ** (1 / 3) - 1)
        overloads = [limit.use / self.most_use(limit) - 1 for limit in evaluation.limits]
        overload = sum(math.log1p(max(0.0, each)) for each in overloads)
        return Trial(
            design, candidate_of(analysis), analysis.total_loss_factor, sum(max(0.0, miss) for miss in misses), overload
        )
