"""The choice of the eccentric bearing, the output pins and the shaft's bearings, among the stock sizes that fit."""

from __future__ import annotations

import math

import numpy as np

from ..design.model import Design, changed, lobe_material, output_pin_material
from ..design.stock import BEARINGS, Bearing
from ..geometry.holes import bore_diameter, solid_radius
from ..mesh.analysis import MeshAnalysis
from ..mesh.load_sharing import allowable_stress
from ..mesh.solver import Hertz
from ..parts.stock_fits import (
    Journal,
    OutputPinSet,
    eccentric_bearings,
    journals_for,
    least_journal,
    no_room,
    no_shaft,
    output_pin_sets,
    spacer_need,
)
from .bearings import DEFAULT_LIFE_H, force_for_life
from .drive import BENDING_SHARE, wall_stress

# Room is worth more than strength beyond this margin.
AMPLE = 1.3
# About this share of the force on an eccentric bearing reaches each end of the shaft.
JOURNAL_SHARE = 0.5


def choose_sizes(design: Design, analysis: MeshAnalysis) -> tuple[Design, Journal]:
    """The design with its bore and output pins filled in, and the shaft's bearing.

    Of all the stock sizes that fit, it takes those whose weakest point is strongest, by quick estimates.
    """
    gearing = analysis.gearing
    bearings, room = eccentric_bearings(design), solid_radius(design, gearing)
    estimate, least = _Estimate(design, analysis, room), least_journal(design)
    options: list[tuple[tuple[float, ...], Bearing, OutputPinSet, Journal]] = []
    for bearing in sorted((b for b in bearings if b.outer / 2 < room), key=estimate.best_case, reverse=True):
        if options and estimate.best_case(bearing) < options[0][0]:
            break
        journals = journals_for(design, gearing, bearing, least)
        for pins in output_pin_sets(design, gearing, bearing, room) if journals else ():
            if journal := estimate.journal(journals, pins):
                options.append((estimate.score(bearing, pins, journal), bearing, pins, journal))
        options = [max(options, key=lambda option: option[0])] if options else []
    if not options:
        usable = [bearing for bearing in bearings if journals_for(design, gearing, bearing, least)]
        if not usable:
            raise no_shaft(design, gearing, bearings)
        raise no_room(design, gearing, min(usable, key=lambda bearing: bearing.outer), room)
    _, bearing, pins, journal = options[0]
    design = changed(design, "disc", bore_diameter=bore_diameter(design) or bearing.outer, bearing=bearing.name)
    sizes = {"count": pins.number, "diameter": pins.diameter, "core_diameter": pins.core}
    return changed(design, "output_pins", circle_diameter=2 * pins.circle, **sizes), journal


class _Estimate:
    """Closed forms for the heaviest instant, quick enough to try on every combination."""

    def __init__(self, design: Design, analysis: MeshAnalysis, room: float) -> None:
        loading, gearing = analysis.loading, analysis.gearing
        steel, lobes = output_pin_material(design), lobe_material(design)
        self.design, self.throw, self.peak_force = design, gearing.throw, loading.peak_force
        self.torque = float(loading.torque_on_inner.max())
        self.ring_force = complex(loading.force_on_inner.ravel()[np.argmax(loading.torque_on_inner)])
        speed = design.load.speed_rpm * gearing.spin(gearing.inner_teeth)
        self.load_per_radius = float(Hertz.of(lobes, steel).line_load(allowable_stress(design), np.array(1.0)))
        self.pin_limit, self.wall_limit = BENDING_SHARE * steel.strength_mpa, BENDING_SHARE * lobes.strength_mpa
        self.room, life = room, design.load.life_hours or DEFAULT_LIFE_H
        # The force that each bearing can take, standing and for its life.
        self.capacity = {b: min(1e3 * b.static_kn, force_for_life(b, life, speed)) for b in BEARINGS.values()}

    def _bearing_force(self, circle: float) -> float:
        """Output pins that share a torque T by their levers push with about 4T/(π·radius) in all."""
        return abs(self.ring_force - 1.3j * self.torque / circle)

    def _rank(self, strength: float, life: float, bearing: Bearing, is_sleeved: bool) -> tuple[float, ...]:
        """Strength first, then life; among near equals a narrow bearing, sleeved pins and the least drag."""
        grades = (math.floor(10 * math.log(min(margin, AMPLE))) for margin in (strength, life))
        return *grades, -max(bearing.width - self.design.gear.width, 0), is_sleeved, -bearing.outer

    def best_case(self, bearing: Bearing) -> tuple[float, ...]:
        """No choice of pins gives this bearing a higher score."""
        force = min(self._bearing_force(self.room), abs(self.ring_force))
        return *self._rank(1e3 * bearing.static_kn / force, self.capacity[bearing] / force, bearing, True), math.inf

    def journal(self, journals: list[Journal], pins: OutputPinSet) -> Journal | None:
        """Of those that fit between the output pins, the first that is ample, or else the strongest."""
        force, strongest = JOURNAL_SHARE * self._bearing_force(pins.circle), None
        for journal in journals:
            if journal.bearing.outer / 2 + 0.8 <= pins.circle - pins.core / 2:
                if self.capacity[journal.bearing] >= AMPLE * force:
                    return journal
                if strongest is None or journal.bearing.static_kn > strongest.bearing.static_kn:
                    strongest = journal
        return strongest

    def score(self, bearing: Bearing, pins: OutputPinSet, journal: Journal) -> tuple[float, ...]:
        design, width, hole = self.design, self.design.gear.width, pins.diameter / 2 + self.throw
        force = self._bearing_force(pins.circle)
        # The handbook's 4T/(count·radius), with room for the ripple of few pins.
        on_pin = (4.3 if pins.number > 5 else 4.6) * self.torque / (pins.number * pins.circle)
        arm = design.gear.discs * (width + spacer_need(design, bearing) + 0.5) - width / 2
        # By how much the load could grow before each point reaches its limit.
        margin = min(
            1e3 * bearing.static_kn / force,
            1e3 * journal.bearing.static_kn / (JOURNAL_SHARE * force),
            self.pin_limit * math.pi * pins.core**3 / (32 * on_pin * arm),
            self.load_per_radius * pins.diameter / 2 * hole / self.throw * width / on_pin,
            self.wall_limit / wall_stress(max(on_pin, self.peak_force), pins.wall, width, hole),
        )
        rank = self._rank(margin, self.capacity[bearing] / force, bearing, pins.core < pins.diameter)
        return *rank, -abs(pins.number - 7), -pins.diameter
