"""What a design's gearing is analysed in: nothing, an assumed housing, or its own reducer."""

from __future__ import annotations

import copy
import dataclasses

from ..constructions.loose import assemble_gears
from ..constructions.stacked.reducer import assemble_reducer, lay_out
from ..design.model import Design, changed, is_drive, relief_depth, with_relief
from ..design.tables import Errors, OutputPins, TipCut
from ..examination.faults import examine
from ..examination.gearing_faults import checked_gearing
from ..findings import DesignError
from ..geometry.gearing import Gearing
from ..mesh.analysis import MeshAnalysis
from ..mesh.tip_cuts import best_round, compare_tip_cuts, uncut_analysis, with_design_round
from ..parts.assembly import Assembly
from ..rating.drive import DriveAnalysis
from ..rating.limits import LoneAnalysis
from ..rating.sizing import choose_sizes
from ..rating.supports import assumed_supports, supports_of
from ..rounding import figure


class Mounting:
    """A reducer's stock parts are chosen once, so that every cut, round and relief is judged in the same drive."""

    def __init__(self, design: Design, gearing: Gearing) -> None:
        """`gearing` lacks any cut, round or relief that is left to "auto"."""
        self.design, self._gearing, self.torque_nm = design, gearing, design.load.torque_nm
        if not is_drive(design):
            return
        # Without a torque, the parts are chosen for all that the flanks can take, and the cuts compared there.
        alone = Mounting(*_for_sizing(design, gearing))
        rough = alone.uncut() if design.tip_cut.pitches == "auto" else alone.as_designed()
        self.torque_nm = self._sizing_torque = rough.torque_nm
        if design.drive:
            self.design, self._journal = choose_sizes(design, rough)

    def with_errors(self, errors: Errors) -> Mounting:
        made = copy.copy(self)
        made.design = dataclasses.replace(self.design, errors=errors)
        return made

    def with_relief(self, depth: float) -> Mounting | None:
        """The same parts round a flank with another tip relief, in mm; None if that cannot be made."""
        relieved = copy.copy(self)
        relieved.design = with_relief(self.design, depth)
        gearing, faults = examine(relieved.design)
        if faults or gearing is None:
            return None
        relieved._gearing = gearing  # noqa: SLF001
        return relieved

    def without_tip_cut(self) -> Mounting:
        """For `uncut`, `tip_cuts` and `with_relief`. The blank may suit only the cut, so it goes too."""
        uncut = copy.copy(self)
        pitches = "auto" if self.design.tip_cut.pitches == "auto" else None  # which also chooses the rounds
        uncut.design = changed(self.design, "tip_cut", pitches=pitches, tip_diameter=None)
        uncut.design = changed(uncut.design, "cam", blank_diameter=None)
        return uncut

    def analyse(self, gearing: Gearing) -> MeshAnalysis:
        if not is_drive(self.design):
            return LoneAnalysis(self.design, gearing, self.torque_nm)
        assert self.torque_nm
        return self._in_drive(gearing, self.torque_nm)

    def _in_drive(self, gearing: Gearing, torque_nm: float) -> DriveAnalysis:
        layout = lay_out(self.design, gearing, self._journal, self._sizing_torque) if self.design.drive else None
        supports = supports_of(layout) if layout else assumed_supports(self.design, gearing)
        return DriveAnalysis(self.design, gearing, torque_nm, supports, layout)

    def assemble(self, gearing: Gearing) -> Assembly:
        if self.design.drive:
            return assemble_reducer(lay_out(self.design, gearing, self._journal, self._sizing_torque))
        return assemble_gears(self.design, gearing)

    def as_designed(self) -> MeshAnalysis:
        design = self.design
        rounded = best_round(design, design.tip_cut, self.analyse) if design.gear.corner_radius == "auto" else None
        return rounded or self.analyse(self._gearing)

    def uncut(self) -> MeshAnalysis:
        return uncut_analysis(self.design, self.analyse)

    def tip_cuts(self, built: MeshAnalysis | None) -> dict[float | None, MeshAnalysis]:
        """At the torque of the built gearing; or, while that is still to be chosen, of the uncut one."""
        self.torque_nm = built.torque_nm if built else self.torque_nm
        uncut = built if built and not built.gearing.flank.is_cut else self.uncut()
        self.torque_nm = uncut.torque_nm
        return compare_tip_cuts(self.design, uncut, self.analyse)

    def analyse_relieved(self, depth: float, pitches: float | None = None) -> MeshAnalysis | None:
        """As designed, but with a tip relief in mm; None if that cannot be made.

        `pitches` stands for a cut that is left to "auto", and None then for no cut.
        """
        relieved = self.with_relief(depth)
        if relieved is None:
            return None
        try:
            if self.design.tip_cut.pitches != "auto":
                return relieved.as_designed()
            if pitches is None:
                return relieved.uncut()
            cut = TipCut(pitches, None, self.design.tip_cut.margin_deg)
            return with_design_round(relieved.design, cut, relieved.analyse)
        except DesignError:
            return None

    def at_rating(self, drive: DriveAnalysis) -> MeshAnalysis:
        """The same drive at its continuous torque; or, if it overheats even unloaded, at a tenth of its peak."""
        rating = drive.torques.continuous
        self.torque_nm = rating or drive.torques.peak / 10
        for _ in range(5):
            rated = self._in_drive(drive.gearing, self.torque_nm)
            use = max(limit.use for limit in rated.limits if limit.code != "self-locking")
            if not rating or use <= 1:
                break
            self.torque_nm = float(figure(0.98 * rated.torque_nm / use, -1, 3))
        if rating:
            rated.torques.continuous = rated.torque_nm
        return rated


def _for_sizing(design: Design, gearing: Gearing) -> tuple[Design, Gearing]:
    """The lone mesh that stock parts are chosen for. It has no relief, so that a relief changes none of them."""
    alone = dataclasses.replace(design, drive=None, output_pins=OutputPins())
    if relief_depth(design):
        unrelieved, faults = checked_gearing(with_relief(alone, 0.0))
        if unrelieved and not faults:
            return with_relief(alone, 0.0), unrelieved
    return alone, gearing
