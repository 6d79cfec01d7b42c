"""The housing's screws and dowels, and the inserts of a plastic part."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ...parts.joints import tightening_nm
from ...parts.shape import Item, Member, Mount, Role, Step, fit
from ...parts.standard import STEEL, dowel, insert_shape, nut_shape, screw_shape, stud_shape
from ...stock.sizes import Screw
from .layout import Layout


def inserts(layout: Layout, screw: Screw, member: Member, top: float, places: Iterable[complex]) -> tuple[Item, ...]:
    """Flush with a face at `top`; none in metal."""
    mounts = tuple(Mount(member, top - screw.insert_length, place) for place in places)
    return (Item(insert_shape(screw), mounts),) if layout.seats.takes_inserts and mounts else ()


def dowel_step(layout: Layout, name: str, instruction: str, bottom: float, length: float) -> Step:
    dowels = layout.housing_joint.dowels
    shape = dowel(Role.DOWEL, name, dowels.diameter, length, STEEL)
    return fit(instruction, shape, *(Mount("outer", bottom, place) for place in dowels.places))


def screw_steps(layout: Layout) -> tuple[list[Step], list[Step]]:
    """Those before the ring goes on, and those at the end. Rollers need their axles from the start."""
    screw, places, length = layout.screw, layout.housing_joint.places, layout.screw_length
    top, engaged = layout.height + layout.output_cover, length - layout.clamped
    mounts = [Mount("outer", top - length, place) for place in places]
    tighten = (
        f"Turn the shaft by hand while you tighten them crosswise, to {tightening_nm(screw, layout.material):.2g} N·m. "
        "Shaft and flange then float by 0.1 mm; shim behind a bearing if it is over 0.2."
    )
    if not layout.has_studs:
        fitting = "Draw the rods out one at a time, each for a screw." if layout.screws_are_axles else "Fit the screws."
        return [], [fit(f"{fitting} {tighten}", screw_shape("screw", screw, length, engaged), *mounts)]
    stud = stud_shape("screw", screw, math.ceil(length + screw.diameter + 0.5), engaged)
    rods = fit(f"Screw the rods {engaged:.1f} mm in, with thread locker.", stud, *mounts)
    nuts = fit(f"Fit the nuts. {tighten}", nut_shape(screw), *(Mount("outer", top, place) for place in places))
    return ([rods], [nuts]) if layout.screws_are_axles else ([], [rods, nuts])
