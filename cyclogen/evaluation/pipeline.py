"""A design taken through geometry, mesh, parts and rating. Whatever is costly is worked out when first asked for."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from ..cam.foresight import foresee
from ..cam.tools import cutter_faults
from ..design.model import Design, as_drawn, changed, tolerances_of
from ..design.tables import Tolerances
from ..findings import Finding, refuse_any
from ..geometry.gearing import Gearing
from ..mesh.analysis import MeshAnalysis
from ..mesh.tip_cuts import best_round, best_tip_cut
from ..mesh.tolerance_study import Study, study_faults
from ..parts.shape import Shape
from ..rating.accuracy import accuracy_limits
from ..rating.drive import DriveAnalysis
from ..rating.limit import Limit
from ..rating.limits import cured, lone_limits
from ..rating.tolerancing import Cost, costs, tightened
from .gearing_faults import checked_gearing
from .mounting import Mounting
from .wall_faults import wall_faults

if TYPE_CHECKING:
    from ..cam.post import Program


def examine(design: Design) -> tuple[Gearing | None, list[Finding]]:
    """The gearing, and every fault that geometry alone can find."""
    gearing, faults = checked_gearing(design)
    if gearing:
        faults += [*wall_faults(design, gearing), *cutter_faults(design, gearing), *study_faults(design, gearing)]
    return gearing, faults


class Evaluation:
    """The parts are chosen for the design as drawn. Its errors enter only the figures."""

    def __init__(self, design: Design) -> None:
        gearing, faults = examine(design)
        refuse_any(faults)
        assert gearing
        self.design, self.pitches = design, design.tip_cut.pitches
        self._programs: dict[str, Program] = {}
        drawn = Mounting(as_drawn(design), gearing)
        if self.pitches == "auto":
            choices = drawn.tip_cuts(None)
            self.pitches = best_tip_cut(choices)
            self.analysis = choices[self.pitches]
            if design.errors == drawn.design.errors and (design.load.torque_nm or not self.drive):
                self.tip_cuts = choices
        else:
            self.analysis = drawn.as_designed()
        self.gearing = self.analysis.gearing
        self.assembly = drawn.assemble(self.gearing)
        self._mounting = drawn.with_errors(design.errors)
        if design.errors != drawn.design.errors:
            self.analysis = self._mounting.analyse(self.gearing)
        if self.drive and design.load.torque_nm is None:
            self.analysis = self._mounting.at_rating(self.drive)

    @property
    def drive(self) -> DriveAnalysis | None:
        """None for a lone disc."""
        return self.analysis if isinstance(self.analysis, DriveAnalysis) else None

    @cached_property
    def tip_cuts(self) -> dict[float | None, MeshAnalysis]:
        return self._mounting.tip_cuts(self.analysis)

    @cached_property
    def with_round(self) -> MeshAnalysis | None:
        """If pins bear on a sharp corner: the same gearing with the round that suits it best."""
        loading = self.analysis.loading
        if self.gearing.corner_radius or not loading.at_corner(loading.forces):
            return None
        cut = changed(self.design, "tip_cut", pitches=self.pitches).tip_cut
        return best_round(self._mounting.design, cut, self._mounting.analyse)

    @property
    def counterpart(self) -> MeshAnalysis | None:
        """What to set beside this gearing: the uncut one or, if this is uncut, the best tip cut."""
        if self.gearing.flank.is_cut:
            return self.tip_cuts[None]
        cuts: dict[float | None, MeshAnalysis] = {pitches: run for pitches, run in self.tip_cuts.items() if pitches}
        return cuts[best_tip_cut(cuts)] if cuts else None

    @cached_property
    def study(self) -> Study | None:
        return self.analysis.study(tolerances_of(self.design)) if self.design.tolerances else None

    @cached_property
    def studies(self) -> list[tuple[Gearing, Study]]:
        """That tolerance study and, if the gearing is cut, one of the uncut gearing under the same errors."""
        if not (self.study and self.design.tolerances):
            return []
        found = [(self.gearing, self.study)]
        if self.gearing.flank.is_cut:
            found.append((self.tip_cuts[None].gearing, self.tip_cuts[None].study(tolerances_of(self.design))))
        return found

    @cached_property
    def drawn_tolerances(self) -> tuple[Tolerances, bool]:
        """Those of the design's study or, with none, the process's own tightened; and whether drives pass with them."""
        if self.design.tolerances is None:
            return tightened(self.analysis, tolerances_of(self.design))
        return tolerances_of(self.design), not any(
            each.fails and each.code.startswith("tolerance") for each in self.limits
        )

    @cached_property
    def tolerance_costs(self) -> list[Cost]:
        return costs(self.analysis, self.drawn_tolerances[0])

    @cached_property
    def limits(self) -> list[Limit]:
        """Everything that is checked, the most used first."""
        found = self.drive.limits if self.drive else lone_limits(self.analysis)
        found = [
            cured(limit, self.analysis, self.with_round) if limit.code == "overloaded" else limit for limit in found
        ]
        found += accuracy_limits(self.analysis, self.study, tolerances_of(self.design))
        return sorted(found, key=lambda limit: -limit.use)

    def foresee_programs(self) -> list[Shape]:
        """Raise what writing the programs would refuse. The parts returned may have too many moves."""
        flat = [shape.top_side for shape in self.assembly.shapes.values() if shape.form == "flat"]
        return [shape for shape in flat if foresee(self.design, shape)]

    def program(self, shape: Shape) -> Program:
        from ..cam.post import Program  # brings in shapely

        if shape.name not in self._programs:
            flat = [name for name, each in self.assembly.shapes.items() if each.form == "flat"]
            self._programs[shape.name] = Program(self.design, shape.top_side, place=flat.index(shape.name))
        return self._programs[shape.name]
