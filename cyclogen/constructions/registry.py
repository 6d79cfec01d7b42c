"""Which construction a design asks for. A new one is added here."""

from __future__ import annotations

from ..design.model import Design
from ..geometry.gearing import Gearing
from .construction import Construction
from .loose import LooseGears
from .stacked.reducer import StackedReducer


def construct(design: Design, gearing: Gearing) -> Construction:
    """To be drawn or rated, a reducer must name its eccentric and shaft bearings, and size its output pins."""
    if design.drive is None:
        return LooseGears(design, gearing)
    return StackedReducer(design, gearing)
