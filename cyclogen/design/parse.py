"""Nested values from a file or a script, checked against the declaration and made into a Design."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator, Mapping
from typing import Any

from ..findings import Finding, fault
from .keys import MM_PER_UNIT, Key
from .model import KEYS, OPTIONAL_TABLES, TABLES, Design, lobe_material, pin_count, toml_value, usual_material
from .values import BadValue, convert, nearest, quoted

MAX_FAULTS = 40

SPELLINGS: dict[str, Key] = {**KEYS, **{f"{k.table}.{k.radius_name}": k for k in KEYS.values() if k.radius_name}}


def tidy(name: Any) -> str:
    """A key's name without the letter case, spaces and hyphens that people vary."""
    return ".".join(re.sub(r"[\s-]+", "_", part.strip()) for part in str(name).lower().split("."))


def parse(values: Mapping[str, Any], overrides: Mapping[str, Any], name: str) -> tuple[Design | None, list[Finding]]:
    """The design and its faults. Despite faults a design is returned if the gear's sizes could be read."""
    faults: list[Finding] = []
    given = _flatten(values, faults)
    _override(given, _flatten(overrides, faults))
    given.setdefault("name", name)
    given.pop("$schema", None)

    read: dict[str, dict[str, Any]] = {"": {}, "gear": {}}
    for path in sorted(given, key=lambda path: path != "units"):  # the units scale the rest
        if len(faults) >= MAX_FAULTS:
            return None, [*faults, fault("too-many-faults", "Too many faults to list: is this a design file?")]
        if path in TABLES and given[path] == {}:
            read.setdefault(path, {})
        elif path not in SPELLINGS:
            faults.append(_unknown(path, given[path]))
        else:
            key = SPELLINGS[path]
            scale = MM_PER_UNIT[read[""].get("units", "mm")] * (1 if path == key.path else 2)
            try:
                read.setdefault(key.table, {})[key.name] = convert(key, given[path], scale)
            except BadValue as cause:
                faults.append(fault("bad-value", f"{path}: {cause}."))
    faults += _clashes(given) + _missing(given)
    design = _assemble(read)
    return design, faults + (list(_dependencies(design, given)) if design else [])


def _flatten(values: Mapping[str, Any], faults: list[Finding]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in values.items():
        entries = [(tidy(name), value)]
        if isinstance(value, Mapping) and tidy(name) in TABLES:
            flat[tidy(name)] = {}
            entries = [(f"{tidy(name)}.{tidy(inner)}", item) for inner, item in value.items()]
        for path, item in entries:
            if path in flat:
                faults.append(fault("repeated-key", f"{quoted(path)} is given twice; keep one."))
            flat[path] = item
    return flat


@functools.lru_cache(maxsize=256)
def rivals(path: str) -> frozenset[str]:
    """The other spellings that set the same thing as this one."""
    key = SPELLINGS.get(path)
    role = key and (key.table, key.instead_of or key.name)
    return frozenset(p for p, k in SPELLINGS.items() if p != path and (k.table, k.instead_of or k.name) == role)


def _override(given: dict[str, Any], overrides: dict[str, Any]) -> None:
    """An override replaces the key in any spelling. None removes a key or a table; true adds an optional table."""
    for path, value in overrides.items():
        for old in [p for p in given if p in rivals(path) or (value is None and p.startswith(path + "."))]:
            del given[old]
    given.update(overrides)
    for path, value in list(given.items()):
        switch = value.strip().lower() if isinstance(value, str) else value
        if path in OPTIONAL_TABLES and switch in (True, "true", "yes", "{}"):
            given[path] = {}
        elif (value is None and (path in SPELLINGS or path in TABLES)) or (
            path in OPTIONAL_TABLES and switch in (False, "false", "no")
        ):
            del given[path]


def unknown_key_advice(path: str) -> str:
    table, _, name = path.rpartition(".")
    elsewhere = [known for known in SPELLINGS if known.rpartition(".")[2] == name]
    siblings = {known.rpartition(".")[2]: known for known, key in SPELLINGS.items() if key.table == table}
    if not table:
        siblings |= {known: f"[{known}]" for known in TABLES}
    close = siblings.get(nearest(name, siblings) or "") or nearest(path, SPELLINGS)
    if elsewhere and table in ("", *TABLES):
        close = elsewhere[0]
    return f"did you mean {close}?" if close else f"use one of {', '.join(siblings or TABLES)}."


def _unknown(path: str, value: Any) -> Finding:
    if path in TABLES:
        first = next(known for known, key in KEYS.items() if key.table == path)
        advice = f"give one of its keys, such as {first}, or no value to remove it"
        return fault("bad-value", f"{path}: it is a table and cannot be {quoted(value)}; {advice}.")
    return fault("unknown-key", f"{quoted(path)[1:-1]}: unknown key; {unknown_key_advice(path)}")


def _clashes(given: dict[str, Any]) -> list[Finding]:
    pairs = sorted({tuple(sorted((path, rival))) for path in given for rival in rivals(path) & given.keys()})
    return [fault("both-given", f"{first} and {second} set the same size; keep one.") for first, second in pairs]


def _missing(given: dict[str, Any]) -> list[Finding]:
    absent = [k for k in KEYS.values() if k.required and not ({k.path} | rivals(k.path)) & given.keys()]
    inch = str(given.get("units")).strip().lower() == "inch"
    examples = [round(key.example / 25.4, 3) if inch and key.is_length else key.example for key in absent]
    return [
        fault("missing-key", f"{key.path}: missing; add, say, {key.name} = {toml_value(example)} under [gear].")
        for key, example in zip(absent, examples)
    ]


def _assemble(read: dict[str, dict[str, Any]]) -> Design | None:
    gear = read["gear"]
    if {"eccentricity_factor", "lobes", "pin_circle_diameter"} <= gear.keys():
        pins = pin_count(gear["lobes"], gear.get("kind", "disc"))
        gear["eccentricity"] = gear["pin_circle_diameter"] / (2 * pins * gear["eccentricity_factor"])
    if any(key.required and key.name not in gear for key in KEYS.values()):
        return None
    read.setdefault("material", {}).setdefault("name", usual_material(read[""].get("process", "")))
    return Design(**read[""], **{name: TABLES[name](**values) for name, values in read.items() if name})


def _dependencies(design: Design, given: dict[str, Any]) -> Iterator[Finding]:
    """Keys that make sense only with, or without, another."""
    gear, drive = design.gear, design.drive
    needed: list[str] = []
    trio = ["output_pins.count", "output_pins.diameter", "output_pins.circle_diameter"]
    if not drive and any(path.startswith("output_pins.") for path in given):
        needed += trio
    if drive and drive.motor == "bolt-circle":
        needed += ["drive.motor_circle_diameter", "drive.motor_pilot_diameter"]
    for path in needed:
        if path not in given:
            example = KEYS[path].example / (MM_PER_UNIT[design.units] if KEYS[path].is_length else 1)
            yield fault("missing-key", f"{path}: the other keys of its table need it; add, say, {example:.3g}.")
    rules = (
        (gear.kind == "ring" and gear.lobes < 4, "gear.lobes: a lobed ring needs three pins; use 4 or more."),
        (
            gear.ring_eccentricity is not None and gear.kind != "free-cage",
            'gear.ring_eccentricity: only a free cage has one; remove it, or set kind = "free-cage".',
        ),
        (
            design.process == "wire" and lobe_material(design).family == "plastic",
            'process: a wire cannot cut a plastic; use "milled" or "waterjet".',
        ),
        (gear.kind == "free-cage" and gear.discs > 1, "gear.discs: a free cage has one cam; use 1."),
        (
            gear.kind == "free-cage" and (design.pins.formed or design.pins.support != "socket"),
            "pins: the rollers of a free cage run loose; remove the [pins] table.",
        ),
        (
            design.pins.formed and design.pins.support in ("sleeve", "bearing"),
            'pins.support: formed pins cannot turn; use "fixed".',
        ),
        (
            drive and drive.motor != "bolt-circle" and any(path.startswith("drive.motor_") for path in given),
            'drive.motor: the motor_* keys describe a face of your own; set motor = "bolt-circle" or remove them.',
        ),
        (
            design.cam.compensation == "wear" and design.cam.controller == "grbl",
            'cam.compensation: Grbl has no G41 or G42; use "computed".',
        ),
        (
            design.cam.blank_diameter is not None and design.cam.stock != "round",
            'cam.blank_diameter: a plate has no diameter; remove it, or set stock = "round".',
        ),
        (
            (design.cam.spindle_rpm or 0) > design.cam.max_spindle_rpm,
            f"cam.spindle_rpm: it is over max_spindle_rpm; use {design.cam.max_spindle_rpm:g} or raise that limit.",
        ),
    )
    yield from (fault("conflicting-keys", message) for broken, message in rules if broken)
