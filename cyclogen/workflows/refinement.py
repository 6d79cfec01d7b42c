"""What `new` does to the reducer that it has chosen: its clearance, its tips, its rating and its duty."""

from __future__ import annotations

from typing import Any

from ..api import evaluate, load
from ..design.model import Design
from ..evaluation.pipeline import Evaluation
from ..findings import DesignError
from ..mesh.analysis import MeshAnalysis
from ..mesh.strength import DEFAULT_LIFE_H
from ..rating.bearing_limits import bearing_duties
from ..rating.drive import limits_of
from ..rating.limit import Limit
from ..rating.relief_depth import ReliefSearch
from ..rounding import figure
from .margins import MOST_USE, is_sound, uses, weighted_use

# A tip cut or a tip relief is taken if it saves this share of the drive's losses.
WORTHWHILE_SAVING = 0.04
MOST_CUTS_TRIED = 3
# A relief is made no deeper to save this last share of the losses, since depth costs stiffness and backlash.
NEARLY_LEAST_LOSS = 0.02


def at_rating(drive: Evaluation) -> Evaluation | None:
    """At its continuous torque, to two figures; or, if it overheats even unloaded, at a tenth of its peak."""
    rated: Evaluation | None = drive
    for attempt in range(5):
        if rated is None or rated.drive is None:
            return None
        torques, torque = rated.drive.torques, rated.drive.torque_nm
        rating = float(figure(torques.continuous or torques.peak / 10, -1, 2))
        if attempt and (torque == rating or (attempt > 1 and torque < rating)):
            return rated
        rated = _changed(rated, {"load.torque_nm": rating})
    return None


def _changed(drive: Evaluation, overrides: dict[str, Any]) -> Evaluation | None:
    try:
        return evaluate(load(drive.design, overrides))
    except DesignError:
        return None


def with_best_split(drive: Evaluation) -> Evaluation:
    """A disc that floats on its bearing may share its load as well with a plain clearance, which has less backlash."""
    split = drive.design.clearance
    plain = _changed(drive, {"clearance.equidistant": round(split.equidistant + split.shift, 6), "clearance.shift": 0})
    if (
        plain
        and is_sound(plain)
        and all(new <= old for new, old in zip(uses(plain), (uses(drive)[0], 1.01 * uses(drive)[1])))
    ):
        return plain if plain.analysis.loading.peak_stress < drive.analysis.loading.peak_stress else drive
    return drive


def with_unloaded_tips(drive: Evaluation) -> Evaluation:
    """With the relief or the rounded cut that saves most, if one saves enough and leaves every limit its margin."""
    most_loss = (1 - WORTHWHILE_SAVING) * drive.analysis.total_loss_factor
    options: list[tuple[float, dict[str, float]]] = [
        (run.total_loss_factor, {"tip_cut.pitches": pitches, "gear.corner_radius": run.gearing.corner_radius})
        for pitches, run in drive.tip_cuts.items()
        if pitches and run.greatest_use <= 1
    ]
    options = sorted(options, key=lambda option: option[0])[:MOST_CUTS_TRIED]
    relieved = _relieved(drive)
    options.append((relieved.total_loss_factor, {"clearance.tip_relief": relieved.gearing.relief}))
    for loss, sizes in sorted(options, key=lambda option: option[0]):
        unloaded = _changed(drive, sizes) if loss < most_loss else None
        if unloaded and unloaded.analysis.total_loss_factor < most_loss and is_sound(unloaded):
            hard, soft = uses(unloaded)
            hard_before, soft_before = uses(drive)
            if hard <= max(MOST_USE, hard_before) and soft <= max(1, soft_before):
                return unloaded
    return drive


def _relieved(drive: Evaluation) -> MeshAnalysis:
    """With the shallowest relief that gains about all that the margins allow. It may have none."""
    most_use = max(MOST_USE, uses(drive)[0])

    def with_margins(run: MeshAnalysis) -> list[Limit]:
        return [
            limit if limit.condition else limit._replace(use=weighted_use(limit, drive.design) / most_use)
            for limit in limits_of(run)
        ]

    return ReliefSearch(drive.analysis, drive.with_relief, with_margins).best(NEARLY_LEAST_LOSS)


def with_conditions(drive: Evaluation) -> Design:
    """The design, with the duty and the life that it allows if they are less than all."""
    assert drive.drive
    point, conditions = drive.drive.point, dict[str, float]()
    life = min(duty.life_h for duty in bearing_duties(point.loads))
    if life < DEFAULT_LIFE_H:
        conditions["load.life_hours"] = float(figure(0.8 * life, -1, 2))
    if point.permitted_duty < 100:
        conditions["load.duty_percent"] = max(float(figure(MOST_USE * point.permitted_duty, -1, 2)), 0.1)
    if not conditions:
        return drive.design
    # These keys bear on the choice of parts, so the parts are pinned if they would change for the worse.
    stated = _changed(drive, conditions)
    if stated and not any(limit.is_exceeded for limit in stated.limits):
        return stated.design
    sized, layout = drive.assembly.design, drive.assembly.layout
    assert layout
    pinned = {f"output_pins.{key}": value for key, value in vars(sized.output_pins).items()}
    pinned |= {"disc.bearing": sized.disc.bearing, "drive.input_bearing": layout.journal.bearing.name}
    return load(drive.design, conditions | pinned)
