"""A design as a file that explains itself."""

from __future__ import annotations

import textwrap

from ..api import build
from ..design.model import Design, toml_value

# In characters: the width to which the verdict is wrapped, and that to which a line is padded before its comment.
VERDICT_WIDTH = 116
SETTING_WIDTH = 27

_COMMENTS = {
    "gear.lobes": "the ratio; the output turns against the input",
    "gear.width": "of each disc",
    "gear.discs": "two discs balance each other",
    "clearance.equidistant": "with the shift, it leaves the process's usual clearance at root and tip",
    "clearance.shift": "these two in this proportion spread the load over the most pins",
    "clearance.tip_relief": "the flank falls away towards the tips, which lowers the losses",
    "gear.corner_radius": "the fillet on the corner of the tip cut",
    "tip_cut.pitches": "the tips are cut, which lowers the losses",
    "load.duty_percent": "any more of the time, and it overheats",
    "load.life_hours": "what its bearings last under this load",
    "load.torque_nm": "at the output",
    "load.speed_rpm": "of the input",
    "material.name": "docs/analysis.md lists the others",
    "pins.formed": "the ring is printed with its pins",
    "export.formats": "a printer needs no G-code",
    "drive.carrier": "the output pins are held at both ends",
    "drive": 'build the complete reducer; add, say, motor = "nema23"',
}


def commented(design: Design, title: str) -> str:
    """The design as TOML, with its verdict at the top and a word on each key that a newcomer may want to change."""
    lines = [f"# {title} Lengths are in mm; docs/keys.md lists every key."]
    lines += [f"# {line}" for line in textwrap.wrap(build(design).report.verdict, VERDICT_WIDTH)]
    values = design.to_dict()
    values["process"] = design.process
    values["load"] = values.get("load", {}) | {"speed_rpm": design.load.speed_rpm}
    values["material"] = values.get("material", {}) | {"name": design.material.name}
    tables = {name: table for name, table in values.items() if isinstance(table, dict)}
    lines += [f"{key} = {toml_value(value)}" for key, value in values.items() if key not in tables]
    for name in sorted(tables, key=lambda name: name == "drive"):  # [drive] comes last
        lines += ["", _noted(f"[{name}]", name)]
        lines += [_noted(f"{key} = {toml_value(value)}", f"{name}.{key}") for key, value in tables[name].items()]
    return "\n".join(lines) + "\n"


def _noted(line: str, path: str) -> str:
    return f"{line:{SETTING_WIDTH}} # {_COMMENTS[path]}" if path in _COMMENTS else line
