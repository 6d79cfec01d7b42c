"""The loads and stresses that are a single part's own."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..constructions.stacked.layout import Layout
from ..design.model import axle_diameter
from ..geometry.pinwall import lie_in_sockets
from ..mesh.analysis import MeshAnalysis
from ..parts.shape import COVERS, Role
from .bearing_limits import bearing_duties
from .drive import DriveAnalysis
from .joint_limits import housing_torque_nm, rib_stress
from .stresses import output_pin_seat_pressure, shaft_stress


class PartLoad(NamedTuple):
    key: str
    label: str
    value: float
    unit: str
    assumes: str = ""


def part_loads(role: Role, analysis: MeshAnalysis) -> Iterator[PartLoad]:
    if role is Role.CAGE:
        side = float(np.abs(analysis.loading.roller_resultants).max())
        yield PartLoad("pocket_force_n", "Peak force in a pocket", side, "N", "both cages together")
    if isinstance(analysis, DriveAnalysis) and analysis.layout:
        yield from _housing_loads(role, analysis, analysis.layout)
        yield from _rotor_loads(role, analysis, analysis.layout)


def _housing_loads(role: Role, drive: DriveAnalysis, layout: Layout) -> Iterator[PartLoad]:
    design, gearing, force = drive.design, drive.gearing, drive.loading.peak_force
    holds_pins = role is Role.RING and gearing.pin_member == "outer"
    if role in (Role.RING, Role.RING_SPACER, *COVERS):
        holds = layout.housing_joint.torque_nm
        yield PartLoad("torque_nm", "Torque on the housing", housing_torque_nm(drive.point.loads), "N·m")
        yield PartLoad("joint_torque_nm", "Torque that its joints hold", holds, "N·m", "by friction and dowels")
    if holds_pins and design.pins.formed:
        stress = rib_stress(drive.point.loads, layout)
        yield PartLoad("rib_stress_mpa", "Bending at a pin's foot", stress, "MPa", "the peak force across its rib")
    elif holds_pins and lie_in_sockets(design, gearing):
        pressure = force / (design.gear.pin_diameter * design.gear.width)
        yield PartLoad("socket_pressure_mpa", "Pressure in a socket", pressure, "MPa", "on the projected area")
    if role in COVERS:
        _, journal, output = bearing_duties(drive.point.loads)
        duty = journal if role is Role.INPUT_COVER and not layout.is_two_sided else output
        pressure = duty.peak / (duty.bearing.outer * duty.bearing.width)
        yield PartLoad("bearing_force_n", "Peak force on its bearing", duty.peak, "N")
        yield PartLoad("seat_pressure_mpa", "Pressure in the seat", pressure, "MPa", "projected")
        if layout.pins_enter_covers:
            pressure = force / (axle_diameter(design) * layout.pin_seat_depth)
            yield PartLoad("pin_seat_pressure_mpa", "Pressure in a pin's seat", pressure, "MPa", "the whole peak force")


def _rotor_loads(role: Role, drive: DriveAnalysis, layout: Layout) -> Iterator[PartLoad]:
    gearing, loads = drive.gearing, drive.point.loads
    if role is Role.FLANGE:
        torque = drive.torque_nm * gearing.inner_teeth / gearing.output_teeth
        pressure = output_pin_seat_pressure(loads)
        yield PartLoad("torque_nm", "Torque", torque, "N·m")
        yield PartLoad("pin_seat_pressure_mpa", "Edge pressure in a pin's hole", pressure, "MPa")
        if tapped := layout.face_joint.places:
            shear = 1e3 * torque / (len(tapped) * abs(tapped[0]))
            yield PartLoad("face_screw_force_n", "Shear on each screw of its face", shear, "N", "if friction took none")
    if role in (Role.SHAFT, Role.ECCENTRIC, Role.MOTOR_PLATE):
        input_torque = drive.torque_nm * (1 + drive.total_loss_factor) / abs(gearing.ratio)
        yield PartLoad("torque_nm", "Input torque", input_torque, "N·m", "as a reducer, losses included")
    if role is Role.SHAFT:
        yield PartLoad("journal_force_n", "Force on the worse journal", bearing_duties(loads)[1].mean, "N", "mean")
        yield PartLoad("stress_mpa", "Stress at a journal's shoulder", shaft_stress(loads, layout), "MPa", "von Mises")
    if role is Role.SPACER:
        speed = gearing.throw * bearing_duties(loads)[0].speed_rpm * math.pi / 30e3
        yield PartLoad("rubbing_speed_m_s", "Rubbing speed", speed, "m/s", "the mesh puts no force on it")
