"""How near each part of a drive is to its limit, and what to change if it is past it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..design.materials import SHAFT_STEEL
from ..design.model import figure, lobe_material, output_pin_material, pin_material, shown
from ..geometry.contour import Circle
from ..mesh.analysis import MeshAnalysis
from ..mesh.load_sharing import allowable_stress
from ..parts.layout import Layout, joint_torque_nm
from ..parts.motor import shaft_bore
from .drive import BENDING_SHARE, DriveRating, axle_stress

# A design at its rated torque uses all of its limit, give or take rounding.
FULL_USE = 1 + 1e-6


class Limit(NamedTuple):
    code: str
    what: str
    use: float  # the load as a share of what this point can take
    state: str
    remedy: str

    @property
    def is_exceeded(self) -> bool:
        return self.use > FULL_USE


def shaft_stress(rating: DriveRating, layout: Layout) -> float:
    """Von Mises, in a journal: the input torque with the bending from its bearing."""
    journal, bore = layout.journal.bearing, shaft_bore(layout.design)
    hollow = 2 * (bore or Circle(0j, 0)).radii()[1]
    modulus = math.pi * (journal.bore**4 - hollow**4) / (32 * journal.bore)
    torque = 1e3 * rating.analysis.torque_nm * (1 + rating.loss_factor()) / abs(layout.gearing.ratio)
    return math.hypot(rating.shaft_bearing_force * journal.width / 2, math.sqrt(0.75) * torque) / modulus


def limits(
    analysis: MeshAnalysis, rating: DriveRating | None, layout: Layout | None, with_round: MeshAnalysis | None
) -> list[Limit]:
    """The most heavily used first. `with_round` is the same mesh with its sharp corners rounded."""
    found = list(_mesh_limits(analysis, layout, with_round))
    if rating:
        found += _drive_limits(rating)
    if rating and layout:
        found += _reducer_limits(rating, layout)
    return sorted(found, key=lambda limit: -limit.use)


def verdict(torque_nm: float, weakest: Limit, warnings: int) -> str:
    torque, point = f"{torque_nm:.4g} N·m", f"The weakest point is {weakest.what}: {weakest.state}."
    if weakest.is_exceeded:
        return f"Overloaded at {torque}. {point} To mend it, {weakest.remedy}."
    caveat = {0: "", 1: ", with 1 warning"}.get(warnings, f", with {warnings} warnings")
    return f"Carries {torque}{caveat}. {point} That is {weakest.use:.0%} of the load it can take."


def _stress(code: str, what: str, stress: float, allowed: float, remedy: str, power: int = 1) -> Limit:
    return Limit(code, what, (stress / allowed) ** power, f"{stress:.0f} MPa against {allowed:.0f} allowed", remedy)


def _mesh_limits(analysis: MeshAnalysis, layout: Layout | None, with_round: MeshAnalysis | None) -> Iterator[Limit]:
    design = analysis.design
    rated = analysis.mesh.rated_torque_nm
    use = analysis.torque_nm / rated
    remedy = f"keep load.torque_nm to {figure(rated, -1, 3)}"
    if FULL_USE < use < 10:
        remedy += f", or widen gear.width to {shown(design, design.gear.width * use, 1)}"
    remedy += ", or keep more of the tips" if analysis.gearing.flank.is_cut and use > FULL_USE else ""
    loading, what = analysis.loading, "contact on the flanks"
    if loading.at_corner(loading.stresses) == loading.peak_stress:
        what = "contact on the rounds" if analysis.gearing.corner_radius else "contact on a sharp corner"
        if with_round:
            remedy = f"use gear.corner_radius = {shown(design, with_round.gearing.corner_radius)}"
            if with_round.is_overloaded:
                remedy += f" and keep load.torque_nm to {figure(with_round.mesh.rated_torque_nm, -1, 3)}"
    yield _stress("overloaded", what, loading.peak_stress, allowable_stress(design), remedy)._replace(use=use)
    if bending := axle_stress(analysis, layout):
        allowed = BENDING_SHARE * pin_material(design).strength_mpa
        remedy = 'use thicker pins or axles, or pins.support = "socket"'
        yield _stress("pin-bending", "bending of the ring pins", bending, allowed, remedy)


def _drive_limits(rating: DriveRating) -> Iterator[Limit]:
    design, coupling, bearing = rating.design, rating.coupling, rating.bearing
    allowed = BENDING_SHARE * output_pin_material(design).strength_mpa
    thicker = shown(design, coupling.core * max(coupling.bending_stress / allowed, 1) ** (1 / 3), 1)
    remedy = f"use more output_pins, or a core of {thicker} or more"
    yield _stress("output-pin-bending", "bending of the output pins", coupling.bending_stress, allowed, remedy)
    remedy = "use more or larger output_pins, or a wider disc"
    allowed = allowable_stress(design)
    yield _stress("output-pin-contact", "contact in the output holes", coupling.contact_stress, allowed, remedy, 2)
    allowed = BENDING_SHARE * lobe_material(design).strength_mpa
    remedy = "thicken it with a smaller disc.bore_diameter or smaller output_pins, or use a wider disc"
    yield _stress(
        "wall-stress", f"the wall between {rating.thinnest_wall.between}", rating.wall_stress, allowed, remedy
    )
    use = rating.peak_bearing_force / (1e3 * bearing.static_kn)
    state = f"{rating.peak_bearing_force:.0f} N on {bearing}, whose static rating is {1e3 * bearing.static_kn:.0f} N"
    remedy = "use a stronger disc.bearing, more gear.discs or a larger gear.eccentricity"
    yield Limit("bearing-overloaded", "the eccentric bearing", use, state, remedy)
    if wanted := design.load.life_hours:
        state = f"{rating.bearing_life_h:.0f} h against {wanted:g} wanted"
        use = (wanted / rating.bearing_life_h) ** (1 / 3)
        yield Limit("bearing-life", "the eccentric bearing's life", use, state, remedy)
    if duty := design.load.duty_percent:
        state = f"{design.load.ambient_c + rating.temperature_rise * duty / 100:.0f} °C against {rating.hottest:.0f}"
        remedy = f"keep load.duty_percent to {figure(min(100, rating.permitted_duty), -1, 2)}, or cool the housing"
        yield Limit("overheated", "the temperature", duty / rating.permitted_duty, state, remedy)


def _reducer_limits(rating: DriveRating, layout: Layout) -> Iterator[Limit]:
    bearing, force = layout.journal.bearing, rating.shaft_bearing_force
    remedy = "use a larger drive.input_bearing or gear.pin_circle_diameter"
    state = f"{force:.0f} N on {bearing}, whose static rating is {1e3 * bearing.static_kn:.0f} N"
    yield Limit("shaft-bearing", "the shaft's bearings", force / (1e3 * bearing.static_kn), state, remedy)
    allowed = BENDING_SHARE * SHAFT_STEEL.strength_mpa
    yield _stress("shaft-stress", "the input shaft", shaft_stress(rating, layout), allowed, remedy)
    holds = joint_torque_nm(layout.screw, layout.screws, layout.screw_circle, layout.material)
    state = f"{layout.torque_nm:.4g} N·m on the housing against {holds:.4g} held by friction"
    remedy = "use more drive.screws, a larger drive.screw or a larger ring.outer_diameter"
    yield Limit("joint-slips", "the housing screws", layout.torque_nm / holds, state, remedy)
