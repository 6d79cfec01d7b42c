"""The mesh that turns under a slider. Python works out every motion and force; the script only picks and places."""

from __future__ import annotations

import json
from typing import Any

import numpy as np

from ..evaluation.pipeline import Evaluation
from ..geometry.numeric import bearing_of
from ..parts.assembly import Assembly
from ..parts.shape import Mount, Role
from . import svg_elements as svg
from .illustrations import plan
from .page import Html, asset, figure, tag

_SHOWN = (Role.RING, Role.RING_PIN, Role.RING_SLEEVE, Role.OUTPUT_SLEEVE, Role.OUTPUT_PIN)


def _member(assembly: Assembly, mount: Mount) -> dict[str, float]:
    start, later = assembly.member(mount, 0), assembly.member(mount, 1)
    phase = float(bearing_of(start.centre) if start.centre else assembly.gearing.phases[mount.disc])
    return {"throw": abs(start.centre), "phase": phase, "angle": start.angle, "rate": later.angle - start.angle}


def turning_mesh(evaluation: Evaluation) -> Html:
    assembly, gearing = evaluation.assembly, evaluation.gearing
    members: dict[str, dict[str, float]] = {}
    layers = []
    for item in assembly.items:
        shape = item.shape
        for mount in item.mounts:
            orbits = shape.role is Role.DISC
            if orbits or shape.role in _SHOWN:
                key = f"{mount.member}-{mount.disc}"
                members[key] = _member(assembly, mount)
                style = "pin" if shape.form != "flat" else "behind" if mount.disc else "part" if orbits else "housing"
                drawing = plan(shape, style)
                drawing = f'<g transform="scale(-1 1)">{drawing}</g>' if mount.flipped else drawing
                layer = svg.group(svg.group(drawing, mount.centre, mount.angle), 0j, 0, f' data-member="{key}"')
                layers.append(((shape.form != "flat", orbits, -mount.disc), layer))
    motion = {
        "members": members,
        "pins": [_member(assembly, Mount(gearing.pin_member, 0, disc=disc)) for disc in range(gearing.discs)],
        "ratio": gearing.ratio,
        "spin": gearing.spin(gearing.pins),
        "pitch": gearing.pitch,
        "frames": _frames(evaluation),
    }
    content = [layer for _, layer in sorted(layers, key=lambda pair: pair[0])] + ["<g data-forces></g>"] * gearing.discs
    reach = max(assembly.shapes["ring"].radius, 1.3 * gearing.circle_radius) * 1.03
    slider = Html('<input id="crank" type="range" min="0" max="720" step="0.25" value="0" aria-label="Crank angle">')
    return tag(
        "div",
        figure(svg.square(content, reach, "The turning mesh"), "The first disc is blue; forces are red, to one scale."),
        tag("div", slider, tag("button", "Play", id="play"), " ", tag("output", id="readout"), class_="controls"),
        tag("script", Html(json.dumps(motion).replace("<", "\\u003c")), type="application/json", id="motion"),
        tag("script", asset("animation.js")),
    )


def _frames(evaluation: Evaluation) -> list[dict[str, Any]]:
    """Over one pin pitch, the arrows on each disc in the frame of its own crank."""
    analysis, radius = evaluation.analysis, evaluation.gearing.circle_radius
    scale = 0.25 * radius / analysis.loading.peak_force
    frames = []
    for position in np.flatnonzero(analysis.crank_angle < evaluation.gearing.pitch):
        arrows = [""] * evaluation.gearing.discs
        for flank, side, forces in zip(evaluation.gearing.flanks, analysis.loading.contacts, analysis.loading.forces):
            for disc, contact in np.argwhere(forces[position] > 0.01 * analysis.loading.peak_force):
                at = position, disc, contact
                tail = side.point[at] + flank.curve.side * side.normal[at] * forces[at] * scale
                arrows[disc] += svg.arrow(tail, side.point[at], radius / 30, "force")
        force = round(max(float(forces[position].max()) for forces in analysis.loading.forces))
        frames.append({"at": float(analysis.crank_angle[position]), "arrows": arrows, "force": force})
    return frames
