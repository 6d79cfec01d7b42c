"""The limits of the input shaft."""

from __future__ import annotations

from collections.abc import Iterator

from .joint_limits import allowed_pressure
from .limit import Limit, fatigue_limit, stress_limit
from .loads import Loads
from .stresses import shaft_stress

# A flat or a key bears over this share of the motor shaft's diameter, for so many diameters of its length.
GRIP_DEPTH_SHARE = 1 / 6
GRIP_LENGTH = 3


def shaft_limits(loads: Loads, cycles: float) -> Iterator[Limit]:
    """Its shoulders, and its grip on a motor's shaft."""
    shaft = loads.structure.shaft
    if shaft.sections:
        # The crank's force turns with the shaft, so its stress comes and goes with the load, and turns round with it.
        allowed = fatigue_limit(loads.case, shaft.material, cycles, is_reversed=True)
        yield stress_limit("shaft-stress", "the input shaft", shaft_stress(loads), allowed)
    if radius := shaft.motor_bore_radius:
        force = 1e3 * loads.torque_nm / abs(loads.drive.gearing.ratio) / radius
        area = GRIP_DEPTH_SHARE * GRIP_LENGTH * (2 * radius) ** 2
        allowed = allowed_pressure(loads.case, shaft.material, cycles)
        yield stress_limit("shaft-joint", "the flat or key of the motor's shaft", force / area, allowed)
