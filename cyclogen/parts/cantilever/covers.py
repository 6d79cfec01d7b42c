"""The two covers, the screws through them and the motor plate under them."""

from __future__ import annotations

from ...design.stock import SCREW_LENGTHS, at_least, at_most
from ..layout import abutment
from ..motor import motor_plate
from ..ring import housing_plate, pin_places
from ..shape import Mount, Prism, Role, Shape, Step, cylinder, fit, mounts_at, prisms
from ..standard import bearing_shape, screw_shape
from .layout import CantileverLayout


def input_side_steps(layout: CantileverLayout) -> list[Step]:
    steps = _motor_steps(layout, layout.motor_plate) if layout.motor_plate else []
    cover, bearing = _input_cover(layout, tapped=not layout.motor_plate), layout.journal.bearing
    return [
        *steps,
        fit("Lay the input cover down with its bearing seat up.", cover, Mount("outer", -layout.input_cover)),
        fit("Press the input bearing into it.", bearing_shape(bearing), Mount("outer", -bearing.width)),
    ]


def output_cover_steps(layout: CantileverLayout) -> list[Step]:
    on_top = Mount("outer", layout.height + layout.output_cover, flipped=True)
    cover = fit("Put the output cover on, hollow side down.", _output_cover(layout), on_top)
    return [cover, _screws(layout, layout.motor_plate)]


def _pin_seats(layout: CantileverLayout, top: float) -> tuple[Prism, ...]:
    return prisms(pin_places(layout), top - layout.pin_seat_depth, top) if layout.pins_enter_covers else ()


def _input_cover(layout: CantileverLayout, tapped: bool) -> Shape:
    top, bearing = layout.input_cover, layout.journal.bearing
    seat = cylinder(bearing.outer / 2, top - bearing.width, top), cylinder(abutment(bearing), 0, top - bearing.width)
    return housing_plate(
        layout, Role.INPUT_COVER, "input-cover", "Input cover", top, seat + _pin_seats(layout, top), tapped
    )


def _output_cover(layout: CantileverLayout) -> Shape:
    """Drawn hollow side up, as it is milled."""
    top, bearing = layout.output_cover, layout.output_bearing
    floor = top - (layout.output_bearing_z - layout.height)
    hollows = (
        cylinder(layout.flange_radius + layout.gap, floor, top),
        cylinder(bearing.outer / 2, floor - bearing.width, floor),
        cylinder(abutment(bearing), 0, floor - bearing.width),
    )
    return housing_plate(
        layout, Role.OUTPUT_COVER, "output-cover", "Output cover", top, hollows + _pin_seats(layout, top)
    )


def _screws(layout: CantileverLayout, motor_plate: float) -> Step:
    top = layout.height + layout.output_cover
    clamped = top + (layout.input_cover if motor_plate else 0)
    room = top + layout.input_cover + motor_plate
    length = max(at_most(SCREW_LENGTHS, room) or 0, at_least(SCREW_LENGTHS, clamped + 1.2 * layout.screw.diameter))
    screw = screw_shape("screw", layout.screw, length, length - clamped)
    mounts = mounts_at("outer", top - length, layout.screw_holes()[: layout.screws])
    return fit("Fit the screws. Turn the shaft by hand while you tighten them crosswise.", screw, *mounts)


def _motor_steps(layout: CantileverLayout, thickness: float) -> list[Step]:
    fixings = prisms(layout.screw_holes(tapped=True), 0, thickness)
    plate, screw, places = motor_plate(layout.design, layout.radius, thickness, fixings, on_flange=False)
    bottom = -layout.input_cover - thickness
    instruction = f"Tap the {layout.screws} smaller rim holes of the motor plate {layout.screw.name.upper()}."
    if screw is None:
        return [fit(f"{instruction} The motor goes under it last, with its own screws.", plate, Mount("outer", bottom))]
    mounts = mounts_at("outer", bottom - screw.bodies[0].top, places)
    return [
        fit(instruction, plate, Mount("outer", bottom)),
        fit("Screw the motor to its underside now: the heads will be covered.", screw, *mounts),
    ]
