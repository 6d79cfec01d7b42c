"""How near each point of a drive is to its limit, and what to change if it is past it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..design.materials import SHAFT_STEEL, Material
from ..design.model import Design, figure, lobe_material, output_pin_material, pin_material, pin_support, shown
from ..design.stock import Bearing
from ..findings import Changes
from ..mesh.analysis import MeshAnalysis
from ..mesh.load_sharing import Loading, Mesh
from ..mesh.strength import DEFAULT_LIFE_H, EMERGENCY_CYCLES, PEAK_CYCLES, allowable_stress, bending_limit, life_cycles
from ..parts.layout import Layout, joint_torque_nm
from .bearings import life_hours
from .compliance import inner_material
from .loads import Loads
from .losses import hottest_c
from .operating import OperatingPoint
from .stresses import axle_stress, shaft_stress, wall_stresses
from .supports import Supports

# A design at its rated torque uses all of its limit, give or take rounding.
FULL_USE = 1 + 1e-6


class Limit(NamedTuple):
    code: str
    what: str
    use: float  # the load as a share of what this point can take
    state: str
    remedy: str
    # If the user has not said what is wanted here: the condition under which the drive works all the same.
    condition: str = ""
    proposals: tuple[Changes, ...] = ()  # beyond a lighter load, which helps every limit

    @property
    def is_exceeded(self) -> bool:
        return self.use > FULL_USE

    @property
    def fails(self) -> bool:
        return self.is_exceeded and not self.condition


class Service(NamedTuple):
    """How long a torque is to be borne."""

    cycles: float | None  # None for the design's whole life
    is_nonstop: bool = False  # whatever duty the design gives
    static_ratings: float = 1.0  # that a bearing may take


WORKING = Service(None)
CONTINUOUS = Service(None, is_nonstop=True)
PEAK = Service(PEAK_CYCLES)
# At twice its static rating a bearing is dented, and runs rough, but does not break.
EMERGENCY = Service(EMERGENCY_CYCLES, static_ratings=2.0)


def _stress(code: str, what: str, stress: float, allowed: float, remedy: str, power: int = 1) -> Limit:
    return Limit(code, what, (stress / allowed) ** power, f"{stress:.0f} MPa against {allowed:.0f} allowed", remedy)


def _fatigue(design: Design, material: Material, cycles: float, is_reversed: bool) -> float:
    safety = design.load.safety_factor if cycles > EMERGENCY_CYCLES else 1.0
    return bending_limit(material, cycles, is_reversed) / (safety * design.load.load_factor)


def flank_limit(loading: Loading, allowed: float, remedy: str) -> Limit:
    where = "the flanks"
    if loading.at_corner(loading.stresses) == loading.peak_stress:
        where = "the rounds" if loading.mesh.gearing.corner_radius else "a sharp corner"
    what = f"contact on {where} ({lobe_material(loading.mesh.design).name})"
    return _stress("overloaded", what, loading.peak_stress, allowed, remedy, 2)


def _jump_limit(mesh: Mesh, approach: float) -> Limit:
    design, use = mesh.design, min(approach / mesh.deepest_approach, 100)
    sunk, most = shown(design, use * mesh.deepest_approach), shown(design, mesh.deepest_approach)
    state = f"the pins give way by {sunk}, and the lobes may jump them from {most}"
    return Limit("lobes-jump", "the depth of the lobes", use, state, "keep more of the tips, or use less torque")


def _balance_limit(point: OperatingPoint) -> Limit:
    """Where the solver finds no balance, nothing is promised; the ratings then stop short of that torque."""
    limit = _jump_limit(point.drive.mesh, point.loads.solved.approach)
    if limit.is_exceeded or (point.static.solved.is_settled and point.loads.solved.is_settled):
        return limit
    state = "no balance of them was found, so no figure at this torque holds"
    return Limit("not-solved", "the calculation of the forces", 1.25, state, "try another torque, or less clearance")


def _axle_limits(loading: Loading, supports: Supports | None, cycles: float) -> Iterator[Limit]:
    design = loading.mesh.design
    if bending := axle_stress(loading, supports):
        allowed = _fatigue(design, pin_material(design), cycles, is_reversed=pin_support(design) == "socket")
        remedy = 'use thicker pins or axles, or pins.support = "socket"'
        yield _stress("pin-bending", "bending of the ring pins", bending, allowed, remedy)


class LoneAnalysis(MeshAnalysis):
    """A mesh outside any drive, judged by all of its limits."""

    @property
    def greatest_use(self) -> float:
        return max(limit.use for limit in lone_limits(self))


def lone_limits(analysis: MeshAnalysis) -> list[Limit]:
    design, rated = analysis.design, analysis.rated_torque_nm
    use = analysis.torque_nm / rated
    remedy = "use a wider disc or less torque"
    if analysis.gearing.flank.is_cut:
        remedy += ", or keep more of the tips"
    found = [flank_limit(analysis.loading, analysis.allowable_stress, remedy)._replace(use=use)]
    found.append(_jump_limit(analysis.mesh, analysis.alone.approach))
    found += _axle_limits(analysis.loading, None, life_cycles(design))
    return found + _lock_limits(design, analysis.loss_factor)


def drive_limits(point: OperatingPoint, layout: Layout | None, service: Service) -> list[Limit]:
    design, loads = point.design, point.loads
    cycles, heat = service.cycles or life_cycles(design), hottest_c(design)
    if service.cycles is None:
        losses = point.nonstop_losses if service.is_nonstop else point.losses
        heat = losses.temperature_c
    found = [*_strength_limits(loads, cycles, heat), *_bearing_limits(loads, layout is not None, service)]
    found.append(_balance_limit(point))
    if layout:
        found += _reducer_limits(loads, layout, cycles)
    if service.cycles is None:
        found.append(_heat_limit(point, None if service.is_nonstop else design.load.duty_percent))
    if service == WORKING and design.load.driver == "disc":  # it must start, as well as run
        found += _lock_limits(design, max(point.losses.loss_factor, point.friction_at_rest))
    return found


def _strength_limits(loads: Loads, cycles: float, heat: float) -> Iterator[Limit]:
    design, drive, steel = loads.drive.design, loads.drive, output_pin_material(loads.drive.design)
    remedy = "use a wider disc or less clearance"
    remedy += ", or keep more of the tips" if drive.gearing.flank.is_cut else ""
    yield flank_limit(loads.mesh, allowable_stress(design, cycles, heat), remedy)
    yield from _axle_limits(loads.mesh, drive.supports, cycles)
    # The force goes round each output pin, so its bending is reversed as if the pin itself turned.
    allowed, remedy = _fatigue(design, steel, cycles, True), "use more output_pins, or a thicker core"
    yield _stress("output-pin-bending", "bending of the output pins", loads.output_pin_bending_stress, allowed, remedy)
    inner, remedy = inner_material(design, drive.gearing), "use more or larger output_pins, or a wider disc"
    allowed, what = allowable_stress(design, cycles, heat, steel, inner), f"contact in the output holes ({inner.name})"
    yield _stress("output-pin-contact", what, loads.output_pin_contact_stress, allowed, remedy, 2)
    allowed = _fatigue(design, inner, cycles, False)
    remedy = "thicken it with a smaller disc.bore_diameter or smaller output_pins, or use a wider disc"
    wall, stress = max(wall_stresses(loads).items(), key=lambda pair: pair[1])
    yield _stress("wall-stress", f"the wall between {wall.between}", stress, allowed, remedy)


class BearingDuty(NamedTuple):
    code: str
    what: str
    bearing: Bearing
    peak: float
    mean: float
    speed_rpm: float
    remedy: str

    @property
    def life_h(self) -> float:
        return life_hours(self.bearing, self.mean, self.speed_rpm)


def bearing_duties(loads: Loads) -> list[BearingDuty]:
    """Of the worse eccentric bearing, the worse of the shaft's, and the output's."""
    supports, gearing, speed = loads.drive.supports, loads.drive.gearing, loads.drive.design.load.speed_rpm
    orbit = speed * gearing.spin(gearing.inner_teeth)
    places = (
        (
            "bearing-overloaded",
            "the eccentric bearing",
            supports.eccentric,
            loads.on_eccentrics,
            orbit,
            "use a stronger disc.bearing, more gear.discs or a larger gear.eccentricity",
        ),
        (
            "shaft-bearing",
            "the shaft's bearings",
            supports.journal,
            loads.on_journals,
            speed,
            "use a larger drive.input_bearing or gear.pin_circle_diameter",
        ),
        (
            "output-bearing",
            "the output bearing",
            supports.output,
            loads.on_output_bearing,
            speed / abs(gearing.ratio),
            "use a stronger drive.output_bearing",
        ),
    )
    return [
        BearingDuty(code, what, bearing, float(np.abs(forces).max()), float(loads.wearing(forces).max()), rpm, remedy)
        for code, what, bearing, forces, rpm, remedy in places
    ]


def _bearing_limits(loads: Loads, are_all_known: bool, service: Service) -> Iterator[Limit]:
    """Round loose discs the other bearings are only assumed, so they set no limit."""
    duties, design = bearing_duties(loads)[: 3 if are_all_known else 1], loads.drive.design
    for duty in duties:
        rating = 1e3 * duty.bearing.static_kn
        state = f"{duty.peak:.0f} N on {duty.bearing}, whose static rating is {rating:.0f} N"
        yield Limit(duty.code, duty.what, duty.peak / (service.static_ratings * rating), state, duty.remedy)
    if service.cycles is None:
        first, wanted = min(duties, key=lambda duty: duty.life_h), design.load.life_hours or DEFAULT_LIFE_H
        life = figure(first.life_h, -1, 2)
        condition = "" if design.load.life_hours else f"for about {life} h, the life of {first.what}"
        use, state = (wanted / first.life_h) ** (1 / 3), f"{life} h against {wanted:g} wanted"
        yield Limit("bearing-life", f"the life of {first.what}", use, state, first.remedy, condition)


def _heat_limit(point: OperatingPoint, duty: float | None) -> Limit:
    design, hottest = point.design, hottest_c(point.design)
    rise = point.temperature_rise(point.losses if duty else point.nonstop_losses) * (duty or 100) / 100
    permitted = figure(min(100, point.permitted_duty), -1, 2)
    state = f"{design.load.ambient_c + rise:.0f} °C against {hottest:.0f}"
    remedy, pauses = "give it more pauses, or cool the housing", {"load.duty_percent": permitted}
    is_open = duty is None and design.load.ambient_c < hottest
    condition = f"for {permitted} % of the time, or it passes {hottest:.0f} °C" if is_open else ""
    return Limit("overheated", "the temperature", rise / point.permitted_rise, state, remedy, condition, (pauses,))


def _lock_limits(design: Design, loss_factor: float) -> list[Limit]:
    """A multiplier locks when its losses come to all of the power put in."""
    if design.load.driver == "crank":
        return []
    remedy = 'use a lubricant, pins.support = "bearing", a tip cut or a larger eccentricity'
    return [
        Limit(
            "self-locking",
            "friction against the drive",
            loss_factor,
            f"it takes {loss_factor:.0%} of the power put in",
            remedy,
        )
    ]


def _reducer_limits(loads: Loads, layout: Layout, cycles: float) -> Iterator[Limit]:
    # The crank's force turns with the shaft, so its stress comes and goes with the load, and turns round with it.
    allowed, remedy = _fatigue(layout.design, SHAFT_STEEL, cycles, True), "use a larger drive.input_bearing"
    yield _stress("shaft-stress", "the input shaft", shaft_stress(loads, layout), allowed, remedy)
    holds = joint_torque_nm(layout.screw, layout.screws, layout.screw_circle, layout.material)
    on_housing = housing_torque_nm(loads)
    state = f"{on_housing:.4g} N·m on the housing against {holds:.4g} held by friction"
    remedy = "use more drive.screws, a larger drive.screw or a larger ring.outer_diameter"
    yield Limit("joint-slips", "the housing screws", on_housing / holds, state, remedy)


def housing_torque_nm(loads: Loads) -> float:
    gearing = loads.drive.gearing
    return loads.torque_nm * gearing.outer_teeth / gearing.output_teeth


def cured(flanks: Limit, analysis: MeshAnalysis, with_round: MeshAnalysis | None) -> Limit:
    """The flanks' limit with a round as its remedy, if a sharp corner sets it."""
    loading = analysis.loading
    if with_round is None or loading.at_corner(loading.stresses) < loading.peak_stress:
        return flanks
    rounded = {"gear.corner_radius": shown(analysis.design, with_round.gearing.corner_radius)}
    return flanks._replace(remedy="round the corner with gear.corner_radius", proposals=(rounded,))
