"""From a ratio, a size and a torque to a whole reducer that builds with no warnings."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..api import evaluate
from ..design.model import KEYS, Design, figure, suggested_clearance, toml_value
from ..design.stock import DOWELS, at_most
from ..design.values import BadValue, convert
from ..evaluation.pipeline import Evaluation
from ..evaluation.warnings import findings
from ..findings import DesignError, fault, refusal, refuse_any

# Tried in this order: the usual proportions first.
WIDTHS = (0.08, 0.12, 0.17)  # of the outer diameter
SHORTENINGS = (0.7, 0.55, 0.4, 0.28)  # K = 1/l
PIN_SHARES = (0.55, 0.38)  # of the distance between pin centres
LARGEST_DIAMETER = 1500.0

_COMMENTS = {
    "gear.lobes": "the ratio; the output turns against the input",
    "gear.width": "of each disc",
    "gear.discs": "two discs balance each other",
    "clearance.equidistant": "typical of the process; less, if you can hold it, carries more torque",
    "load.torque_nm": "at the output",
    "load.speed_rpm": "of the input",
    "material.name": "docs/analysis.md lists the others",
    "pins.formed": "the ring is printed with its pins",
    "drive": 'build the whole reducer; add, say, motor = "nema23"',
}


class Need(NamedTuple):
    ratio: int
    diameter: float
    torque_nm: float | None
    speed_rpm: float
    process: str
    name: str


def suggest(
    ratio: int,
    diameter: float,
    torque_nm: float | None = None,
    speed_rpm: float = 1450.0,
    process: str = "milled",
    name: str = "reducer",
) -> Design:
    """A reducer of this ratio and outer diameter in mm. Without a torque it gets one that it safely carries.

    Raises DesignError, saying what would fit, if the need cannot be met.
    """
    need = _checked(Need(ratio, diameter, torque_nm, speed_rpm, process, name))
    if drive := _sound(need):
        return drive.design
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


def _checked(need: Need) -> Need:
    keys = ("gear.lobes", "ring.outer_diameter", "load.torque_nm", "load.speed_rpm", "process", "name")
    values, faults = [], []
    for field, path, value in zip(need._fields, keys, need):
        try:
            values.append(None if value is None and field == "torque_nm" else convert(KEYS[path], value, 1.0))
        except BadValue as cause:
            faults.append(fault("bad-value", f"{field}: {cause}."))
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
    return {
        "name": need.name,
        "process": need.process,
        "gear.lobes": need.ratio,
        "gear.pin_circle_diameter": circle,
        "gear.pin_diameter": pin,
        "gear.eccentricity": eccentricity,
        "gear.width": max(2, round(width * need.diameter)),
        "gear.discs": 2,
        "clearance.equidistant": clearance,
        "load.torque_nm": need.torque_nm,
        "load.speed_rpm": need.speed_rpm,
        "lubricant.name": "grease",
        "drive": {},
        **({"material.name": "petg", "pins.formed": True} if printed else {}),
        **({"pins.support": "fixed"} if not printed and eccentricity > 0.38 * pin else {}),
    }


def _candidates(need: Need) -> Iterator[Evaluation]:
    """Reducers of the right size. Each is first built unconfined, to learn how wide a rim it needs."""
    circles: dict[tuple[float, float], float | None] = {}
    for width, shortening, share in itertools.product(WIDTHS, SHORTENINGS, PIN_SHARES):
        if (share, shortening) not in circles:
            circles[share, shortening] = _pin_circle(need, share, shortening)
        circle = circles[share, shortening]
        values = circle and _values(need, circle, share, shortening, width)
        if values and (drive := _built(values | {"ring.outer_diameter": need.diameter})):
            yield drive


def _built(values: dict[str, Any]) -> Evaluation | None:
    try:
        return evaluate(values)
    except DesignError:
        return None


def _pin_circle(need: Need, share: float, shortening: float) -> float | None:
    circle = math.floor(0.76 * need.diameter)
    for attempt in range(3):
        values = _values(need, circle, share, shortening, WIDTHS[0])
        drive = values and _built(values)
        layout = drive.assembly.layout if drive else None
        if layout is None:
            return None
        spare = need.diameter - 2 * layout.radius
        if spare >= 0 and (attempt or spare < 2):
            break
        circle = math.floor(circle + (0.8 * spare if spare > 0 else spare))
    return circle


def _is_sound(drive: Evaluation) -> bool:
    return all(finding.severity == "info" for finding in findings(drive))


def _can_be_cut(drive: Evaluation) -> bool:
    try:
        flat = (shape for shape in drive.assembly.shapes.values() if shape.form == "flat")
        return all(f.severity == "info" for shape in flat for f in drive.program(shape).job.findings)
    except DesignError:
        return False


def _derated(drive: Evaluation, margin: float) -> Evaluation | None:
    """At a round torque that leaves its weakest point a margin. Its parts are chosen anew for each torque."""
    found: Evaluation | None = drive
    for _ in range(6):
        if found is None or (found is not drive and _is_sound(found)):
            return found
        torque = float(figure(margin * found.analysis.torque_nm / found.limits[0].use, -1, 2))
        found = _built(
            drive.design.to_dict() | {"load": {"torque_nm": torque, "speed_rpm": drive.design.load.speed_rpm}}
        )
    return None


def _sound(need: Need, with_programs: bool = True) -> Evaluation | None:
    for candidate in _candidates(need):
        drive = candidate if need.torque_nm else _derated(candidate, 0.8)
        if drive and _is_sound(drive) and (not with_programs or _can_be_cut(drive)):
            return drive
    return None


def _most_torque(need: Need) -> float | None:
    def capacity(drive: Evaluation) -> float:
        return drive.analysis.torque_nm / drive.limits[0].use

    for candidate in sorted(_candidates(need._replace(torque_nm=None)), key=capacity, reverse=True)[:4]:
        drive = _derated(candidate, 0.98)
        if drive:
            return drive.analysis.torque_nm
    return None


def _other_diameter(need: Need) -> float | None:
    """The least round size that meets the need: it grows by halves, and the last step is then bisected."""

    def fits(diameter: float) -> bool:
        return _sound(need._replace(diameter=diameter), with_programs=False) is not None

    if any(drive.limits[0].use < 0.5 for drive in itertools.islice(_candidates(need), 1)):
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


def commented(design: Design) -> str:
    """The design as a file, with a word on each key that a newcomer may want to change."""
    drive = evaluate(design)
    lines = [
        f"# A {design.gear.lobes}:1 cycloidal reducer. Lengths are in mm; docs/keys.md lists every key.",
        f"# Weakest point: {drive.limits[0].what}, at {drive.limits[0].use:.0%} of the load it can take.",
    ]
    lines += [f"# {finding.message}" for finding in findings(drive) if finding.code == "intermittent"]
    values = design.to_dict()
    values["process"] = design.process
    values["load"] = {"torque_nm": design.load.torque_nm, "speed_rpm": design.load.speed_rpm}
    values["material"] = {"name": design.material.name}
    for name, entry in sorted(values.items(), key=lambda item: (isinstance(item[1], dict), item[0] == "drive")):
        if isinstance(entry, dict):
            lines += ["", _noted(f"[{name}]", name)]
            lines += [_noted(f"{key} = {toml_value(value)}", f"{name}.{key}") for key, value in entry.items()]
        else:
            lines.append(f"{name} = {toml_value(entry)}")
    return "\n".join(lines) + "\n"


def _noted(line: str, path: str) -> str:
    return f"{line:27} # {_COMMENTS[path]}" if path in _COMMENTS else line
