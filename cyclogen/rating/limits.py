"""Every limit of a drive, gathered for one kind of service."""

from __future__ import annotations

from ..mesh.strength import allowable_stress, life_cycles
from .bearing_limits import bearing_limits
from .disc_limits import disc_limits
from .heat import hottest_c
from .joint_limits import joint_limits, seat_limits
from .limit import WORKING, Limit, Service
from .mesh_limits import axle_limits, flank_limit, jump_limit, lock_limit
from .operating import OperatingPoint
from .shaft_limits import shaft_limits

# Where the solver finds no equilibrium, this utilisation makes the ratings stop well short of that torque.
UNSOLVED_UTILISATION = 1.25


def drive_limits(point: OperatingPoint, service: Service) -> list[Limit]:
    """A short service is taken at the hottest that the drive may get, and has no limits of heat or life."""
    case = point.case
    loads = point.loads
    gears = point.drive.gears
    cycles = service.cycles or life_cycles(case)
    temperature = hottest_c(loads.structure)
    if service.cycles is None:
        temperature = (point.nonstop_losses if service.is_nonstop else point.losses).temperature_c

    limits = [flank_limit(loads.mesh, allowable_stress(gears.lobes, gears.pins.surface, case, cycles, temperature))]
    limits += axle_limits(loads.mesh, case, cycles)
    limits += disc_limits(loads, cycles, temperature)
    limits += bearing_limits(loads, service)
    limits.append(_balance_limit(point, service))
    if not loads.structure.is_assumed:
        limits += shaft_limits(loads, cycles)
        limits += joint_limits(loads)
        limits += seat_limits(loads, cycles)
    if service.cycles is None:
        limits.append(_heat_limit(point, None if service.is_nonstop else case.duty_percent))
    if service == WORKING and case.driver == "disc":  # it must start, as well as run
        limits.append(lock_limit(max(point.losses.loss_factor, point.friction_at_rest)))
    return limits


def _balance_limit(point: OperatingPoint, service: Service) -> Limit:
    """Where the solver finds no equilibrium, nothing is promised."""
    limit = jump_limit(point.drive.mesh, point.loads.solved.approach)
    relied_on = [point.loads] if service.cycles else [point.loads, point.static]
    if limit.is_exceeded or all(loads.solved.is_settled for loads in relied_on):
        return limit
    state = "no equilibrium was found, so no figure at this torque is valid"
    return Limit("not-solved", "the calculation of the forces", UNSOLVED_UTILISATION, state)


def _heat_limit(point: OperatingPoint, duty_percent: float | None) -> Limit:
    """With no duty stated, pauses are a condition under which it works."""
    ambient = point.case.ambient_c
    hottest = hottest_c(point.drive.structure)
    losses = point.losses if duty_percent else point.nonstop_losses
    rise = point.temperature_rise(losses.total_w) * (duty_percent or 100) / 100
    condition = ""
    if duty_percent is None and ambient < hottest:
        condition = f"for {point.stated_duty} % of the time, or it exceeds {hottest:.0f} °C"
    state = f"{ambient + rise:.0f} °C against {hottest:.0f}"
    return Limit("overheated", "the temperature", rise / point.permitted_rise, state, condition=condition)
