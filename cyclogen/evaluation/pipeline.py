"""A design taken through geometry, mesh, parts and rating. Whatever is costly is worked out when first asked for."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING

from ..cam.foresight import foresee
from ..design.model import Design, as_drawn, changed, tolerances_of
from ..design.tables import Tolerances
from ..examination.faults import examine
from ..findings import refuse_any
from ..mesh.analysis import MeshAnalysis
from ..mesh.tip_cuts import best_round, best_tip_cut
from ..mesh.tolerance_study import Study
from ..parts.shape import Shape
from ..rating.accuracy import accuracy_limits
from ..rating.drive import DriveAnalysis, limits_of
from ..rating.limit import Limit
from ..rating.limits import cured
from ..rating.relief_depth import ReliefSearch
from ..rating.tolerancing import Cost, costs, tightened
from .comparison import Alternative, Built, alternatives
from .mounting import Mounting

if TYPE_CHECKING:
    from ..cam.post import Program


class Evaluation:
    """The parts are chosen for the design as drawn. Its errors enter only the figures."""

    def __init__(self, design: Design) -> None:
        gearing, faults = examine(design)
        refuse_any(faults)
        assert gearing
        self.design, self.pitches = design, design.tip_cut.pitches
        self._programs: dict[str, Program] = {}
        drawn = Mounting(as_drawn(design), gearing)
        choices = drawn.tip_cuts(None) if self.pitches == "auto" else {}
        if choices:
            self.pitches = best_tip_cut(choices)
            self.analysis = choices[self.pitches]
        else:
            self.analysis = drawn.as_designed()
        if design.clearance.tip_relief == "auto":
            drawn = self._choose_relief(drawn, choices)
        elif choices and design.errors == drawn.design.errors and (design.load.torque_nm or not self.drive):
            self.tip_cuts = choices
        self.gearing = self.analysis.gearing
        self.assembly = drawn.assemble(self.gearing)
        self._mounting = drawn.with_errors(design.errors)
        if design.errors != drawn.design.errors:
            self.analysis = self._mounting.analyse(self.gearing)
        if self.drive and design.load.torque_nm is None:
            self.analysis = self._mounting.at_rating(self.drive)

    def _choose_relief(self, drawn: Mounting, cuts: dict[float | None, MeshAnalysis]) -> Mounting:
        """Settle `analysis`, and return its mounting. `cuts` are those that "auto" has chosen among, if it has.

        A relief may do better alone than with the best cut, so then both are searched.
        """
        unrelieved: dict[float | None, MeshAnalysis] = {None: self.analysis}
        if cuts:
            unrelieved = {pitches: cuts[pitches] for pitches in (None, best_tip_cut(cuts))}
        drawn.torque_nm = self.analysis.torque_nm
        # With no torque given, the limits are to be kept at the continuous torque, which the relief itself raises.
        finds_torque = self.drive is not None and self.design.load.torque_nm is None
        for _ in range(2 if finds_torque else 1):
            if finds_torque:
                assert self.drive
                drawn.at_rating(self.drive)
                unrelieved = {pitches: drawn.analyse(run.gearing) for pitches, run in unrelieved.items()}
            searches = {
                pitches: ReliefSearch(run, partial(drawn.analyse_relieved, pitches=pitches))
                for pitches, run in unrelieved.items()
            }
            ranks = {pitches: searches[None].rank(search.best()) for pitches, search in searches.items()}
            chosen = min(ranks, key=ranks.__getitem__)
            self.analysis = searches[chosen].best()
        if cuts:
            self.pitches = chosen
        return drawn.with_relief(self.analysis.gearing.relief) or drawn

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

    def with_relief(self, depth: float) -> MeshAnalysis | None:
        """This gearing with another tip relief, in mm, in the same drive; None if that cannot be made."""
        self._mounting.torque_nm = self.analysis.torque_nm
        return self._mounting.analyse_relieved(depth, self.pitches if isinstance(self.pitches, float) else None)

    @cached_property
    def alternatives(self) -> list[Alternative]:
        """The uncut flank, a tip cut and a tip relief, of which this gearing is one."""
        has_tip_cut = bool(self.pitches or self.design.tip_cut.tip_diameter)
        built = Built(self.analysis, has_tip_cut, self.tip_cuts, dict(self.studies), self.design.tolerances)
        return alternatives(self._mounting, built)

    @cached_property
    def study(self) -> Study | None:
        return self.analysis.study(tolerances_of(self.design)) if self.design.tolerances else None

    @cached_property
    def studies(self) -> list[tuple[MeshAnalysis, Study]]:
        """That tolerance study and, if the gearing is cut, one of the uncut gearing under the same errors."""
        if not (self.study and self.design.tolerances):
            return []
        found = [(self.analysis, self.study)]
        if self.gearing.flank.is_cut:
            found.append((self.tip_cuts[None], self.tip_cuts[None].study(tolerances_of(self.design))))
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
        found = limits_of(self.analysis)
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
