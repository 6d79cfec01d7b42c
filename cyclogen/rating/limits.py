"""How near each point of a drive is to its limit, and what to change if it is past it."""

from __future__ import annotations

from collections.abc import Iterator

from ..constructions.stacked.layout import Layout
from ..design.model import (
    Design,
    axle_material,
    lobe_material,
    output_core_material,
    output_pin_material,
    pin_support,
    shown,
)
from ..mesh.analysis import MeshAnalysis
from ..mesh.load_sharing import Loading, Mesh
from ..mesh.strength import allowable_stress, life_cycles
from ..rounding import figure
from .bearing_limits import bearing_limits
from .compliance import inner_material
from .joint_limits import reducer_limits
from .limit import WORKING, Limit, Service, fatigue_limit, stress_limit
from .loads import Loads
from .losses import hottest_c
from .operating import OperatingPoint
from .stresses import axle_stress, wall_stresses
from .supports import Supports


def flank_limit(loading: Loading, allowed: float, remedy: str) -> Limit:
    where = "the flanks"
    if loading.at_corner(loading.stresses) == loading.peak_stress:
        where = "the rounds" if loading.mesh.gearing.corner_radius else "a sharp corner"
    what = f"contact on {where} ({lobe_material(loading.mesh.design).name})"
    return stress_limit("overloaded", what, loading.peak_stress, allowed, remedy, 2)


def _jump_limit(mesh: Mesh, approach: float) -> Limit:
    design, use = mesh.design, min(approach / mesh.deepest_approach, 100)
    sunk, most = shown(design, use * mesh.deepest_approach), shown(design, mesh.deepest_approach)
    state = f"the pins give way by {sunk}, and the lobes may jump them from {most}"
    return Limit("lobes-jump", "the depth of the lobes", use, state, "keep more of the tips, or use less torque")


def _balance_limit(point: OperatingPoint, service: Service) -> Limit:
    """Where the solver finds no balance, nothing is promised; the ratings then stop short of that torque."""
    limit = _jump_limit(point.drive.mesh, point.loads.solved.approach)
    used = [point.loads] if service.cycles else [point.loads, point.static]
    if limit.is_exceeded or all(loads.solved.is_settled for loads in used):
        return limit
    state = "no balance of them was found, so no figure at this torque holds"
    return Limit("not-solved", "the calculation of the forces", 1.25, state, "try another torque, or less clearance")


def _axle_limits(loading: Loading, supports: Supports | None, cycles: float) -> Iterator[Limit]:
    design = loading.mesh.design
    if bending := axle_stress(loading, supports):
        allowed = fatigue_limit(design, axle_material(design), cycles, is_reversed=pin_support(design) == "socket")
        remedy = 'use thicker pins or axles, or pins.support = "socket"'
        yield stress_limit("pin-bending", "bending of the ring pins", bending, allowed, remedy)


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
    found = [*_strength_limits(loads, cycles, heat), *bearing_limits(loads, layout is not None, service)]
    found.append(_balance_limit(point, service))
    if layout:
        found += reducer_limits(loads, layout, cycles)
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
    allowed, remedy = (
        fatigue_limit(design, output_core_material(design), cycles, True),
        "use more output_pins, or a thicker core",
    )
    yield stress_limit(
        "output-pin-bending", "bending of the output pins", loads.output_pin_bending_stress, allowed, remedy
    )
    inner, remedy = inner_material(design, drive.gearing), "use more or larger output_pins, or a wider disc"
    allowed, what = allowable_stress(design, cycles, heat, steel, inner), f"contact in the output holes ({inner.name})"
    yield stress_limit("output-pin-contact", what, loads.output_pin_contact_stress, allowed, remedy, 2)
    allowed = fatigue_limit(design, inner, cycles, False)
    remedy = "thicken it with a smaller disc.bore_diameter or smaller output_pins, or use a wider disc"
    wall, stress = max(wall_stresses(loads).items(), key=lambda pair: pair[1])
    yield stress_limit("wall-stress", f"the wall between {wall.between}", stress, allowed, remedy)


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


def cured(flanks: Limit, analysis: MeshAnalysis, with_round: MeshAnalysis | None) -> Limit:
    """The flanks' limit with a round as its remedy, if a sharp corner sets it."""
    loading = analysis.loading
    if with_round is None or loading.at_corner(loading.stresses) < loading.peak_stress:
        return flanks
    rounded = {"gear.corner_radius": shown(analysis.design, with_round.gearing.corner_radius)}
    return flanks._replace(remedy="round the corner with gear.corner_radius", proposals=(rounded,))
