"""The whole job for a flat part: its operations, its stock and how it is held."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..findings import Finding
from ..geometry.numeric import Array
from ..parts.shape import Shape
from ..stock.sizes import PLATES, at_least
from .features import Feature
from .moves import Operation
from .tools import Tool, is_hardened


class Job(NamedTuple):
    process: str  # "mill", or a 2D process
    operations: list[Operation]
    edges: list[tuple[Feature, Tool]]  # each finished contour, with the tool that finishes it
    over_tabs: Array  # points of the finishing path where it is lifted
    stock: str
    holding: str
    findings: list[Finding]
    afterwards: tuple[str, ...] = ()  # what is left to do by hand

    @property
    def tools(self) -> list[Tool]:
        """In the order of first use, each as it runs where it reaches deepest; tool n is entry n - 1."""
        used = [operation.tool for operation in self.operations]
        return [
            max((tool for tool in used if tool.identity == identity), key=lambda tool: tool.reach)
            for identity in dict.fromkeys(tool.identity for tool in used)
        ]

    def number(self, tool: Tool) -> int:
        return [each.identity for each in self.tools].index(tool.identity) + 1


def stock_words(shape: Shape, outline: Feature, cutter: float, is_cut_soft: bool, foot: float = 0.0) -> str:
    """A real thickness of plate, and what it is faced to."""
    thickness = round(shape.height + foot, 3)
    plate = (
        thickness if thickness in PLATES and shape.material.family == "plastic" else at_least(PLATES, thickness + 0.4)
    )
    faced = f", faced on both sides to {thickness:g} mm" if plate != thickness else ""
    state = (" soft" if is_cut_soft else f" {shape.material.treatment}") if is_hardened(shape) else ""
    material = f"{shape.material.grade}{state and ',' + state}, {plate:g} mm thick{faced}"
    if outline.blank:
        turned = ", turned to size and centred: its rim is not cut" if outline.rim_is_turned else ""
        return f"Round blank of {material}, Ø{2 * outline.blank:.3f} mm{turned}"
    side = math.ceil(2 * (shape.radius + 2 * cutter + 5))
    return f"Plate of {material}, at least {side} × {side} mm inside the clamps"
