"""What a drawing says of a part beyond its sizes: holes, tolerances of form and position, finish and material."""

from __future__ import annotations

import math
from typing import Literal, NamedTuple

import numpy as np

from ..cam.inspection import over_pins
from ..design.fits import deviations
from ..geometry.contour import Circle, Contour, Polyarc, arcs_of
from ..geometry.numeric import bearing_of
from ..mesh.strength import lobe_roughness_um
from ..parts.shape import Prism, Role, Shape
from ..stock.materials import Material
from .pipeline import Evaluation

Rows = list[tuple[str, str]]


class Pattern(NamedTuple):
    """Equal holes on one circle."""

    letter: str
    hole: Prism
    radius: float
    centres: list[complex]

    @property
    def circle(self) -> float:
        return 2 * abs(self.centres[0])


class Frame(NamedTuple):
    """A tolerance of ISO 1101."""

    kind: Literal["position", "run-out", "profile", "parallel"]
    zone: str
    datums: str
    of: str


def size(millimetres: float) -> str:
    return f"{round(millimetres, 3 if abs(millimetres) > 0.1 else 4) + 0.0:g}"


def suffix(prism: Prism, diameter: float) -> str:
    """What follows a diameter."""
    if prism.thread:
        return f", tap {prism.thread}-6H"
    if not prism.fit:
        return ""
    low, high = (f"{each:+.3f}" if each else "0" for each in deviations(diameter, prism.fit))
    return f" {prism.fit} ({high}/{low})"


def is_shaped_wall(shape: Shape, contour: Contour) -> bool:
    """Whether it is lobes, sockets or formed pins, rather than a circle with a flat or a keyway."""
    return not isinstance(contour, Circle) and shape.role in (Role.DISC, Role.RING)


def diameter_of(contour: Contour) -> float:
    """Of a circle, or of the round part of one with a flat or a keyway."""
    if isinstance(contour, Polyarc):
        return 2 / float(np.abs(contour.exact.curvatures).max())
    assert isinstance(contour, Circle)
    return 2 * contour.radius


def centre_of(prism: Prism) -> complex:
    return prism.contour.centre if isinstance(prism.contour, Circle) else 0j


def turned_sizes(shape: Shape) -> list[Prism]:
    """One of each diameter that is seen in the section."""
    found: dict[tuple[str, str, complex], Prism] = {}
    for prism in (*shape.bodies, *(hole for hole in shape.holes if abs(centre_of(hole)) < 1e-9)):
        if not is_shaped_wall(shape, prism.contour):
            found.setdefault((size(diameter_of(prism.contour)), prism.fit, np.round(centre_of(prism), 6)), prism)
    return list(found.values())


def patterns(shape: Shape) -> list[Pattern]:
    groups: dict[tuple[object, ...], list[Prism]] = {}
    for hole in shape.holes:
        if abs(centre_of(hole)) > 1e-9:
            groups.setdefault((size(diameter_of(hole.contour)), size(abs(centre_of(hole))), *hole[1:]), []).append(hole)
    return [
        Pattern(letter, holes[0], diameter_of(holes[0].contour) / 2, [centre_of(hole) for hole in holes])
        for letter, holes in zip("cdefghjkmnpq", groups.values())
    ]


def _angles(centres: list[complex]) -> str:
    degrees = sorted(round(math.degrees(bearing_of(centre)), 3) % 360 for centre in centres)
    if len(degrees) > 2 and np.ptp(np.diff([*degrees, degrees[0] + 360])) < 0.005:
        return f"evenly spaced from {size(degrees[0])}°"
    return "at " + ", ".join(f"{size(each)}°" for each in degrees)


def _depth(shape: Shape, hole: Prism) -> str:
    if hole.bottom == 0:
        return "through" if hole.top >= shape.height - 1e-9 else f"{size(hole.top)} deep from face A"
    return f"{size(shape.height - hole.bottom)} deep from the other face"


def feature_rows(shape: Shape) -> Rows:
    """Angles are counter-clockwise from the top of the view."""
    rows = []
    for letter, hole, radius, centres in patterns(shape):
        thread = (
            f"; thread {'through' if hole.bottom == 0 else size(hole.top - hole.bottom - radius) + ' deep'}"
            if hole.thread
            else ""
        )
        rows.append((f"Holes {letter}", f"{_depth(shape, hole)}{thread}; {_angles(centres)}"))
    for prism in (*shape.bodies, *shape.holes):
        span = f"{size(prism.bottom)} to {size(prism.top)} from A"
        if prism in shape.bodies and (throw := abs(centre_of(prism))) > 1e-9:
            rows.append(
                (
                    f"Ø{size(diameter_of(prism.contour))}",
                    f"{span}; {size(throw)} off the axis, {_angles([centre_of(prism)])}",
                )
            )
        elif isinstance(prism.contour, Polyarc) and not is_shaped_wall(shape, prism.contour):
            lines = [arc for arc in arcs_of(prism.contour.exact) if not arc.sweep]
            flat, kind = lines[len(lines) // 2], "Keyway" if len(lines) > 1 else "Flat"
            place = f"{size(abs(flat.middle))} from the axis, {_angles([flat.middle])}"
            rows.append((kind, f"{size(abs(flat.end - flat.start))} wide, {place}; {span}"))
    for cross in shape.cross_holes:
        tapped = f", tap {cross.thread}-6H" if cross.thread else ""
        where = f"{size(cross.z)} from A, at {size(math.degrees(cross.angle))}°"
        rows.append(("Cross hole", f"Ø{size(cross.diameter)}{tapped}, into the bore; {where}"))
    if shape.mark:
        rows.append(
            ("Timing mark", f"punch both faces, on Ø{size(2 * abs(shape.mark.centre))} {_angles([shape.mark.centre])}")
        )
    return rows + _wall_rows(shape)


def _wall_rows(shape: Shape) -> Rows:
    for prism in (*shape.bodies, *shape.holes):
        if isinstance(prism.contour, Polyarc) and is_shaped_wall(shape, prism.contour):
            arcs = arcs_of(prism.contour.exact)
            first, kind = arcs[0], "Formed pins" if any(not arc.sweep for arc in arcs) else "Sockets"
            circle, diameter = 2 * abs(first.centre), 2 * abs(first.start - first.centre)
            halves = sum(abs(2 * abs(arc.centre) - circle) < 1e-6 for arc in arcs if arc.sweep)
            return [(kind, f"{halves // 2} × Ø{size(diameter)} on Ø{size(circle)}, from 0°; see {shape.name}.dxf")]
    return []


def datum_of(shape: Shape) -> Prism | None:
    """B: a shaft's journal, or else the largest fitted diameter about the axis."""
    fitted = [prism for prism in turned_sizes(shape) if prism.fit and abs(centre_of(prism)) < 1e-9]
    return max(fitted, key=lambda prism: diameter_of(prism.contour), default=None)


def datum_words(shape: Shape) -> str:
    datum = datum_of(shape)
    if datum:
        return f"the axis of Ø{size(diameter_of(datum.contour))} {datum.fit}"
    return "the axis of the " + ("outside" if shape.role not in (Role.RING, Role.DISC) else "mesh")


def frames(evaluation: Evaluation, shape: Shape) -> list[Frame]:
    limits, datum, found = evaluation.drawn_tolerances[0], datum_of(shape), []
    design = evaluation.assembly.design
    for prism in turned_sizes(shape):
        if prism.fit and prism is not datum and abs(centre_of(prism)) < 1e-9:
            found.append(Frame("run-out", size(limits.axis_offset), "B", f"Ø{size(diameter_of(prism.contour))}"))
    for pattern in patterns(shape):
        zone = limits.axis_offset  # a dowel's: those of the two parts that it joins add up to the axis's offset
        if abs(pattern.circle - design.gear.pin_circle_diameter) < 1e-6:
            zone = 2 * limits.pin_position
        elif abs(pattern.circle - (design.output_pins.circle_diameter or 0)) < 1e-6:
            zone = max(design.output_pins.clearance / 3, limits.axis_offset)
        is_close = pattern.hole.fit or shape.role is Role.DISC
        found.append(Frame("position", f"Ø{size(zone if is_close else 0.2)}", "A B", f"holes {pattern.letter}"))
    if shape.lobes:
        found.append(Frame("profile", size(2 * limits.profile), "A B", "the flanks"))
    elif _wall_rows(shape):
        found.append(
            Frame(
                "position",
                f"Ø{size(2 * limits.pin_position)}",
                "A B",
                "a pin at its socket's bottom" if not design.pins.formed else "each pin",
            )
        )
    if shape.form == "flat" and shape.role is not Role.SPACER:
        found.append(Frame("parallel", size(2 * limits.axis_offset), "A", "the other face"))
    return found


def height_tolerance(shape: Shape, z: float) -> str:
    """The heights that add up to the float are held closer than the general tolerance."""
    is_close = shape.material.family != "plastic" or shape.role is Role.SPACER
    is_of_pin = shape.role in (Role.RING_PIN, Role.OUTPUT_PIN, Role.DOWEL)
    ends = {prism.top for prism in shape.bodies} | {end for hole in shape.holes if hole.fit for end in hole[1:3]}
    return " ±0.02" if is_close and not is_of_pin and any(abs(z - end) < 1e-6 for end in ends) else ""


def gear_rows(evaluation: Evaluation, shape: Shape) -> Rows:
    if not shape.lobes:
        return []
    design, flank, profile = evaluation.design, shape.lobes.flank, evaluation.drawn_tolerances[0].profile
    gauge = over_pins(flank, evaluation.gearing.pin_radius)
    way = "over" if flank.curve.side > 0 else "between"
    rows = [
        ("Lobes; pins", f"{flank.curve.lobes}; {flank.curve.pins}"),
        ("Pin circle; pin", f"Ø{size(design.gear.pin_circle_diameter)}; Ø{size(design.gear.pin_diameter)}"),
        ("Eccentricity", f"{flank.curve.eccentricity:.5g}"),
        ("Clearance", f"equidistant {design.clearance.equidistant:.4g}, shift {design.clearance.shift:.4g}"),
        ("Tip; root", f"Ø{size(2 * flank.tip_radius)}{' (cut)' * flank.is_cut}; Ø{size(2 * flank.root_radius)}"),
        (
            f"Size {way} pins",
            f"{size(gauge.size)} ±{size(2 * profile)}; pins Ø{gauge.pin_diameter:g}, {gauge.gaps_apart} gaps apart",
        ),
        ("Flank", f"as in {shape.name}.dxf; Ra {lobe_roughness_um(design):g}"),
    ]
    if flank.curve.relief:
        rows.insert(4, ("Tip relief", f"{flank.curve.relief:.4g} at the tip; already in every size"))
    return rows + ([("Corner radius", size(flank.corner_radius))] if any(flank.rounds) else [])


def material_words(material: Material) -> str:
    hardness = f"; about {round(material.hardness_mpa / 9.81, -1):g} HB" * (
        not any(unit in material.treatment for unit in ("HRC", "HV"))
    )
    return f"{material.grade}, {material.treatment or 'as supplied'}{hardness * (material.family != 'plastic')}"


def notes(evaluation: Evaluation, shape: Shape) -> list[str]:
    lines = [
        f"{shape.description}.",
        f"Material: {material_words(shape.material)}."
        + " Finish fits and flanks after hardening." * (shape.material.hardness_mpa > 5000),
        "Sizes in mm. General tolerances ISO 2768-mK. Fits ISO 286. Ra 0.8 on fits, 3.2 elsewhere.",
        f"Datum A is the face so marked; datum B is {datum_words(shape)}.",
        "Angles run counter-clockwise from the top of the view. Break edges 0.2; inside corners R0.2 at most.",
    ]
    if any(hole.lead_in for hole in shape.holes):
        lines.append("Bearing seats have a lead-in of 0.4 × 45°.")
    return lines
