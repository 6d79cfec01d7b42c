"""In a sentence: which of the compared flanks suits a design, and why."""

from __future__ import annotations

from ..design.model import Design, shown
from ..mesh.backlash import ARCMIN
from ..rating.drive import DriveAnalysis
from ..rating.limit import FULL_USE
from ..rating.relief_depth import standing_of
from .comparison import BOTH, TIP_CUT, TIP_RELIEF, UNCUT, Alternative

# With no limit to mend, a cut or a relief must save this share of the loss to be worth its price.
WORTHWHILE_SAVING = 0.02
# A smaller change in a figure, as a share of it, goes unmentioned.
NOTICEABLE = 0.02


def suited(alternatives: list[Alternative]) -> Alternative:
    """The one that stands best with its limits, and of those the one that loses least."""
    first = alternatives[0]

    def rank(alternative: Alternative) -> tuple[tuple[float, ...], float]:
        loss = alternative.analysis.total_loss_factor
        if alternative is first:
            loss *= 1 - WORTHWHILE_SAVING
        return standing_of(alternative.limits, first.limits), loss

    return min(alternatives, key=rank)


def flank_advice(design: Design, alternatives: list[Alternative]) -> str:
    """`alternatives` are those of the comparison, with the uncut one first if it can be made."""
    uncut = alternatives[0]
    if uncut.name != UNCUT:
        return "This design needs its tip relief: without it the mesh would not run."
    if len(alternatives) == 1:
        return "The uncut flank suits this design: it can take neither a tip cut nor a tip relief."
    best = suited(alternatives)
    subject = _named(design, best)
    if any(limit.fails for limit in best.limits):
        opening = f"No flank keeps every limit, and {subject} comes nearest"
    else:
        opening = f"{subject[0].upper()}{subject[1:]} suits this design"
    if best is uncut:
        reasons = []
        for other in alternatives[1:]:
            name = _named(design, other) if other.is_built else f"the best {other.name} found"
            reasons.append(f"{name} {_drawback(other, uncut)}")
        return f"{opening}: {', and '.join(reasons)}."
    gains, prices = _changes(best, uncut)
    price = f"; the price is {_listed(prices)}" if prices else ""
    return f"{opening}: against the uncut flank it {_listed(gains)}{price}."


def _named(design: Design, alternative: Alternative) -> str:
    gearing = alternative.analysis.gearing
    unit = " mm" if design.units == "mm" else ""  # `shown` names the inch itself
    cut = f"a tip cut to Ø{shown(design, 2 * gearing.flank.tip_radius)}{unit}"
    relief = f"a tip relief of {shown(design, gearing.relief)}{unit}"
    names = {UNCUT: "the uncut flank", TIP_CUT: cut, TIP_RELIEF: relief, BOTH: f"{cut} with {relief}"}
    return names[alternative.name]


def _saving(alternative: Alternative, uncut: Alternative) -> float:
    return 1 - alternative.analysis.total_loss_factor / uncut.analysis.total_loss_factor


def _loss_name(alternative: Alternative) -> str:
    return "the drive's loss" if isinstance(alternative.analysis, DriveAnalysis) else "the mesh's loss"


def _drawback(other: Alternative, uncut: Alternative) -> str:
    """Why it is no better than the uncut flank."""
    before = {limit.code: limit.use for limit in uncut.limits}
    worse = [limit for limit in other.limits if limit.is_exceeded and limit.use > before.get(limit.code, 0)]
    if worse:
        worst = max(worse, key=lambda limit: limit.use)
        further = "further " if before.get(worst.code, 0) > FULL_USE else ""
        return f"would take {worst.what} {further}past its limit"
    saving = _saving(other, uncut)
    if saving <= 0:
        return "would save nothing"
    return f"would save only {saving:.1%} of {_loss_name(other)}"


def _changes(best: Alternative, uncut: Alternative) -> tuple[list[str], list[str]]:
    """What it gains, as things that it does; and what it costs."""
    gains, prices = [], []
    saving = _saving(best, uncut)
    if saving >= NOTICEABLE:
        gains.append(f"saves {saving:.0%} of {_loss_name(best)}")
    elif saving <= -NOTICEABLE:
        prices.append(f"{-saving:.0%} more loss")
    uses = {limit.code: limit.use for limit in best.limits}
    eased = [limit for limit in uncut.limits if limit.is_exceeded and uses.get(limit.code, 0) < limit.use]
    if eased:
        worst = max(eased, key=lambda limit: limit.use)
        gains.append(f"takes {worst.what} from {worst.use:.0%} to {uses.get(worst.code, 0):.0%} of its limit")
    for what, before, after in (
        ("stress", uncut.analysis.loading.peak_stress, best.analysis.loading.peak_stress),
        ("stress within the tolerances", uncut.tolerance_stress, best.tolerance_stress),
    ):
        if before and after and after < (1 - NOTICEABLE) * before:
            gains.append(f"lowers the {what} from {before:.0f} to {after:.0f} MPa")
        elif before and after and after > (1 + NOTICEABLE) * before:
            prices.append(f"{after / before - 1:.0%} more {what}")
    if (growth := best.bearing_force / uncut.bearing_force - 1) >= NOTICEABLE:
        prices.append(f"{growth:.0%} more load on the bearing")
    if (drop := 1 - best.stiffness / uncut.stiffness) >= NOTICEABLE:
        prices.append(f"{drop:.0%} less stiffness")
    more_play = best.analysis.total_backlash - uncut.analysis.total_backlash
    if more_play > NOTICEABLE * best.analysis.total_backlash:
        prices.append(f"{more_play * ARCMIN:.3g} arcmin more backlash")
    return gains or ["stands better with its limits"], prices


def _listed(phrases: list[str]) -> str:
    if len(phrases) == 1:
        return phrases[0]
    return f"{', '.join(phrases[:-1])} and {phrases[-1]}"
