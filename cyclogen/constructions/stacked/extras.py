"""What goes with a design but is not in its assembly: supplies, and a printer's test piece."""

from __future__ import annotations

import math

from ...design.fits import PRESSED, SLIDING, is_printed
from ...design.model import Design, lobe_material, lubricant
from ...geometry.contour import area_moments
from ...geometry.holes import bore_diameter
from ...geometry.numeric import polar
from ...parts.motor import set_screw, shaft_bore
from ...parts.seats import Seats
from ...parts.shape import Role, Shape, Supply, cylinder
from .layout import Layout

# The share of the free room round the discs that is filled. More would churn.
FILL = {"grease": 0.35, "oil": 0.4, "dry": 0.0}
_INSIDE = (Role.DISC, Role.SPACER, Role.CAGE, Role.RING_PIN, Role.RING_SLEEVE, Role.OUTPUT_SLEEVE, Role.OUTPUT_PIN)


def lubricant_g(layout: Layout, parts: list[tuple[Shape, int]]) -> float:
    """Of the room in the ring, less the parts in it and the crank with its bearings."""
    oil, room = lubricant(layout.design), area_moments(layout.cavity)[0] * layout.height
    taken = math.pi * (layout.eccentric_bearing.outer / 2) ** 2 * layout.height
    for shape, count in parts:
        if shape.role in _INSIDE:
            taken += (
                count * 1e9 * shape.moments[0] / shape.material.density_kg_m3 * min(layout.height / shape.height, 1)
            )
    return float(f"{FILL[oil.form] * max(room - taken, 0.05 * room) * oil.density_kg_m3 * 1e-6:.2g}")


def supplies(layout: Layout, parts: list[tuple[Shape, int]]) -> list[Supply]:
    oil, found = lubricant(layout.design), []
    if oil.form != "dry":
        kind = "Grease NLGI 2" if oil.form == "grease" else f"Gear oil ISO VG {oil.viscosity_cst:g}"
        kind += ", safe for plastics" if lobe_material(layout.design).family == "plastic" else ""
        found.append(Supply("lubricant", 1, f"{kind}, {lubricant_g(layout, parts):g} g"))
    if screw := set_screw(layout.design):
        found.append(Supply("set-screw", 1, f"Set screw ISO 4029 {screw.name.upper()} × {screw.diameter:g}"))
    elif shaft_bore(layout.design):
        found.append(Supply("adhesive", 1, "Epoxy, to fix the motor's shaft in the plastic one if it is not tight"))
    if layout.has_lip_seals:
        found.append(Supply("sealant", 1, "Flange sealant, for the joints of the housing"))
    return found


def fit_test(design: Design, layout: Layout | None) -> Shape | None:
    """A thin ring with the bore of the disc and, round it, one of each small hole."""
    material, bore = lobe_material(design), bore_diameter(design)
    if not (is_printed(design, material) and bore):
        return None
    seats, height, holes, words = Seats(design, material), 4.0, [], ["the eccentric bearing"]
    if layout:
        core, dowel = 2 * layout.output_pins[0].radius, layout.housing_joint.dowels.diameter
        places = [
            complex(polar(bore / 2 + 2 + max(core, layout.screw.insert_hole, dowel) / 2, n * 1.2)) for n in range(4)
        ]
        holes = [
            seats.hole(core, PRESSED, 0, height, places[0]),
            seats.running(core, 0, height, places[1]),
            seats.hole(dowel, SLIDING, 0, height, places[2]),
            seats.thread(layout.screw, 0, height, places[3]),
        ]
        words += ["then, counter-clockwise, an output pin pressed, one that turns, a dowel that slides, and an insert"]
    radius = max([bore / 2, *(hole.contour.radii()[1] for hole in holes)]) + 2
    description = f"Print this first, and try: {'; '.join(words)}"
    body = cylinder(radius, 0, height)
    return Shape(
        Role.TEST_PIECE, "fit-test", description, "flat", material, (body,), (cylinder(bore / 2, 0, height), *holes)
    )
