"""The finishing cutter's centre path, as a Path object that follows its gear."""

from __future__ import annotations

import math
from typing import Any

import FreeCAD
import Path

from cyclogen.embedding import Chain, end_mill, finishing_paths

from .gear import built
from .proxy import OUTPUT, READ_ONLY, Stateless, adopt


def create(gear: Any) -> Any:
    obj = gear.Document.addObject("Path::FeaturePython", "CutterPath")
    obj.addProperty("App::PropertyLinkGlobal", "Gear", "Path", "The gear that this path follows")
    obj.addProperty(
        "App::PropertyLength", "ToolDiameter", "Path", "Set by the gear's CamToolDiameter", READ_ONLY | OUTPUT
    )
    obj.Gear = gear
    adopt(obj, CutterPath())
    return obj


def _lap(path: Chain, top: float, drop: float, feed: float) -> list[tuple[str, dict[str, float]]]:
    heights, moves = top - drop * path.stations[1:] / path.stations[-1], []
    for end, z, centre, bend in zip(path.points[1:], heights, path.centres - path.points[:-1], path.curvatures):
        words, arc = {"X": end.real, "Y": end.imag, "Z": z, "F": feed}, {"I": centre.real, "J": centre.imag}
        moves.append(("G1", words) if abs(bend) < 1e-6 else ("G3" if bend > 0 else "G2", words | arc))
    return moves


class CutterPath(Stateless):
    def execute(self, obj: Any) -> None:
        self.withdraw(obj)
        evaluation = built(obj.Gear).evaluation
        design, shape = evaluation.design, evaluation.assembly.lobed_part
        bare = finishing_paths(design, shape, design.export.arc_tolerance_um / 1e3)
        tool, placement = end_mill(design, shape, bare.diameter, shape.height), obj.Gear.getGlobalPlacement()
        # A post-processor takes no notice of a path's placement, so that goes into the moves. A tilted gear cannot be
        # milled as it stands: its moves stay in its own frame.
        shown_at = FreeCAD.Placement()
        if placement.Rotation.multVec(FreeCAD.Vector(0, 0, 1)).z < 1 - 1e-9:
            shown_at, placement = placement, shown_at
        turned, base = placement.Rotation.multVec(FreeCAD.Vector(1, 0, 0)), placement.Base
        path = bare.main.placed(complex(turned.x, turned.y))
        path = Chain(path.points + complex(base.x, base.y), path.sweeps)
        laps = math.ceil(shape.height / (path.stations[-1] * math.tan(math.radians(design.cam.ramp_deg))))
        top, above = base.z + shape.height, {"Z": base.z + shape.height + design.cam.safe_height}
        start = {"X": path.points[0].real, "Y": path.points[0].imag}
        moves = [("G0", above), ("G0", start), ("G1", {"Z": top, "F": tool.ramp_feed / 60})]  # feeds are in mm/s
        for lap in range(laps):  # down along the path, and then once round at the bottom
            moves += _lap(path, top - lap * shape.height / laps, shape.height / laps, tool.ramp_feed / 60)
        moves += [*_lap(path, base.z, 0, tool.finish_feed / 60), ("G0", above)]
        commands = [Path.Command(code, {key: float(value) for key, value in words.items()}) for code, words in moves]
        obj.Path, obj.ToolDiameter, obj.Placement = Path.Path(commands), bare.diameter, shown_at

    def withdraw(self, obj: Any) -> None:
        obj.Path = Path.Path()
