"""The reducer whose output pins stand out from one flange, which runs in one bearing."""

from __future__ import annotations

from ..ring import ring_steps
from ..shape import Step
from ..stack import stack_steps
from .covers import input_side_steps, output_cover_steps
from .flange import flange_steps, motor_steps
from .layout import CantileverLayout
from .shaft import shaft_steps


def steps(layout: CantileverLayout) -> list[Step]:
    """Its parts in the order of assembly, from the input cover up."""
    ring = ring_steps(layout)
    return [
        *input_side_steps(layout),
        *ring.before_discs,
        *stack_steps(layout, shaft_steps(layout)),
        *ring.after_discs,
        *flange_steps(layout),
        *output_cover_steps(layout),
        *motor_steps(layout),
    ]
