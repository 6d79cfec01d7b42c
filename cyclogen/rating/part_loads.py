"""The loads and stresses that are a single part's own."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..design.model import axle_diameter
from ..geometry.pinwall import lie_in_sockets
from ..mesh.analysis import MeshAnalysis
from ..parts.layout import Layout, joint_torque_nm
from ..parts.shape import COVERS, Role
from .drive import DriveRating
from .limits import shaft_stress


class PartLoad(NamedTuple):
    key: str
    label: str
    value: float
    unit: str
    assumes: str = ""


def part_loads(
    role: Role, analysis: MeshAnalysis, rating: DriveRating | None, layout: Layout | None
) -> Iterator[PartLoad]:
    design, gearing = analysis.design, analysis.gearing
    torque, force = analysis.torque_nm, analysis.loading.peak_force
    holds_pins = role is Role.RING and gearing.pin_member == "outer"
    on_inner = torque * gearing.inner_teeth / gearing.output_teeth
    if role is Role.CAGE:
        side = float(np.abs(analysis.loading.roller_resultants).max())
        yield PartLoad("pocket_force_n", "Peak force in a pocket", side, "N", "both cages together")
    if not (rating and layout):
        return
    if role in (Role.RING, Role.RING_SPACER, *COVERS):
        holds = joint_torque_nm(layout.screw, layout.screws, layout.screw_circle, layout.material)
        yield PartLoad("torque_nm", "Torque on the housing", layout.torque_nm, "N·m")
        yield PartLoad("joint_torque_nm", "Torque that the screws hold", holds, "N·m", "by friction, 0.15")
    if holds_pins and design.pins.formed:
        arm = layout.cavity.radii()[1] - gearing.circle_radius
        stress = 6 * force * arm / (design.gear.width * design.gear.pin_diameter**2)
        yield PartLoad("rib_stress_mpa", "Bending at a pin's foot", stress, "MPa", "the peak force across its rib")
    elif holds_pins and lie_in_sockets(design, gearing):
        pressure = force / (design.gear.pin_diameter * design.gear.width)
        yield PartLoad("socket_pressure_mpa", "Pressure in a socket", pressure, "MPa", "on the projected area")
    if role in COVERS:
        seat = layout.journal.bearing if role is Role.INPUT_COVER else layout.output_bearing
        radial = rating.shaft_bearing_force
        yield PartLoad("bearing_force_n", "Force on its bearing", radial, "N", "no outside load on the shafts")
        yield PartLoad(
            "seat_pressure_mpa", "Pressure in the seat", radial / (seat.outer * seat.width), "MPa", "projected"
        )
        if layout.pins_enter_covers:
            pressure = force / (axle_diameter(design) * layout.pin_seat_depth)
            yield PartLoad("pin_seat_pressure_mpa", "Pressure in a pin's seat", pressure, "MPa", "the whole peak force")
    if role is Role.FLANGE:
        depth, core = layout.output_pin_depth, rating.coupling.core
        pressure = rating.coupling.peak_force * (4 + 6 * rating.coupling.arm / depth) / (core * depth)
        yield PartLoad("torque_nm", "Torque", on_inner, "N·m")
        yield PartLoad("pin_seat_pressure_mpa", "Edge pressure in a pin's hole", pressure, "MPa", "a rigid pin")
        if tapped := layout.face_holes[1]:
            shear = 1e3 * on_inner / (len(tapped) * abs(tapped[0].centre))
            yield PartLoad("face_screw_force_n", "Shear on each screw of its face", shear, "N", "if friction took none")
    if role in (Role.SHAFT, Role.ECCENTRIC, Role.MOTOR_PLATE):
        input_torque = torque * (1 + rating.loss_factor()) / abs(gearing.ratio)
        yield PartLoad("torque_nm", "Input torque", input_torque, "N·m", "as a reducer, losses included")
    if role is Role.SHAFT:
        yield PartLoad("journal_force_n", "Force on each journal", rating.shaft_bearing_force, "N", "mean")
        yield PartLoad("stress_mpa", "Stress in a journal", shaft_stress(rating, layout), "MPa", "von Mises, no notch")
    if role is Role.SPACER:
        speed = gearing.throw * rating.bearing_speed_rpm * math.pi / 30e3
        yield PartLoad("rubbing_speed_m_s", "Rubbing speed", speed, "m/s", "the mesh puts no force on it")
