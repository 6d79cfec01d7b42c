"""What is to be cut on a flat part."""

from __future__ import annotations

from typing import NamedTuple

from ..design.model import Design
from ..design.tables import Cam
from ..geometry.chain import Chain
from ..geometry.contour import Circle, Contour
from ..geometry.numeric import Array
from ..parts.shape import Shape
from .paths import centre_path, clear_of_rim, cutting_path, tab_spans
from .tools import Tool, largest_for

# The arcs of a program are fitted this closely, in mm, which leaves the rest of 2 µm to rounding.
FIT = 0.0005


class Tabs(NamedTuple):
    tips: Array
    width: float
    top: float

    def spans(self, path: Chain, tool: Tool) -> list[tuple[float, float]]:
        return tab_spans(path, self.tips, tool.radius + self.width / 2)


class Feature(NamedTuple):
    """A contour to be cut between two heights, with the scrap inside or outside it."""

    contour: Contour
    inside: bool
    top: float
    bottom: float
    tolerance: float
    tabs: Tabs | None = None
    blank: float | None = None  # the radius of a round blank
    fit: str = ""

    @property
    def rim_is_turned(self) -> bool:
        return self.blank is not None and self.blank < self.contour.radii()[1] + 1e-3

    @property
    def is_finished(self) -> bool:
        """A round rim that was turned to size needs no milling at all."""
        return self.rim_is_turned and isinstance(self.contour, Circle)

    @property
    def above_tabs(self) -> float:
        """The depth to which it can be cut right round."""
        return self.tabs.top if self.tabs else self.bottom

    def path(self, distance: float, cam: Cam) -> tuple[Chain, int]:
        path = centre_path(self.contour, self.inside, distance, self.tolerance)
        if self.rim_is_turned and self.blank:
            path = clear_of_rim(path, self.blank + distance)
        return cutting_path(self.contour, self.inside, path, cam.direction == "climb")


def features_of(design: Design, shape: Shape) -> tuple[list[Feature], Feature]:
    """The holes from the top down and the largest first; and the outline."""
    through = -shape.height - design.cam.breakthrough
    holes = [
        Feature(
            hole.contour,
            True,
            hole.top - shape.height,
            hole.bottom - shape.height if hole.bottom else through,
            FIT,
            fit=hole.fit,
        )
        for hole in shape.holes
    ]
    holes.sort(key=lambda hole: (-hole.top, -largest_for(hole.contour, True)))
    return holes, Feature(shape.outline, False, 0.0, through, FIT)
