"""The limits of the bolted joints, and of each seat and rib that passes the torque on."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..geometry.gearing import Gearing
from ..machine.load_case import LoadCase
from ..machine.structure import Body, Joint
from ..stock.materials import Material
from .limit import MAX_UTILISATION, Limit, fatigue_limit, stress_limit
from .loads import Loads
from .stresses import output_pin_seat_pressure, rib_stress, ring_pin_seat_pressure

# The wall of a hole bears this much more pressure than the same material does tension.
BEARING_STRENGTH = 1.5
# The coefficient of friction between clamped faces.
JOINT_FRICTION = 0.15
# A dowel holds until it shears at this stress in MPa, or presses its hole with this share of the yield strength.
DOWEL_SHEAR_MPA = 300.0
DOWEL_PRESSURE_SHARE = 0.5
# No more than so many diameters of a dowel's length bear.
DOWEL_BEARING_LENGTH = 1.5

_SLIP_CODES = {"housing": "joint-slips", "carrier": "flange-slips"}


def holding_torque_nm(joint: Joint) -> float:
    """By friction and by the dowels together."""
    dowels = joint.dowels
    bearing_length = min(dowels.depth, DOWEL_BEARING_LENGTH * dowels.diameter)
    crushing = DOWEL_PRESSURE_SHARE * joint.material.strength_mpa * dowels.diameter * bearing_length
    on_dowel = min(crushing, DOWEL_SHEAR_MPA * math.pi * dowels.diameter**2 / 4)
    by_friction = JOINT_FRICTION * joint.preload_n * sum(map(abs, joint.places))
    return (by_friction + on_dowel * sum(map(abs, dowels.places))) / 1e3


def body_torque_nm(gearing: Gearing, body: Body, torque_nm: float) -> float:
    """On the housing or the carrier, for a torque at the output."""
    teeth = gearing.outer_teeth if body == "housing" else gearing.inner_teeth
    return torque_nm * teeth / gearing.output_teeth


def allowed_pressure(load: LoadCase, material: Material, cycles: float) -> float:
    """On the wall of a hole, in MPa."""
    return BEARING_STRENGTH * fatigue_limit(load, material, cycles, is_reversed=False)


def joint_limits(loads: Loads) -> Iterator[Limit]:
    """Each joint against slipping."""
    for joint in loads.structure.joints:
        torque = body_torque_nm(loads.drive.gearing, joint.body, loads.torque_nm)
        holds = holding_torque_nm(joint)
        held_by = "friction and dowels" if joint.dowels.places else "friction"
        state = f"{torque:.4g} N·m against {holds:.4g} held by {held_by}"
        yield Limit(_SLIP_CODES[joint.body], joint.name, torque / max(holds, torque / MAX_UTILISATION), state)


def seat_limits(loads: Loads, cycles: float) -> Iterator[Limit]:
    """The seats of the output pins and of the ring pins, and the roots of formed pins."""
    flange = loads.structure.output_pins.seat_material
    allowed = allowed_pressure(loads.case, flange, cycles)
    what = f"the output pins' seats ({flange.name})"
    yield stress_limit("output-pin-seats", what, output_pin_seat_pressure(loads), allowed)

    pins = loads.drive.gears.pins
    pressure = ring_pin_seat_pressure(loads.mesh)
    if pins.seat and pressure:
        allowed = allowed_pressure(loads.case, pins.seat.material, cycles)
        yield stress_limit("ring-pin-seats", f"the ring pins' seats ({pins.seat.material.name})", pressure, allowed)

    bending = rib_stress(loads.mesh)
    if bending is not None:
        allowed = fatigue_limit(loads.case, pins.surface.material, cycles, is_reversed=False)
        yield stress_limit("pin-ribs", "the roots of the formed pins", bending, allowed)
