"""The drive at one torque."""

from __future__ import annotations

from functools import cached_property

from ..geometry.numeric import Array
from ..machine.load_case import LoadCase
from ..rounding import figure
from .elastic import ElasticDrive
from .heat import cooling_w_per_k, hottest_c, warm_losses
from .loads import Loads
from .losses import Losses

# Slow enough for no film to form, in rpm.
CREEP_RPM = 1e-3
# Friction at rest over friction in boundary sliding: 0.12 against 0.08 for oiled steel, 0.6 against 0.4 for dry.
STICTION = 1.5
# In surroundings that are too hot already, the permitted rise is this many kelvin, so that shares of it stay numbers.
MIN_RISE_K = 1e-3


class OperatingPoint:
    """`static` has the forces without friction, which give the losses; `loads` has them with that friction acting."""

    def __init__(
        self, drive: ElasticDrive, weights: Array, case: LoadCase, torque_nm: float, near: OperatingPoint | None = None
    ) -> None:
        """The torque stands for the load case's. A point `near` it starts the solution, and lends its friction."""
        self.drive = drive
        self.weights = weights
        self.case = case
        self.torque_nm = torque_nm
        self._near = near

    def at(self, torque_nm: float) -> OperatingPoint:
        """The same drive at a similar torque, with this point's friction in proportion."""
        return OperatingPoint(self.drive, self.weights, self.case, torque_nm, self)

    @cached_property
    def static(self) -> Loads:
        """The forces without friction."""
        start = self._near.static.solved if self._near else None
        return Loads(self.drive, self.drive.solve(self.torque_nm, start), self.weights, self.case)

    @cached_property
    def losses(self) -> Losses:
        """At the temperature that the load case's duty gives."""
        return warm_losses(self.static, self.case.speed_rpm, self.case.time_share)

    @cached_property
    def nonstop_losses(self) -> Losses:
        """At the temperature of running without a break."""
        return self.losses if self.case.time_share == 1 else warm_losses(self.static, self.case.speed_rpm, 1)

    @cached_property
    def friction(self) -> Array:
        """As a load on the degrees of freedom."""
        return self._near.friction * self.torque_nm / self._near.torque_nm if self._near else self.losses.as_load()

    @cached_property
    def loads(self) -> Loads:
        """The forces with friction."""
        start = self._near.loads if self._near else self.static
        return Loads(self.drive, self.drive.solve(self.torque_nm, start.solved, self.friction), self.weights, self.case)

    @cached_property
    def friction_at_rest(self) -> float:
        """ψ of the losses that grow with the load. From 1 on, no torque at the output can start the drive."""
        creeping = Losses(self.static, CREEP_RPM, self.case.ambient_c)
        stiction = 1.0 if self.drive.gears.lubrication.fixed_friction else STICTION
        return stiction * sum(creeping.under_load_w.values()) / creeping.output_w

    def temperature_rise(self, loss_w: float) -> float:
        """In kelvin, if this loss went on without a break."""
        return loss_w / cooling_w_per_k(self.drive.structure, self.case)

    @property
    def permitted_rise(self) -> float:
        """In kelvin."""
        return max(hottest_c(self.drive.structure) - self.case.ambient_c, MIN_RISE_K)

    @property
    def permitted_duty(self) -> float:
        """In per cent of the time. Over 100, it can run without a break."""
        return 100 * self.permitted_rise / self.temperature_rise(self.nonstop_losses.total_w)

    @property
    def temperature_c(self) -> float:
        """At the load case's duty. Past the hottest, the oil is taken as no thinner than there."""
        return self.case.ambient_c + self.temperature_rise(self.losses.total_w) * self.case.time_share

    @property
    def stated_duty(self) -> str:
        """The permitted duty as a message gives it: at most 100, and rounded down."""
        return figure(min(100, self.permitted_duty), -1, 2)
