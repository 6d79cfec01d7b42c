"""The parts of a reducer, drawn from its layout."""

from __future__ import annotations

from ...parts.shape import Step
from .covers import input_cover_steps, output_cover_steps
from .flange import flange_steps, rear_flange_steps
from .layout import Layout
from .motor_plate import plate_on_flange, plate_under_cover
from .ring import ring_steps
from .shaft import shaft_steps
from .stack import stack_steps


def steps(layout: Layout) -> list[Step]:
    """In the order of assembly, from the input side up. Each bearing is pressed by one ring and slides by the other."""
    ring = ring_steps(layout)
    return [
        *plate_under_cover(layout),
        *input_cover_steps(layout),
        *rear_flange_steps(layout),
        *ring.before_discs,
        *stack_steps(layout, shaft_steps(layout)),
        *ring.after_discs,
        *flange_steps(layout),
        *output_cover_steps(layout),
        *plate_on_flange(layout),
    ]
