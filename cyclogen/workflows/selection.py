"""From a ratio, a size and a torque to a whole reducer that builds with no warnings."""

from __future__ import annotations

import itertools
import math
from typing import Any

from ..design.model import KEYS, Design
from ..design.values import BadValue, convert
from ..evaluation.pipeline import Evaluation
from ..findings import fault, refusal, refuse_any
from ..rounding import figure
from .margins import MOST_USE, is_sound, uses
from .proportions import Need, candidates
from .refinement import at_rating, with_best_split, with_conditions, with_unloaded_tips

LARGEST_DIAMETER = 1500.0


def suggest(
    ratio: int | str,
    diameter: float | str,
    torque_nm: float | str | None = None,
    speed_rpm: float | str = 1450.0,
    process: str = "milled",
    name: str = "reducer",
) -> Design:
    """A reducer of this ratio and outer diameter in mm. Without a torque it gets its continuous rating.

    A torque that needs pauses gets `load.duty_percent`, and one that wears a bearing out early `load.life_hours`.

    Raises DesignError, saying what would fit, if the need cannot be met.
    """
    need = _checked(ratio, diameter, torque_nm, speed_rpm, process, name)
    if drive := _best(need):
        drive = with_best_split(drive)
        unloaded = with_unloaded_tips(drive)
        if unloaded is not drive and need.torque_nm is None:  # it runs cooler, so its rating is higher
            rated = at_rating(unloaded)
            unloaded = rated if rated and is_sound(rated) else unloaded
        return with_conditions(unloaded)
    remedies = []
    if need.torque_nm and (most := _most_torque(need)):
        remedies.append(f"a torque of {most:g} N·m")
    if other := _other_diameter(need):
        remedies.append(f"a diameter of {other:g} mm")
    what = f"{need.torque_nm:g} N·m at " if need.torque_nm else ""
    raise refusal(
        "does-not-fit",
        f"diameter: {what}a ratio of {need.ratio} does not suit a {need.process} reducer of {need.diameter:g} mm; "
        f"use {', or '.join(remedies) or 'a lower ratio, such as 60, or two stages'}.",
    )


def _checked(*given: Any) -> Need:
    keys = ("gear.lobes", "ring.outer_diameter", "load.torque_nm", "load.speed_rpm", "process", "name")
    values, faults = [], []
    for field, path, value in zip(Need._fields, keys, given):
        try:
            values.append(None if value is None and field == "torque_nm" else convert(KEYS[path], value))
        except BadValue as cause:
            faults.append(
                fault("bad-value", f"{field}: {cause}" + (f"; use, say, {cause.meant[0]}." if cause.meant else "."))
            )
    refuse_any(faults)
    return Need(*values)  # type: ignore[arg-type]


def _bulk(drive: Evaluation) -> float:
    """Strength is worth some length: a tenth of it for a fifth less use."""
    layout = drive.assembly.layout
    assert layout
    return max(uses(drive)) * (layout.face_z + layout.input_cover) ** 2


def _best(need: Need) -> Evaluation | None:
    """A short one that runs without a break; else the one that needs the fewest pauses."""
    if need.torque_nm is None:
        return _best_rated(need)
    limited: list[Evaluation] = []
    for drives in candidates(need):
        strong = [drive for drive in drives if uses(drive)[0] <= MOST_USE]
        for drive in sorted(strong, key=_bulk):
            if uses(drive)[1] <= 1 and is_sound(drive):
                return drive
        limited += strong
        if strong and min(uses(drive)[1] for drive in strong) > 1.3:  # a wider disc would not cool it enough
            break
    return next(filter(is_sound, sorted(limited, key=lambda drive: uses(drive)[1])), None)


def _best_rated(need: Need) -> Evaluation | None:
    """Shapes are compared at a torque near the rating, and parts chosen anew for that of the best."""
    usual = need._replace(torque_nm=float(figure((2e-6 if need.process == "printed" else 3e-5) * need.diameter**3)))
    drives = [drive for each in itertools.islice(candidates(usual), 2) for drive in each]
    for drive in sorted(drives, key=lambda drive: max(uses(drive)))[:4]:
        if (rated := at_rating(drive)) and is_sound(rated):
            return rated
    return None


def _most_torque(need: Need) -> float | None:
    """Lowered by what the strongest shape lacks, until it is met."""
    for _ in range(5):
        assert need.torque_nm
        hard_uses = [uses(drive)[0] for drive in list(candidates(need))[-1]]
        if not hard_uses:
            return None
        need = need._replace(torque_nm=float(figure(need.torque_nm * min(0.85 / min(hard_uses), 0.9), -1, 2)))
        if _best(need):
            return need.torque_nm
    return None


def _other_diameter(need: Need) -> float | None:
    """The least round size that meets the need: it grows by halves, and the last step is then bisected."""

    def fits(diameter: float) -> bool:
        return _best(need._replace(diameter=diameter)) is not None

    if any(uses(drive)[0] < 0.5 for drive in next(candidates(need))):
        # So light a load is lost in the drag of so large a drive's bearings.
        smaller = (5.0 * round(need.diameter * share / 5) for share in (0.75, 0.55, 0.4, 0.3, 0.2))
        return next((diameter for diameter in smaller if diameter > 20 and fits(diameter)), None)
    low, high = need.diameter, 5.0 * math.ceil(max(0.3 * need.diameter, 8))
    while not fits(high):
        low, high = high, 5.0 * math.ceil(0.3 * high)
        if high > LARGEST_DIAMETER:
            return None
    while high - low > max(5, 0.08 * high):
        middle = 5.0 * math.ceil((low + high) / 10)
        if middle >= high:
            break
        low, high = (low, middle) if fits(middle) else (middle, high)
    return high
