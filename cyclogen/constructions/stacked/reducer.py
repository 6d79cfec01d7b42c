"""The stacked reducer."""

from __future__ import annotations

from ...design.model import Design
from ...geometry.gearing import Gearing
from ...parts.assembly import Assembly
from ...parts.stock_fits import Journal
from .layout import Layout
from .steps import steps


def lay_out(design: Design, gearing: Gearing, journal: Journal, torque_nm: float) -> Layout:
    """The design must have its bore and output pins filled in."""
    return Layout(design, gearing, journal, torque_nm * gearing.outer_teeth / gearing.output_teeth)


def assemble_reducer(layout: Layout) -> Assembly:
    return Assembly(layout.design, layout.gearing, tuple(steps(layout)), layout)
