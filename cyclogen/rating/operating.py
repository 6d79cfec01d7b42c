"""The drive at one torque."""

from __future__ import annotations

from functools import cached_property

from ..geometry.numeric import Array
from .elastic import ElasticDrive
from .loads import Loads
from .losses import Losses, cooling_w_per_k, hottest_c, warm_losses

# Slow enough for no film to form, in rpm.
CREEP_RPM = 1e-3
# Friction at rest over friction in boundary sliding: 0.12 against 0.08 for oiled steel, 0.6 against 0.4 for dry.
STICTION = 1.5


class OperatingPoint:
    """`static` has the forces without friction, which give the losses; `loads` has them with that friction acting."""

    def __init__(
        self, drive: ElasticDrive, weights: Array, torque_nm: float, near: OperatingPoint | None = None
    ) -> None:
        """A point `near` this one starts the solution, and lends its friction in proportion."""
        self.drive, self.design, self.weights, self.torque_nm, self._near = (
            drive,
            drive.design,
            weights,
            torque_nm,
            near,
        )

    @cached_property
    def static(self) -> Loads:
        return Loads(
            self.drive, self.drive.solve(self.torque_nm, self._near.static.solved if self._near else None), self.weights
        )

    @cached_property
    def losses(self) -> Losses:
        return self.losses_at((self.design.load.duty_percent or 100) / 100)

    def losses_at(self, duty: float) -> Losses:
        return warm_losses(self.static, self.design.load.speed_rpm, duty)

    @cached_property
    def nonstop_losses(self) -> Losses:
        return self.losses if self.design.load.duty_percent in (None, 100) else self.losses_at(1)

    @cached_property
    def friction(self) -> Array:
        return self._near.friction * self.torque_nm / self._near.torque_nm if self._near else self.losses.as_load()

    @cached_property
    def loads(self) -> Loads:
        start = self._near.loads if self._near else self.static
        return Loads(self.drive, self.drive.solve(self.torque_nm, start.solved, self.friction), self.weights)

    @cached_property
    def friction_at_rest(self) -> float:
        """ψ of the losses that grow with the load. From 1 on, no torque at the output can start the drive."""
        creeping = Losses(self.static, CREEP_RPM, self.design.load.ambient_c)
        stiction = 1.0 if self.design.lubricant.friction else STICTION
        return stiction * sum(creeping.under_load_w.values()) / creeping.output_w

    def temperature_rise(self, losses: Losses) -> float:
        """In kelvin, if these losses went on without a break."""
        return losses.total_w / cooling_w_per_k(self.design, self.drive.supports)

    @property
    def permitted_rise(self) -> float:
        return max(hottest_c(self.design) - self.design.load.ambient_c, 1e-3)

    @property
    def permitted_duty(self) -> float:
        """In per cent of the time. Over 100, it can run without a break."""
        return 100 * self.permitted_rise / self.temperature_rise(self.nonstop_losses)

    @property
    def temperature_c(self) -> float:
        """At the design's duty. Past the hottest, the oil is taken as no thinner than there."""
        load = self.design.load
        return load.ambient_c + self.temperature_rise(self.losses) * (load.duty_percent or 100) / 100
