"""Keys that make sense only with, or without, another."""

from __future__ import annotations

from collections.abc import Iterator, Set

from ..findings import Changes, Finding, fault
from .keys import MM_PER_UNIT
from .model import KEYS, Design, lobe_material, shown
from .spelling import example_of


def conflicts(design: Design, given: Set[str]) -> Iterator[Finding]:
    yield from _missing(design, given)
    for message, *proposals in _clashes(design, given):
        yield fault("conflicting-keys", message, *proposals)


def _missing(design: Design, given: Set[str]) -> Iterator[Finding]:
    drive, circle, needed = design.drive, design.gear.pin_circle_diameter, dict[str, object]()
    if not drive and any(path.startswith("output_pins.") for path in given):
        sizes = {"count": 6, "diameter": shown(design, circle / 13), "circle_diameter": shown(design, 0.57 * circle)}
        needed |= {f"output_pins.{name}": value for name, value in sizes.items()}
    if drive and drive.motor == "bolt-circle":
        paths = ("drive.motor_circle_diameter", "drive.motor_pilot_diameter")
        needed |= {path: example_of(KEYS[path], MM_PER_UNIT[design.units]) for path in paths}
    absent = {path: value for path, value in needed.items() if path not in given}
    for path in absent:
        yield fault("missing-key", f"{path}: missing, and the other keys of its table need it.", absent)


def _clashes(design: Design, given: Set[str]) -> Iterator[tuple[str, *tuple[Changes, ...]]]:
    gear, drive, pins, cam = design.gear, design.drive, design.pins, design.cam
    if gear.kind == "ring" and gear.lobes < 4:
        yield "gear.lobes: a lobed ring needs three pins.", {"gear.lobes": 4}
    if gear.ring_eccentricity is not None and gear.kind != "free-cage":
        yield "gear.ring_eccentricity: only a free cage has one.", {"gear.ring_eccentricity": None}
    if design.process == "wire" and lobe_material(design).family == "plastic":
        yield "process: a wire cannot cut a plastic.", {"process": "milled"}
    if gear.kind == "free-cage" and gear.discs > 1:
        yield "gear.discs: a free cage has one cam.", {"gear.discs": 1}
    if gear.kind == "free-cage" and (pins.formed or pins.support != "socket"):
        yield "pins: the rollers of a free cage run loose.", {"pins": None}
    if pins.formed and pins.support in ("sleeve", "bearing"):
        yield "pins.support: formed pins cannot turn.", {"pins.support": "fixed"}
    face = {path: None for path in sorted(given) if path.startswith("drive.motor_")}
    if drive and drive.motor != "bolt-circle" and face:
        yield "drive.motor: the motor_* keys describe a face of your own.", {"drive.motor": "bolt-circle"}, face
    if cam.compensation == "wear" and cam.controller == "grbl":
        yield "cam.compensation: Grbl has no G41 or G42.", {"cam.compensation": "computed"}
    if cam.blank_diameter is not None and cam.stock != "round":
        yield "cam.blank_diameter: a plate has no diameter.", {"cam.stock": "round"}, {"cam.blank_diameter": None}
    if (cam.spindle_rpm or 0) > cam.max_spindle_rpm:
        yield "cam.spindle_rpm: it is over max_spindle_rpm.", {"cam.spindle_rpm": cam.max_spindle_rpm}
