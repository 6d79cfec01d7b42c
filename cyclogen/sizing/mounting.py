"""A design with its stock parts chosen, in which one flank after another can be rated."""

from __future__ import annotations

import dataclasses
import functools
from dataclasses import dataclass
from functools import partial

from ..constructions.construction import Construction
from ..design.model import Design, is_drive, relief_depth, shown, with_relief, with_values
from ..design.tables import Errors, OutputPins, TipCut
from ..examination.faults import examine
from ..examination.gearing_faults import checked_gearing
from ..findings import DesignError, refusal
from ..geometry.gearing import Gearing
from ..mesh.analysis import LostContact
from ..rating.analysis import Analysis
from ..rating.drive import DriveAnalysis, rate
from ..rounding import figure
from .duty import load_case
from .joints import with_joints
from .stock_parts import with_stock_parts
from .tip_cuts import TipCuts, best_fillet, compare_tip_cuts, uncut_analysis, with_design_fillet

# A drive that overheats even unloaded has its figures at its peak torque over this.
PEAK_PER_WORKING = 10
# At its continuous torque a drive may still just exceed a limit. So many times the torque is then lowered, to this
# share of what that limit allows.
MAX_LOWERINGS = 5
LOWERED_SHARE = 0.98
# Where contact is lost, a clearance of this share of the lobes' depth is tried.
TIGHT_CLEARANCE_SHARE = 0.01


@dataclass(frozen=True)
class Mounting:
    """A reducer's stock parts are chosen once, so that every cut, fillet and relief is judged in the same drive."""

    design: Design  # with its bearings and output pins filled in
    gearing: Gearing  # without any cut, fillet or relief that is left to "auto"
    torque_nm: float | None  # at which it is rated; None for each standalone disc's own rated torque
    sizing_torque_nm: float | None = None  # for which its screws are chosen

    def at(self, torque_nm: float) -> Mounting:
        """The same parts under another torque."""
        return dataclasses.replace(self, torque_nm=torque_nm)

    def with_errors(self, errors: Errors) -> Mounting:
        """The same parts, made with these errors."""
        return dataclasses.replace(self, design=dataclasses.replace(self.design, errors=errors))

    def with_relief(self, depth: float) -> Mounting | None:
        """The same parts round a flank with another tip relief, in mm; None if that cannot be made."""
        design = with_relief(self.design, depth)
        gearing, faults = examine(design)
        if faults or gearing is None:
            return None
        return dataclasses.replace(self, design=design, gearing=gearing)

    def without_tip_cut(self) -> Mounting:
        """For `uncut`, `tip_cuts` and `with_relief`. The blank may suit only the cut, so it goes too."""
        pitches = "auto" if self.design.tip_cut.pitches == "auto" else None  # which also chooses the fillets
        uncut = {"tip_cut.pitches": pitches, "tip_cut.tip_diameter": None, "cam.blank_diameter": None}
        return dataclasses.replace(self, design=with_values(self.design, uncut))

    def construction(self, gearing: Gearing) -> Construction:
        """Round this gearing. The housing follows the lobes' tips, so its screws are chosen for each."""
        return with_joints(self.design, gearing, self.sizing_torque_nm)

    def analyse(self, gearing: Gearing) -> Analysis:
        """Raises DesignError if the parts do not fit round this gearing, or if it loses contact."""
        machine = self.construction(gearing).machine()
        try:
            return rate(machine, load_case(self.design, self.torque_nm))
        except LostContact:
            raise _lost_contact(self.design, gearing) from None

    def as_designed(self) -> Analysis:
        """With the design's own cut and relief, and the best corner radius if that is left to "auto"."""
        filleted = None
        if self.design.gear.corner_radius == "auto":
            filleted = best_fillet(self.design, self.design.tip_cut, self.analyse)
        return filleted or self.analyse(self.gearing)

    def uncut(self) -> Analysis:
        """With no tip cut."""
        return uncut_analysis(self.design, self.analyse)

    def tip_cuts(self, uncut: Analysis) -> TipCuts:
        """The uncut gearing, and each possible tip cut at the same torque."""
        return compare_tip_cuts(self.design, uncut, self.at(uncut.torque_nm).analyse)

    def analyse_relieved(self, depth: float, pitches: float | None = None) -> Analysis | None:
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
            return with_design_fillet(relieved.design, cut, relieved.analyse)
        except DesignError:
            return None


def mounting_of(design: Design, gearing: Gearing) -> Mounting:
    """Choose the stock parts that the design leaves open. Without a torque, they suit all that the flanks can take."""
    torque_nm = design.load.torque_nm
    if not is_drive(design):
        return Mounting(design, gearing, torque_nm)
    mesh_alone = functools.cache(partial(_mesh_alone, design, gearing))
    torque_nm = torque_nm or mesh_alone().torque_nm
    sized = with_stock_parts(design, gearing, mesh_alone) if design.drive else design
    return Mounting(sized, gearing, torque_nm, sizing_torque_nm=torque_nm)


def _mesh_alone(design: Design, gearing: Gearing) -> Analysis:
    """The mesh that stock parts are chosen for. It has no relief, so that a relief changes none of them."""
    alone = Mounting(dataclasses.replace(design, drive=None, output_pins=OutputPins()), gearing, design.load.torque_nm)
    if relief_depth(design):
        unrelieved_design = with_relief(alone.design, 0.0)
        unrelieved, faults = checked_gearing(unrelieved_design)
        if unrelieved and not faults:
            alone = Mounting(unrelieved_design, unrelieved, alone.torque_nm)
    return alone.uncut() if design.tip_cut.pitches == "auto" else alone.as_designed()


def at_continuous_torque(drive: DriveAnalysis) -> DriveAnalysis:
    """The same machine at its continuous torque; or, if it overheats even unloaded, at a tenth of its peak."""

    def at(torque_nm: float) -> DriveAnalysis:
        return DriveAnalysis(drive.machine, dataclasses.replace(drive.load, torque_nm=torque_nm))

    torque_nm = drive.torques.continuous
    if not torque_nm:
        return at(drive.torques.peak / PEAK_PER_WORKING)
    for _ in range(MAX_LOWERINGS):
        rated = at(torque_nm)
        utilisation = max(limit.utilisation for limit in rated.limits if limit.code != "self-locking")
        if utilisation <= 1:
            break
        torque_nm = float(figure(LOWERED_SHARE * torque_nm / utilisation, -1, 3))
    rated.torques.continuous = rated.torque_nm
    return rated


def _lost_contact(design: Design, gearing: Gearing) -> DesignError:
    key = "errors.axis_offset" if design.errors.axis_offset else "clearance.equidistant"
    shallower = {"clearance.tip_relief": shown(design, gearing.relief / 2, -1)} if gearing.relief else {}
    tight = {
        "errors": None,
        "clearance": None,
        "clearance.equidistant": shown(design, TIGHT_CLEARANCE_SHARE * gearing.flank.depth, -1),
    }
    message = f"{key}: at some crank angles no pin carries the load."
    return refusal("lost-contact", message, {"errors": None}, {"tip_cut": None}, shallower, tight)
