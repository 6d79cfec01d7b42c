"""The torques that a drive is rated for, as catalogues give them. All are in N·m at the output."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from ..rounding import figure
from .drag import idle_drag_nm
from .heat import hottest_c
from .limit import CONTINUOUS, EMERGENCY, PEAK, Service
from .limits import drive_limits
from .mesh_limits import flank_limit
from .operating import OperatingPoint

# A rating is read off between solved points once one of them is this near to it, and then kept this much lower.
NEAR = 0.15
NEAR_FOR_HEAT = 0.04
SAFE_SIDE = 0.99
# With only the working point solved, a utilisation's power is a guess, so that point must be this much nearer.
FIRST_NEARER = 10
MAX_POINTS = 6
# A utilisation grows about as a power of the torque. One outside this range comes of noise.
MIN_POWER = 0.4
MAX_POWER = 3
# No step changes the torque by more than this factor.
MAX_STEP = 1e4
# A drive whose drag alone takes more than this share of its permitted rise has no continuous rating.
MAX_IDLE_HEAT = 0.98


class _Sample(NamedTuple):
    torque_nm: float
    utilisations: dict[str, float]  # by the limit's code


class Torques:
    """Each is searched when it is first asked for, from the working point."""

    def __init__(self, working: OperatingPoint) -> None:
        self._working = working
        self._points = [working]

    @cached_property
    def continuous(self) -> float:
        """Day and night, for the load case's life, at its speed. It is 0 if the drive overheats even unloaded."""
        point = self._working
        speed_rpm = point.case.speed_rpm
        drag = sum(idle_drag_nm(point.drive, speed_rpm, hottest_c(point.drive.structure)).values())
        idle_heat = point.temperature_rise(drag * speed_rpm * math.pi / 30) / point.permitted_rise
        if idle_heat > MAX_IDLE_HEAT:
            return 0.0
        return min(self._rating(CONTINUOUS, idle_heat), self.peak)

    @cached_property
    def peak(self) -> float:
        """For starts and stops."""
        return self._rating(PEAK)

    @cached_property
    def emergency(self) -> float:
        """A few times in its life."""
        return max(self._rating(EMERGENCY), self.peak)

    def of_flanks(self, allowed: float) -> float:
        """The torque that brings the flanks to an allowable stress in MPa."""
        return self._search(lambda point: {"overloaded": flank_limit(point.loads.mesh, allowed).utilisation})

    def _rating(self, service: Service, idle_heat: float = 0.0) -> float:
        def utilisations_at(point: OperatingPoint) -> dict[str, float]:
            by_code = {limit.code: limit.utilisation for limit in drive_limits(point, service)}
            if "not-solved" in by_code:
                by_code["lobes-jump"] = by_code.pop("not-solved")
            if "overheated" in by_code:  # count only the part that grows with the torque
                by_code["overheated"] = max(by_code["overheated"] - idle_heat, 1e-9) / (1 - idle_heat)
            return by_code

        return float(figure(SAFE_SIDE * self._search(utilisations_at), -1, 3))

    def _search(self, utilisations_at: Callable[[OperatingPoint], dict[str, float]]) -> float:
        """The least torque at which a utilisation reaches 1."""
        samples = [_Sample(self._working.torque_nm, utilisations_at(self._working))]
        for _ in range(MAX_POINTS):
            torque, code = min((_reaches_one(samples, code), code) for code in samples[0].utilisations)
            near = NEAR_FOR_HEAT if code == "overheated" else NEAR
            if len(samples) == 1:
                near /= FIRST_NEARER
            if abs(math.log(torque / samples[-1].torque_nm)) < near:
                break
            point = self._point_near(torque, [sample.torque_nm for sample in samples])
            samples.append(_Sample(point.torque_nm, utilisations_at(point)))
        return torque

    def _point_near(self, torque: float, sampled: list[float]) -> OperatingPoint:
        """One that another rating has solved, if that will do."""
        nearest = min(self._points, key=lambda point: abs(math.log(point.torque_nm / torque)))
        if nearest.torque_nm in sampled or abs(math.log(nearest.torque_nm / torque)) > NEAR:
            nearest = nearest.at(torque)
            self._points.append(nearest)
        return nearest


def _reaches_one(samples: list[_Sample], code: str) -> float:
    """By the power through the last two samples; from one alone, in proportion."""
    last = samples[-1]
    utilisation = max(last.utilisations[code], 1e-9)
    power = 1.0
    if len(samples) > 1:
        before = samples[-2]
        growth = utilisation / max(before.utilisations[code], 1e-9)
        power = min(max(math.log(growth) / math.log(last.torque_nm / before.torque_nm), MIN_POWER), MAX_POWER)
    return last.torque_nm * min(max(utilisation ** (-1 / power), 1 / MAX_STEP), MAX_STEP)
