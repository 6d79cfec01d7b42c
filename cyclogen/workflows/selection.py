"""From a ratio, a size and a torque to a whole reducer that builds with no warnings."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..api import evaluate, load
from ..cam.choice import MOST_REACH
from ..design.model import KEYS, Design, figure, formats_of, suggested_clearance
from ..design.stock import CUTTERS, DOWELS, at_most
from ..design.values import BadValue, convert
from ..evaluation.pipeline import Evaluation
from ..evaluation.warnings import findings
from ..findings import DesignError, fault, refusal, refuse_any
from ..mesh.analysis import MeshAnalysis
from ..mesh.strength import DEFAULT_LIFE_H
from ..parts.layout import screw_for
from ..rating.bearing_limits import bearing_duties
from ..rating.drive import limits_of
from ..rating.limit import Limit
from ..rating.relief_depth import ReliefSearch

# Tried in this order: the usual proportions first.
WIDTHS = (0.08, 0.12, 0.17)  # of the outer diameter
SHORTENINGS = (0.7, 0.6, 0.78, 0.45, 0.3)  # K = 1/l
PIN_SHARES = (0.55, 0.38)  # of the distance between pin centres
LARGEST_DIAMETER = 1500.0
# A design that is offered uses no limit more than this.
MOST_USE = 0.9
# Metal flanks are kept this many times further from their limit, since errors of manufacture load them harder.
ROOM_FOR_ERRORS = 1.25
# A tip cut or a tip relief is taken if it saves this share of the drive's losses.
WORTHWHILE_SAVING = 0.04
MOST_CUTS_TRIED = 3
# A relief is made no deeper to save this last share of the losses, since depth costs stiffness and backlash.
NEARLY_LEAST_LOSS = 0.02
# A given torque is not met by a bearing that lasts fewer hours than this.
LEAST_LIFE_H = 500.0


class Need(NamedTuple):
    ratio: int
    diameter: float
    torque_nm: float | None
    speed_rpm: float
    process: str
    name: str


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
        drive = _with_best_split(drive)
        unloaded = _with_unloaded_tips(drive)
        if unloaded is not drive and need.torque_nm is None:  # it runs cooler, so its rating is higher
            rated = _at_rating(unloaded)
            unloaded = rated if rated and _is_sound(rated) else unloaded
        return _with_conditions(unloaded)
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


def _values(need: Need, circle: float, share: float, shortening: float, width: float) -> dict[str, Any] | None:
    printed, pins = need.process == "printed", need.ratio + 1
    wanted = min(share * circle * math.sin(math.pi / pins), share * circle / 3.5)
    pin = (math.floor(2 * wanted) / 2 if wanted >= 2 else None) if printed else at_most(DOWELS, wanted)
    eccentricity = float(figure(shortening * circle / (2 * pins), -1, 2))
    clearance = suggested_clearance(need.process, circle)
    if pin is None or eccentricity < 2.5 * clearance:
        return None
    # The cutter for the roots is about as large as a pin, and must reach through the disc.
    is_milled = need.process in ("milled", "ground")
    deepest = math.floor(MOST_REACH * (at_most(CUTTERS, pin) or 0) - 0.2) if is_milled else math.inf
    # Guan Tianmin's split of a radial clearance, which shares the load best. It is held back where it would be coarse.
    rest = math.sqrt(1 - (2 * pins * eccentricity / circle) ** 2)
    equidistant = (
        float(figure(min(clearance / (1 - rest), 4 * clearance), 0, 2)) if eccentricity > 6 * clearance else clearance
    )
    return {
        "name": need.name,
        "process": need.process,
        "gear.lobes": need.ratio,
        "gear.pin_circle_diameter": circle,
        "gear.pin_diameter": pin,
        "gear.eccentricity": eccentricity,
        "gear.width": max(2, min(round(width * need.diameter), deepest)),
        "gear.discs": 2,
        "clearance.equidistant": equidistant,
        "clearance.shift": round(clearance - equidistant, 6),
        "load.torque_nm": need.torque_nm,
        "load.speed_rpm": need.speed_rpm,
        "lubricant.name": "grease",
        "drive.carrier": "two-sided",
        **({"pins.formed": True, "export.formats": "dxf,step,stl,3mf,report"} if printed else {}),
        **({"pins.support": "fixed"} if not printed and eccentricity > 0.38 * pin else {}),
    }


def _candidates(need: Need) -> Iterator[list[Evaluation]]:
    """Reducers of the right size, the narrowest first. One of each shape is built unconfined, to learn its rim."""
    circles = {share: _pin_circle(need, share) for share in PIN_SHARES}
    for width in WIDTHS:
        found: list[Evaluation] = []
        for shortening, share in itertools.product(SHORTENINGS, PIN_SHARES):
            if shortening < 0.5 and len(found) > 2:  # short eccentricities only serve where nothing else fits
                break
            for circle in circles[share]:
                values = _values(need, circle, share, shortening, width)
                if values and (drive := _built(values | {"ring.outer_diameter": need.diameter})):
                    found.append(drive)
                    break
        yield found


def _built(values: dict[str, Any]) -> Evaluation | None:
    try:
        return evaluate(values)
    except DesignError:
        return None


def _pin_circle(need: Need, share: float) -> list[float]:
    """The largest pin circle that leaves a rim for the screws, and a smaller one for shapes that need more."""
    circle, usual = math.floor(0.76 * need.diameter), screw_for(0.85 * need.diameter).name
    screw = {"drive.screw": "m3" if usual == "m2" and need.process == "printed" and need.diameter >= 55 else usual}
    for attempt in range(3):
        tried = (_values(need, circle, share, shortening, WIDTHS[0]) for shortening in SHORTENINGS)
        layout = next((drive.assembly.layout for values in tried if values and (drive := _built(values | screw))), None)
        if layout is None:
            return []
        spare = need.diameter - 2 * layout.radius
        if spare >= 0 and (attempt or spare < 2):
            break
        circle = math.floor(circle + (0.8 * spare if spare > 0 else spare))
    return [circle, math.floor(0.97 * circle)]


def _weighted_use(limit: Limit, design: Design) -> float:
    is_of_metal_flanks = limit.code == "overloaded" and design.process != "printed"
    return limit.use * ROOM_FOR_ERRORS if is_of_metal_flanks else limit.use


def _uses(drive: Evaluation) -> tuple[float, float]:
    """Of the limits that must be met, and of those that pauses or a shorter life would meet."""
    hard = max(_weighted_use(limit, drive.design) for limit in drive.limits if not limit.condition)
    life = next(limit.use for limit in drive.limits if limit.code == "bearing-life")
    hard = max(hard, MOST_USE * life * (LEAST_LIFE_H / DEFAULT_LIFE_H) ** (1 / 3))
    return hard, max(limit.use for limit in drive.limits if limit.condition)


def _bulk(drive: Evaluation) -> float:
    """Strength is worth some length: a tenth of it for a fifth less use."""
    layout = drive.assembly.layout
    assert layout
    return max(_uses(drive)) * (layout.face_z + layout.input_cover) ** 2


def _is_sound(drive: Evaluation) -> bool:
    try:
        if "gcode" in formats_of(drive.design):
            drive.foresee_programs()
    except DesignError:
        return False
    return all(finding.severity == "info" for finding in findings(drive))


def _best(need: Need) -> Evaluation | None:
    """A short one that runs without a break; else the one that needs the fewest pauses."""
    if need.torque_nm is None:
        return _best_rated(need)
    limited: list[Evaluation] = []
    for drives in _candidates(need):
        strong = [drive for drive in drives if _uses(drive)[0] <= MOST_USE]
        for drive in sorted(strong, key=_bulk):
            if _uses(drive)[1] <= 1 and _is_sound(drive):
                return drive
        limited += strong
        if strong and min(_uses(drive)[1] for drive in strong) > 1.3:  # a wider disc would not cool it enough
            break
    return next(filter(_is_sound, sorted(limited, key=lambda drive: _uses(drive)[1])), None)


def _best_rated(need: Need) -> Evaluation | None:
    """Shapes are compared at a torque near the rating, and parts chosen anew for that of the best."""
    usual = need._replace(torque_nm=float(figure((2e-6 if need.process == "printed" else 3e-5) * need.diameter**3)))
    drives = [drive for each in itertools.islice(_candidates(usual), 2) for drive in each]
    for drive in sorted(drives, key=lambda drive: max(_uses(drive)))[:4]:
        if (rated := _at_rating(drive)) and _is_sound(rated):
            return rated
    return None


def _at_rating(drive: Evaluation) -> Evaluation | None:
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


def _with_best_split(drive: Evaluation) -> Evaluation:
    """A disc that floats on its bearing may share its load as well with a plain clearance, which has less backlash."""
    split = drive.design.clearance
    plain = _changed(drive, {"clearance.equidistant": round(split.equidistant + split.shift, 6), "clearance.shift": 0})
    if (
        plain
        and _is_sound(plain)
        and all(new <= old for new, old in zip(_uses(plain), (_uses(drive)[0], 1.01 * _uses(drive)[1])))
    ):
        return plain if plain.analysis.loading.peak_stress < drive.analysis.loading.peak_stress else drive
    return drive


def _with_unloaded_tips(drive: Evaluation) -> Evaluation:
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
        if unloaded and unloaded.analysis.total_loss_factor < most_loss and _is_sound(unloaded):
            hard, soft = _uses(unloaded)
            hard_before, soft_before = _uses(drive)
            if hard <= max(MOST_USE, hard_before) and soft <= max(1, soft_before):
                return unloaded
    return drive


def _relieved(drive: Evaluation) -> MeshAnalysis:
    """With the shallowest relief that gains about all that the margins allow. It may have none."""
    most_use = max(MOST_USE, _uses(drive)[0])

    def with_margins(run: MeshAnalysis) -> list[Limit]:
        return [
            limit if limit.condition else limit._replace(use=_weighted_use(limit, drive.design) / most_use)
            for limit in limits_of(run)
        ]

    return ReliefSearch(drive.analysis, drive.with_relief, with_margins).best(NEARLY_LEAST_LOSS)


def _with_conditions(drive: Evaluation) -> Design:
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


def _most_torque(need: Need) -> float | None:
    """Lowered by what the strongest shape lacks, until it is met."""
    for _ in range(5):
        assert need.torque_nm
        uses = [_uses(drive)[0] for drive in list(_candidates(need))[-1]]
        if not uses:
            return None
        need = need._replace(torque_nm=float(figure(need.torque_nm * min(0.85 / min(uses), 0.9), -1, 2)))
        if _best(need):
            return need.torque_nm
    return None


def _other_diameter(need: Need) -> float | None:
    """The least round size that meets the need: it grows by halves, and the last step is then bisected."""

    def fits(diameter: float) -> bool:
        return _best(need._replace(diameter=diameter)) is not None

    if any(_uses(drive)[0] < 0.5 for drive in next(_candidates(need))):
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
