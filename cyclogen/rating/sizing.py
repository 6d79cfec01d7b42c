"""The choice of the eccentric bearing, the output pins and the shaft's bearings, among the stock sizes that fit."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..constructions.stacked.carrier_sizes import hub_room
from ..design.fits import hole_clearance
from ..design.model import (
    Design,
    axle_diameter,
    changed,
    housing_material,
    output_core_material,
    output_pin_material,
    pin_support,
    shaft_material,
)
from ..geometry.gearing import Gearing
from ..geometry.holes import solid_radius
from ..mesh.analysis import MeshAnalysis
from ..mesh.solver import Hertz
from ..mesh.strength import DEFAULT_LIFE_H, allowable_stress, bending_limit, life_cycles
from ..parts.motor import shaft_bore
from ..parts.stock_fits import (
    Journal,
    OutputPinSet,
    eccentric_bearings,
    journals_for,
    least_journal,
    no_room,
    no_shaft,
    output_pin_sets,
    seat_depth,
    seat_diameter,
    spacer_need,
)
from ..stock.bearings import Bearing
from ..stock.sizes import SCREWS
from .bearings import force_for_life
from .compliance import inner_material, pin_decay
from .joint_limits import allowed_pressure
from .stresses import SHOULDER_NOTCH, seat_pressure, wall_stress

# The worse disc's share of the torque on cantilevered pins, by the number of discs, and the furthest disc's.
NEAR_SHARES, FAR_SHARES = (1.0, 0.65, 0.55), (1.0, 0.37, 0.15)
# About these shares of the force on an eccentric bearing reach the worse end of the shaft.
JOURNAL_SHARES = (0.55, 0.5, 0.6)
# Friction raises the forces by about this much.
FRICTION_ALLOWANCE = 1.1
# The uses are combined as a norm of this order, so that the weakest point counts most but the others still count.
BLEND = 4
# Beside uses well under this, small bearings and sleeves are worth more than further strength.
AMPLE_USE = 0.35
# A two-sided reducer gives up more strength for its length, until its weakest point is nearly fully used.
AMPLE_WHEN_SHORT, NEARLY_FULL = 0.7, 0.9


class _Option(NamedTuple):
    cost: float
    bearing: Bearing
    pins: OutputPinSet
    journal: Journal


class _RatedJournal(NamedTuple):
    journal: Journal
    capacity: float
    bulk: float


class _Partial(NamedTuple):
    """A set of pins round a bearing. The shaft's bearing can only add to its cost."""

    cost: float
    blended: float
    factor: float
    force: float  # on the eccentric bearing
    plate: float  # what its pins add to a flange's thickness
    pins: OutputPinSet


def choose_sizes(design: Design, analysis: MeshAnalysis) -> tuple[Design, Journal]:
    """The design with its bore and output pins filled in, and the shaft's bearing.

    Thousands of combinations fit, so they are judged by closed forms; the drive is then rated in full. The cost is
    smooth in every size, so where the choice changes, the two choices are about equally good.
    """
    gearing, design = analysis.gearing, _with_defaults(design, analysis.gearing)
    bearings, room = eccentric_bearings(design), solid_radius(design, gearing)
    estimate = _Estimate(design, analysis, room)
    best = _best_option(estimate, gearing, bearings, False) or _best_option(estimate, gearing, bearings, True)
    if best is None:
        usable = [bearing for bearing in bearings if journals_for(design, gearing, bearing, least_journal(design))]
        if not usable:
            raise no_shaft(design, gearing, bearings)
        raise no_room(design, gearing, min(usable, key=lambda bearing: bearing.outer), room)
    _, bearing, pins, journal = best
    bore, name = seat_diameter(design, bearing), design.disc.bearing or bearing.name
    design = changed(design, "disc", bore_diameter=bore, bearing=name)
    sizes = {"count": pins.number, "diameter": pins.diameter, "core_diameter": pins.core}
    return changed(design, "output_pins", circle_diameter=2 * pins.circle, **sizes), journal


def _with_defaults(design: Design, gearing: Gearing) -> Design:
    """With the clearance of the output holes; and with screws as axles, if that is all that the design can mean."""
    assert design.drive
    design = changed(design, "output_pins", clearance=design.output_pins.clearance or hole_clearance(design))
    screw, outer = SCREWS.get(f"m{axle_diameter(design):g}"), design.ring.outer_diameter or math.inf
    has_rollers = gearing.pin_member == "outer" and pin_support(design) in ("sleeve", "bearing")
    if has_rollers and screw and design.pins.axle is None and design.drive and design.drive.screws == gearing.pins:
        rim = outer / 2 - gearing.circle_radius - gearing.pin_radius
        if rim < SCREWS["m2"].clearance + 2:
            return changed(design, "pins", axle="screw")
    return design


def _best_option(estimate: _Estimate, gearing: Gearing, bearings: list[Bearing], is_tight: bool) -> _Option | None:
    design, room, least, best = estimate.design, estimate.room, least_journal(estimate.design), None
    pin_sets: dict[float, list[OutputPinSet]] = {}
    journal_sets: dict[float, list[_RatedJournal]] = {}
    for bearing in sorted((b for b in bearings if b.outer / 2 < room), key=estimate.least_cost):
        to_beat = best.cost if best else math.inf
        if estimate.least_cost(bearing) >= to_beat:
            break
        if bearing.outer not in pin_sets:
            pin_sets[bearing.outer] = list(output_pin_sets(design, gearing, bearing, room, is_tight, estimate.hub))
        rated = sorted(estimate.without_journal(bearing, pin_sets[bearing.outer]))
        if rated and rated[0].cost < to_beat and bearing.bore not in journal_sets:
            journal_sets[bearing.bore] = estimate.rated(journals_for(design, gearing, bearing, least))
        journals = journal_sets.get(bearing.bore, [])
        for partial in rated if journals else ():
            if partial.cost >= to_beat:
                break
            if option := estimate.with_journal(bearing, partial, journals, to_beat):
                best, to_beat = option, option.cost
    return best


class _Estimate:
    """A cost is the blended use of the limits, times small factors for drag, length and the number of parts."""

    def __init__(self, design: Design, analysis: MeshAnalysis, room: float) -> None:
        loading, gearing = analysis.loading, analysis.gearing
        steel, body = output_pin_material(design), inner_material(design, gearing)
        self.design, self.room, self.throw, self.discs = design, room, gearing.throw, gearing.discs
        self.is_two_sided = bool(design.drive and design.drive.carrier == "two-sided")
        self.near_share = 1 / self.discs if self.is_two_sided else NEAR_SHARES[self.discs - 1]
        self.torque = FRICTION_ALLOWANCE * 1e3 * analysis.torque_nm * gearing.inner_teeth / gearing.output_teeth
        # The ring pins' force on a disc for a unit of its torque, along its crank and across it.
        radial = math.sqrt(analysis.mean(loading.force_on_inner.imag**2) / analysis.mean(loading.torque_on_inner**2))
        self.ring_force = complex(1 / (gearing.throw * gearing.inner_teeth), radial)
        self.on_ring_pin = FRICTION_ALLOWANCE * self.near_share * self.discs * loading.peak_force
        self.speed, self.life = (
            design.load.speed_rpm * gearing.spin(gearing.inner_teeth),
            design.load.life_hours or DEFAULT_LIFE_H,
        )
        self.load_per_radius = float(
            Hertz.of(body, steel).line_load(allowable_stress(design, pins=steel, body=body), np.array(1.0))
        )
        cycles, safety = life_cycles(design), design.load.safety_factor * design.load.load_factor
        self.ample = AMPLE_WHEN_SHORT if self.is_two_sided else AMPLE_USE
        self.hub = hub_room(design, gearing) if self.is_two_sided else 0.0
        self.pin_limit = bending_limit(steel, cycles, True) / safety
        self.core = output_core_material(changed(design, "output_pins", diameter=2.0, core_diameter=1.0))
        self.core_limit = bending_limit(self.core, cycles, True) / safety
        self.seat_limit = allowed_pressure(design, housing_material(design), cycles)
        self.shaft_limit = bending_limit(shaft_material(design), cycles, True) / safety
        self.input_torque, bore = self.torque / abs(gearing.ratio), shaft_bore(design)
        self.shaft_bore = 2 * bore.radii()[1] if bore else 0.0
        self.decay_of_1_mm, self.seat_of_1_mm = pin_decay(self.core, 1, housing_material(design)), seat_depth(design, 1)
        self.wall_limit = bending_limit(body, cycles, False) / safety
        self._capacities: dict[Bearing, float] = {}

    def _capacity(self, bearing: Bearing) -> float:
        """The force that it can take, standing and for its life."""
        if bearing not in self._capacities:
            self._capacities[bearing] = min(900 * bearing.static_kn, force_for_life(bearing, self.life, self.speed))
        return self._capacities[bearing]

    def _bearing_force(self, circle: float) -> float:
        """Output pins that share a torque T by their levers push with about 4T/(π·radius) in all."""
        along = math.hypot(1.27 / circle, self.ring_force.imag)
        return self.near_share * self.torque * math.hypot(self.ring_force.real, along)

    def _bulk(self, bearing: Bearing) -> float:
        overhang = max(bearing.width - self.design.gear.width, 0) / self.design.gear.width
        return (1 + 0.5 * overhang) * (1 + 0.15 * bearing.outer / self.room)

    def least_cost(self, bearing: Bearing) -> float:
        """No choice of pins gives this bearing a lower cost."""
        force = self.near_share * self.torque * math.hypot(self.ring_force.real, 1 / self.room)
        blended = self.ample**BLEND + (force / self._capacity(bearing)) ** BLEND
        return blended ** (1 / BLEND) * self._bulk(bearing) * self._length(bearing, self.room / 4, blended)

    def without_journal(self, bearing: Bearing, pin_sets: list[OutputPinSet]) -> Iterator[_Partial]:
        width, discs, capacity, bulk = self.design.gear.width, self.discs, self._capacity(bearing), self._bulk(bearing)
        pitch = width + spacer_need(self.design, bearing) + 0.5
        near_share = self.near_share
        arm = max(near_share * (pitch - width / 2), FAR_SHARES[discs - 1] * (discs * pitch - width / 2))
        if self.is_two_sided:
            arm = 0.11 * discs * pitch
        for pins in pin_sets:
            hole, force = pins.diameter / 2 + self.throw, self._bearing_force(pins.circle)
            # The handbook's 4T/(count·radius), with room for the ripple of few pins.
            on_pin = (4.3 if pins.number > 5 else 4.6) * self.torque / (pins.number * pins.circle)
            limit = self.core_limit if pins.core < pins.diameter else self.pin_limit
            bending = 32 * on_pin * arm / (math.pi * pins.core**3 * limit)
            seat = pins.core, self.seat_of_1_mm * pins.core, self.decay_of_1_mm / pins.core
            bending = max(bending, seat_pressure(near_share * on_pin, on_pin * arm, *seat) / self.seat_limit)
            contact = near_share * on_pin * self.throw / (self.load_per_radius * pins.diameter / 2 * hole * width)
            wall = (
                max(
                    wall_stress(near_share * on_pin, pins.wall, width, hole),
                    wall_stress(self.on_ring_pin, pins.rim, width, hole),
                )
                / self.wall_limit
            )
            blended = self.ample**BLEND + (force / capacity) ** BLEND + bending**BLEND + contact**BLEND + wall**BLEND
            # Bare pins rub about twice as hard as sleeved ones, and heat is most often what limits a drive.
            # But whoever prints a drive has no lathe for steel sleeves.
            is_liked = (pins.core < pins.diameter) != (self.design.process == "printed")
            factor = bulk * (1 + 0.004 * pins.number) * (1.0 if is_liked else 1.25)
            plate = self.seat_of_1_mm * pins.core if pins.circle + pins.core / 2 > self.hub else 0.0
            cost = blended ** (1 / BLEND) * factor * self._length(bearing, plate + self.room / 4, blended)
            yield _Partial(cost, blended, factor, force, plate, pins)

    def _length(self, bearing: Bearing, ends: float, blended: float) -> float:
        """A two-sided reducer is to be short, though never at the cost of a limit. `ends` is a flange's length."""
        if not self.is_two_sided:
            return 1.0
        width = self.design.gear.width
        overhang = (self.discs + 1) * max(bearing.width - width, 0)
        more = (overhang + 2 * ends - self.room / 2) / (self.discs * width + self.room)
        return (1 + more) ** 3 * (1 + ((blended - self.ample**BLEND) / NEARLY_FULL**BLEND) ** 4)

    def _shaft_use(self, journal: Bearing, force: float) -> float:
        modulus = math.pi * (journal.bore**4 - self.shaft_bore**4) / (32 * journal.bore)
        return SHOULDER_NOTCH * math.hypot(force * journal.width / 2, self.input_torque) / (modulus * self.shaft_limit)

    def with_journal(
        self, bearing: Bearing, partial: _Partial, journals: list[_RatedJournal], to_beat: float
    ) -> _Option | None:
        """With the best of the shaft's bearings that fit between the output pins, if that beats a cost."""
        best, pins, force = None, partial.pins, JOURNAL_SHARES[self.discs - 1] * partial.force
        widest = 2 * (pins.circle - pins.core / 2 - 0.8)
        # One that cannot take this force would cost too much by its own use alone.
        spare = (to_beat / partial.cost) ** BLEND * partial.blended - partial.blended
        least_capacity = force / max(spare, 1e-12) ** (1 / BLEND)
        for journal, capacity, bulk in journals:
            if capacity < least_capacity:
                break
            if journal.bearing.outer > widest or partial.cost * bulk >= to_beat:
                continue
            blended = partial.blended + max(force / capacity, self._shaft_use(journal.bearing, force)) ** BLEND
            plate = max(partial.plate, journal.bearing.width if journal.bearing.outer / 2 > self.hub else 0.0)
            length = self._length(bearing, max(plate + self.room / 4, journal.bearing.width + 1), blended)
            if (cost := blended ** (1 / BLEND) * partial.factor * bulk * length) < to_beat:
                best, to_beat = _Option(cost, bearing, pins, journal), cost
        return best

    def rated(self, journals: list[Journal]) -> list[_RatedJournal]:
        """The strongest first."""
        sizes = [(journal.bearing.outer + journal.bearing.width) / self.room for journal in journals]
        found = [
            _RatedJournal(each, self._capacity(each.bearing), max(1.0, 0.95 + 0.1 * size))
            for each, size in zip(journals, sizes)
        ]
        return sorted(found, key=lambda each: -each.capacity)
