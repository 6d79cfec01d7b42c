"""The assembled drive at its working point: its loads with and without friction, its losses and its heat."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..constructions.stacked.layout import Layout
from ..design.model import Design
from ..design.tables import Tolerances
from ..geometry.gearing import Gearing
from ..geometry.numeric import Array
from ..mesh.analysis import MeshAnalysis, efficiency_of
from ..mesh.friction import MeshLosses
from ..mesh.load_sharing import Loading, Mesh
from ..mesh.strength import allowable_stress
from ..mesh.tolerance_study import Study, study
from .bearing_limits import bearing_duties
from .elastic import ElasticDrive
from .limit import WORKING, Limit
from .limits import drive_limits, lone_limits
from .loads import Loads
from .losses import idle_drag_nm, warm_losses
from .operating import CREEP_RPM, OperatingPoint
from .stiffness import backlash_by_source, compliance_by_source, wind_up
from .supports import Supports
from .torques import Torques


class DriveAnalysis(MeshAnalysis):
    """A mesh in its drive, whose figures are therefore the worse disc's. The design has its output pins filled in."""

    positions_a_turn = 240

    def __init__(
        self, design: Design, gearing: Gearing, torque_nm: float, supports: Supports, layout: Layout | None
    ) -> None:
        super().__init__(design, gearing, torque_nm)
        self.supports, self.layout = supports, layout
        self.elastic = ElasticDrive(design, self.mesh, supports)
        self.point = OperatingPoint(self.elastic, self.weights, torque_nm)

    @cached_property
    def loading(self) -> Loading:
        return self.point.loads.mesh

    @cached_property
    def losses(self) -> MeshLosses:
        return self.point.losses.mesh

    @cached_property
    def allowable_stress(self) -> float:
        return allowable_stress(self.design, temperature_c=self.point.losses.temperature_c)

    @cached_property
    def torques(self) -> Torques:
        return Torques(self.point, self.layout)

    @property
    def rated_torque_nm(self) -> float:
        return self.torques.of_flanks

    @property
    def total_loss_factor(self) -> float:
        return self.point.losses.loss_factor

    @property
    def total_efficiency(self) -> float:
        return efficiency_of(self.total_loss_factor, self.design.load.driver)

    @cached_property
    def limits(self) -> list[Limit]:
        return drive_limits(self.point, self.layout, WORKING)

    @property
    def greatest_use(self) -> float:
        return max(limit.use for limit in self.limits if not limit.condition)

    @property
    def no_load_torque_nm(self) -> float:
        """At the crank, at the working speed and temperature."""
        return sum(idle_drag_nm(self.elastic, self.design.load.speed_rpm, self.point.losses.temperature_c).values())

    @property
    def starting_torque_nm(self) -> float:
        """At the crank, unloaded and cold."""
        return sum(idle_drag_nm(self.elastic, CREEP_RPM, self.design.load.ambient_c).values())

    @property
    def back_driving_torque_nm(self) -> float | None:
        """At the output, to start the free crank; None if it is self-locking."""
        spare = 1 - self.point.friction_at_rest
        return self.starting_torque_nm * abs(self.gearing.ratio) / spare if spare > 0 else None

    def static_at(self, shares: list[float]) -> list[Loads]:
        """Without friction, at shares of the working torque."""
        solved = (self.elastic.solve(share * self.torque_nm, self.point.static.solved) for share in shares)
        return [Loads(self.elastic, each, self.weights) for each in solved]

    def loss_factors(self, shares: list[float]) -> tuple[list[float], list[float]]:
        """ψ at shares of the working speed, and at shares of the working torque, each at its own temperature."""
        speed, duty = self.design.load.speed_rpm, (self.design.load.duty_percent or 100) / 100
        return (
            [warm_losses(self.point.static, share * speed, duty).loss_factor for share in shares],
            [warm_losses(loads, speed, duty).loss_factor for loads in self.static_at(shares)],
        )

    def wind_up(self) -> tuple[Array, Array]:
        shares = [0.02, 0.1, 0.25, 0.5, 1, 1.5]
        twists = [wind_up(loads) for loads in self.static_at(shares)]
        # The curve starts where the mean play ends, which the first two points show.
        free = twists[0] - (twists[1] - twists[0]) * shares[0] / (shares[1] - shares[0])
        return self.torque_nm * np.array([0, *shares]), np.array([free, *twists])

    @cached_property
    def backlash_by_source(self) -> dict[str, float]:
        return backlash_by_source(self.point.static, self.backlash)

    @property
    def total_backlash(self) -> float:
        return sum(self.backlash_by_source.values())

    @cached_property
    def compliance_by_source(self) -> dict[str, float]:
        return compliance_by_source(self.point.static)

    @property
    def total_stiffness(self) -> float:
        return 1 / sum(self.compliance_by_source.values())

    @property
    def bearing_life_h(self) -> float:
        """Of the worse eccentric bearing."""
        return bearing_duties(self.point.loads)[0].life_h

    def study(self, tolerances: Tolerances) -> Study:
        """Each drive is solved without friction, which is taken to raise its stress as it does the nominal one's."""
        with_friction = self.loading.peak_stress / self.point.static.mesh.peak_stress

        def stresses(mesh: Mesh) -> Array:
            drawn = ElasticDrive(self.design, mesh, self.supports)
            loading = Loads(drawn, drawn.solve(self.torque_nm), np.ones(1)).mesh
            return with_friction * np.max(loading.stresses, axis=(0, 2, 3))

        worst = self.crank_angle[np.argmax(np.max(self.loading.stresses, axis=(0, 2, 3)))]
        instants = (worst + self.gearing.pitch * np.arange(3) / 3) % self.gearing.pitch
        found = study(self.design, tolerances, self.gearing, stresses, instants)
        return found._replace(backlash=found.backlash + self.total_backlash - self.backlash)


def limits_of(analysis: MeshAnalysis) -> list[Limit]:
    """Of a drive, or of a lone mesh, at its working torque. Those of errors and tolerances are not among them."""
    return analysis.limits if isinstance(analysis, DriveAnalysis) else lone_limits(analysis)
