"""The torques that a drive is rated for, as catalogues give them."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

from ..constructions.stacked.layout import Layout
from ..mesh.strength import allowable_stress
from ..rounding import figure
from .limit import CONTINUOUS, EMERGENCY, PEAK, Service
from .limits import drive_limits, flank_limit
from .losses import cooling_w_per_k, hottest_c, idle_drag_nm
from .operating import OperatingPoint

# A rating is read off between solved points once one of them is this near to it, and then kept this much lower.
NEAR = 0.15
NEAR_FOR_HEAT = 0.04
SAFE_SIDE = 0.99


class Torques:
    def __init__(self, working: OperatingPoint, layout: Layout | None) -> None:
        self._working, self._layout, self._points = working, layout, [working]

    @cached_property
    def continuous(self) -> float:
        """Day and night, for the design's life, at its speed. It is 0 if the drive overheats even unloaded."""
        point, design = self._working, self._working.design
        drag = sum(idle_drag_nm(point.drive, design.load.speed_rpm, hottest_c(design)).values())
        rise = drag * design.load.speed_rpm * math.pi / 30 / cooling_w_per_k(design, point.drive.supports)
        idle_use = rise / point.permitted_rise
        if idle_use > 0.98:
            return 0.0
        return min(self._rating(CONTINUOUS, idle_use), self.peak)

    @cached_property
    def peak(self) -> float:
        """For starts and stops."""
        return self._rating(PEAK)

    @cached_property
    def emergency(self) -> float:
        """A few times in its life."""
        return max(self._rating(EMERGENCY), self.peak)

    @cached_property
    def of_flanks(self) -> float:
        """The torque that brings the flanks to their allowable stress, at the working temperature."""
        allowed = allowable_stress(self._working.design, temperature_c=self._working.losses.temperature_c)
        return self._search(lambda point: {"overloaded": flank_limit(point.loads.mesh, allowed, "").use})

    def _rating(self, service: Service, idle_heat: float = 0.0) -> float:
        def uses(point: OperatingPoint) -> dict[str, float]:
            found = {limit.code: limit.use for limit in drive_limits(point, self._layout, service)}
            if "not-solved" in found:
                found["lobes-jump"] = found.pop("not-solved")
            if "overheated" in found:  # count only the part that grows with the torque
                found["overheated"] = max(found["overheated"] - idle_heat, 1e-9) / (1 - idle_heat)
            return found

        return float(figure(SAFE_SIDE * self._search(uses), -1, 3))

    def _search(self, uses_at: Callable[[OperatingPoint], dict[str, float]]) -> float:
        """The least torque at which a use reaches 1. Each use grows about as a power of the torque."""
        known = [(self._working.torque_nm, uses_at(self._working))]
        for _ in range(6):
            torque, code = min((_reaches_one(known, code), code) for code in known[0][1])
            near = NEAR_FOR_HEAT if code == "overheated" else NEAR
            if abs(math.log(torque / known[-1][0])) < (near if len(known) > 1 else near / 10):
                break
            point = self._point_near(torque, [each for each, _ in known])
            known.append((point.torque_nm, uses_at(point)))
        return torque

    def _point_near(self, torque: float, used: list[float]) -> OperatingPoint:
        """One that another rating has solved, if that will do."""
        nearest = min(self._points, key=lambda point: abs(math.log(point.torque_nm / torque)))
        if nearest.torque_nm in used or abs(math.log(nearest.torque_nm / torque)) > NEAR:
            nearest = OperatingPoint(nearest.drive, nearest.weights, torque, nearest)
            self._points.append(nearest)
        return nearest


def _reaches_one(known: list[tuple[float, dict[str, float]]], code: str) -> float:
    torque, use, power = known[-1][0], max(known[-1][1][code], 1e-9), 1.0
    if len(known) > 1:
        before, use_before = known[-2][0], max(known[-2][1][code], 1e-9)
        power = min(max(math.log(use / use_before) / math.log(torque / before), 0.4), 3)
    return torque * min(max(use ** (-1 / power), 1e-4), 1e4)
