"""A design taken through geometry, mesh, parts and rating. Whatever is costly is worked out when first asked for."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from ..cam.tools import cutter_faults
from ..design.model import Design, changed
from ..findings import Finding, refuse_any
from ..geometry.gearing import Gearing
from ..geometry.holes import output_holes
from ..mesh.analysis import MeshAnalysis
from ..mesh.tip_cuts import best_round, best_tip_cut, compare_tip_cuts
from ..mesh.tolerance_study import Study, study, study_faults
from ..parts.assembly import assemble_gears, assemble_reducer
from ..parts.shape import Shape
from ..rating.drive import DriveRating, housing_of
from ..rating.limits import Limit, limits
from ..rating.sizing import choose_sizes
from .gearing_faults import checked_gearing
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
    def __init__(self, design: Design) -> None:
        gearing, faults = examine(design)
        refuse_any(faults)
        assert gearing
        self.design, self.pitches = design, design.tip_cut.pitches
        self._programs: dict[str, Program] = {}
        if self.pitches == "auto":
            self.tip_cuts = compare_tip_cuts(design, None)
            self.pitches = best_tip_cut(self.tip_cuts)
            self.analysis = self.tip_cuts[self.pitches]
        else:
            rounded = best_round(design, design.tip_cut, None) if design.gear.corner_radius == "auto" else None
            self.analysis = rounded or MeshAnalysis(design, gearing)
        self.gearing = self.analysis.gearing
        if design.drive:
            sized, journal = choose_sizes(design, self.analysis)
            self.assembly = assemble_reducer(sized, self.gearing, journal, self.analysis.torque_nm)
        else:
            self.assembly = assemble_gears(design, self.gearing)

    @cached_property
    def tip_cuts(self) -> dict[float | None, MeshAnalysis]:
        return compare_tip_cuts(self.design, self.analysis.torque_nm)

    @cached_property
    def rating(self) -> DriveRating | None:
        """None without output pins."""
        sized, layout = self.assembly.design, self.assembly.layout
        if not output_holes(sized, self.gearing):
            return None
        return DriveRating(sized, self.analysis, housing_of(sized, layout))

    @cached_property
    def limits(self) -> list[Limit]:
        return limits(self.analysis, self.rating, self.assembly.layout, self.with_round)

    @cached_property
    def with_round(self) -> MeshAnalysis | None:
        """If pins bear on a sharp corner: the same gearing with the round that suits it best."""
        loading = self.analysis.loading
        if self.gearing.corner_radius or not loading.at_corner(loading.forces):
            return None
        cut = changed(self.design, "tip_cut", pitches=self.pitches).tip_cut
        return best_round(self.design, cut, None)

    @property
    def counterpart(self) -> MeshAnalysis | None:
        """What to set beside this gearing: the uncut one or, if this is uncut, the best tip cut."""
        if self.gearing.flank.is_cut:
            return self.tip_cuts[None]
        cuts: dict[float | None, MeshAnalysis] = {pitches: run for pitches, run in self.tip_cuts.items() if pitches}
        return cuts[best_tip_cut(cuts)] if cuts else None

    @cached_property
    def studies(self) -> list[tuple[Gearing, Study]]:
        """Tolerance studies of this gearing and, if it is cut, of the uncut one under the same errors."""
        design, tolerances = self.design, self.design.tolerances
        if tolerances is None:
            return []
        gearings = [self.gearing, self.tip_cuts[None].gearing] if self.gearing.flank.is_cut else [self.gearing]
        return [(g, study(design, tolerances, g, self.analysis.torque_nm)) for g in gearings]

    def program(self, shape: Shape) -> Program:
        from ..cam.post import Program  # brings in shapely

        if shape.name not in self._programs:
            self._programs[shape.name] = Program(self.design, shape)
        return self._programs[shape.name]
