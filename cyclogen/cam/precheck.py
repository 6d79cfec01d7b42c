"""What planning a job would refuse, found without planning it."""

from __future__ import annotations

from ..design.model import Design
from ..geometry.contour import Circle
from ..parts.shape import Shape
from .choice import Choice
from .features import features_of
from .holding import precheck_holding
from .moves import MAX_MOVES
from .paths import insist_cutter_fits
from .tools import Tool


def precheck(design: Design, shape: Shape, choice: Choice | None) -> bool:
    """Raise what planning would refuse. True if the job is so long that only planning it can tell.

    `choice` is None for a part that a beam cuts.
    """
    holes, outline = features_of(design, shape)
    if choice is None:
        for feature in (*holes, outline):
            insist_cutter_fits(design, shape, feature.contour, feature.inside)
        return False
    tools = [work.finisher for work in (*choice.cavities, choice.outline)] + [w.mill for w in choice.holes if w.mill]
    precheck_holding(design, shape, outline, choice.outline.rougher)
    return _may_be_too_long(design, shape, tools)


def _may_be_too_long(design: Design, shape: Shape, tools: list[Tool]) -> bool:
    """By a generous count of the moves in one depth step."""
    steps = max((shape.height + design.cam.breakthrough) / tool.step_down for tool in tools)
    passes = max(shape.radius, (design.cam.blank_diameter or 0) / 2) / min(tool.radius for tool in tools)
    is_shaped = any(not isinstance(prism.contour, Circle) for prism in (*shape.bodies, *shape.holes))
    moves = max(200 * design.gear.lobes if is_shaped else 0, 10 * passes, 30 * len(shape.holes))
    return steps * moves > MAX_MOVES or (design.cam.stock == "round" and passes > 60)
