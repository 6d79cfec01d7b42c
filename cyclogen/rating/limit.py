"""What a limit is, and the kinds of service that it is taken for."""

from __future__ import annotations

from typing import NamedTuple

from ..design.model import Design
from ..findings import Changes
from ..mesh.strength import EMERGENCY_CYCLES, PEAK_CYCLES, bending_limit
from ..stock.materials import Material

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


def stress_limit(code: str, what: str, stress: float, allowed: float, remedy: str, power: int = 1) -> Limit:
    return Limit(code, what, (stress / allowed) ** power, f"{stress:.0f} MPa against {allowed:.0f} allowed", remedy)


def fatigue_limit(design: Design, material: Material, cycles: float, is_reversed: bool) -> float:
    safety = design.load.safety_factor if cycles > EMERGENCY_CYCLES else 1.0
    return bending_limit(material, cycles, is_reversed) / (safety * design.load.load_factor)
