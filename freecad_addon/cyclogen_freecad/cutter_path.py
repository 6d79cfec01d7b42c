"""The finishing cutter's centre path, as a Path object that follows its gear."""

from __future__ import annotations

from typing import Any

import Path

from cyclogen.embedding import end_mill, finishing_paths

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


class CutterPath(Stateless):
    def execute(self, obj: Any) -> None:
        self.withdraw(obj)
        evaluation = built(obj.Gear).evaluation
        design, shape = evaluation.design, evaluation.assembly.lobed_part
        bare = finishing_paths(design, shape, design.export.arc_tolerance_um / 1e3)
        feed = end_mill(design, shape, bare.diameter).finish_feed / 60  # FreeCAD's feeds are in mm/s
        path, above = bare.main, {"Z": shape.height + design.cam.safe_height}
        start = {"X": path.points[0].real, "Y": path.points[0].imag}
        moves = [("G0", above), ("G0", start), ("G1", {"Z": 0.0, "F": feed})]
        for end, centre, bend in zip(path.points[1:], path.centres - path.points[:-1], path.curvatures):
            words = {"X": end.real, "Y": end.imag, "Z": 0.0, "F": feed}
            arc = {"I": centre.real, "J": centre.imag}
            moves.append(("G1", words) if abs(bend) < 1e-6 else ("G3" if bend > 0 else "G2", words | arc))
        commands = [
            Path.Command(code, {k: float(v) for k, v in words.items()}) for code, words in [*moves, ("G0", above)]
        ]
        obj.Path, obj.ToolDiameter, obj.Placement = Path.Path(commands), bare.diameter, obj.Gear.getGlobalPlacement()

    def withdraw(self, obj: Any) -> None:
        obj.Path = Path.Path()
