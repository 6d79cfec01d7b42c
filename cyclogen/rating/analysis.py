"""A machine under a load case, as far as a mesh alone has figures too."""

from __future__ import annotations

from functools import cached_property

from ..machine.load_case import LoadCase
from ..machine.machine import Machine
from ..mesh.analysis import MeshAnalysis
from ..mesh.strength import life_cycles
from .limit import Limit
from .mesh_limits import axle_limits, flank_limit, jump_limit, lock_limit


class Analysis(MeshAnalysis):
    """A machine's mesh on a rigid crank and a rigid output. Angles are in radians at the output."""

    def __init__(self, machine: Machine, load: LoadCase) -> None:
        super().__init__(machine.mesh, load)
        self.machine = machine

    @cached_property
    def limits(self) -> list[Limit]:
        """At the working torque. Those of errors and tolerances are not among them."""
        flanks = flank_limit(self.loading, self.allowable_stress)
        limits = [flanks._replace(utilisation=self.torque_nm / self.rated_torque_nm)]
        limits.append(jump_limit(self.mesh, self.alone.approach))
        limits += axle_limits(self.loading, self.load, life_cycles(self.load))
        if self.load.driver == "disc":
            limits.append(lock_limit(self.loss_factor))
        return limits

    @property
    def greatest_utilisation(self) -> float:
        """Of the limits that must be met."""
        return max(limit.utilisation for limit in self.limits if not limit.condition)

    @property
    def total_loss_factor(self) -> float:
        """ψ of the whole machine."""
        return self.loss_factor

    @property
    def total_backlash(self) -> float:
        """Of the whole machine."""
        return self.backlash

    @property
    def total_stiffness(self) -> float:
        """Of the whole machine, in N·mm/rad."""
        return self.stiffness
