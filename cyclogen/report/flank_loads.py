"""Where each of the compared flanks is loaded: half a lobe, with the pins' forces standing on it."""

from __future__ import annotations

import math

import numpy as np

from ..advice.comparison import Alternative
from ..geometry.chain import Chain
from ..geometry.contour import Lobes
from ..geometry.flank import Flank
from ..geometry.numeric import Array, mirror, turn
from . import svg_elements as svg

# The greatest force is drawn this long, and the material this thick, as shares of half a lobe's width.
LONGEST_FORCE, MATERIAL = 0.55, 0.2
MOST_FORCES = 300


def flank_load_drawings(alternatives: list[Alternative]) -> list[str]:
    """One SVG for each, all to the same scales of length and force. For a free cage they show the cam."""
    first = alternatives[0].analysis.gearing.flank
    uncut = _outline(first)
    width = max(float(np.ptp(uncut.real)), first.depth)
    scale = LONGEST_FORCE * width / max(each.analysis.loading.peak_force for each in alternatives)
    forces = [_forces(each, scale) for each in alternatives]
    shown = np.concatenate([uncut, *(lines.ravel() for lines in forces)])
    floor = uncut.imag.min() - MATERIAL * width
    low = complex(shown.real.min() - width / 30, floor)
    high = complex(shown.real.max() + width / 30, shown.imag.max() + width / 30)

    drawings = []
    for alternative, lines in zip(alternatives, forces):
        outline = _outline(alternative.analysis.gearing.flank)
        base = [complex(outline[-1].real, floor), complex(outline[0].real, floor), outline[0]]
        content = [
            svg.polyline(np.concatenate([outline, base]), "part"),
            svg.polyline(uncut, "faint"),
            svg.path(map(Chain.lines, lines), "load"),
        ]
        drawings.append(svg.picture(content, low, high, f"Pin forces on the flank: {alternative.name}"))
    return drawings


def _upright(flank: Flank, points: Array) -> Array:
    """From the part's own frame to the picture's: the root on the left, and the material below."""
    centred = mirror(points * turn(-math.pi / (2 * flank.curve.lobes)))
    return np.asarray(centred if flank.curve.side > 0 else np.conj(centred))


def _outline(flank: Flank) -> Array:
    half_pitch = math.pi * flank.root_radius / flank.curve.lobes
    return _upright(flank, Lobes(flank).half_lobe(half_pitch / 60)[0])


def _forces(alternative: Alternative, mm_per_n: float) -> Array:
    """Each as its two ends. Those on the far side of a lobe are folded onto this one."""
    analysis = alternative.analysis
    force = analysis.loading.forces[0]
    stations = analysis.loading.stations[0][force > 0]
    # Of contacts that lie closer together than can be seen, the strongest stands for all.
    surface = analysis.mesh.sides[0].law.surface
    strongest_first = np.argsort(-force[force > 0])
    places = np.round(MOST_FORCES * stations[strongest_first] / surface.stations[-1])
    kept = strongest_first[np.unique(places, return_index=True)[1]]
    feet, normals = surface.at(stations[kept])
    ends = feet + normals * mm_per_n * force[force > 0][kept]
    return _upright(analysis.gearing.flank, np.column_stack([feet, ends]))
