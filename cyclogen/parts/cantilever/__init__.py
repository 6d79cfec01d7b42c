"""The reducer whose output pins stand out from one flange, which runs in one bearing."""

from __future__ import annotations

from ...design.model import Design
from ...geometry.gearing import Gearing
from ..layout import Layout
from ..ring import ring_steps
from ..shape import Step
from ..stack import stack_steps
from ..stock_fits import Journal
from .covers import input_side_steps, output_cover_steps
from .flange import flange_steps, motor_steps
from .layout import CantileverLayout
from .shaft import shaft_steps


def construct(design: Design, gearing: Gearing, journal: Journal, torque_nm: float) -> tuple[Layout, list[Step]]:
    """Its sizes, and its parts in the order of assembly, from the input cover up."""
    layout = CantileverLayout(design, gearing, journal, torque_nm)
    ring = ring_steps(layout)
    steps = [
        *input_side_steps(layout),
        *ring.before_discs,
        *stack_steps(layout, shaft_steps(layout)),
        *ring.after_discs,
        *flange_steps(layout),
        *output_cover_steps(layout),
        *motor_steps(layout),
    ]
    return layout, steps
