"""The pins and the line of action, drawn with a gear while its panel is open. They are not in the document."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui
from pivy import coin

from cyclogen.embedding import Evaluation, mesh_lines

COLOURS = (0.15, 0.15, 0.2), (0.0, 0.65, 0.25)


class Overlay:
    def __init__(self, gear: Any) -> None:
        self._gear, self.node = gear, coin.SoAnnotation()
        self._scene = FreeCADGui.getDocument(gear.Document.Name).ActiveView.getSceneGraph()
        self._scene.addChild(self.node)

    def show(self, evaluation: Evaluation | None) -> None:
        self.node.removeAllChildren()
        if evaluation is None:
            return
        placement, top = self._gear.getGlobalPlacement(), evaluation.assembly.lobed_part.height
        for lines, colour in zip(mesh_lines(evaluation.gearing), COLOURS):
            points = [tuple(placement.multVec(FreeCAD.Vector(at.real, at.imag, top))) for line in lines for at in line]
            paint, style, places, strokes = (
                coin.SoBaseColor(),
                coin.SoDrawStyle(),
                coin.SoCoordinate3(),
                coin.SoLineSet(),
            )
            paint.rgb, style.lineWidth = colour, 2
            places.point.setValues(0, len(points), points)
            strokes.numVertices.setValues(0, len(lines), [len(line) for line in lines])
            for node in (paint, style, places, strokes):
                self.node.addChild(node)

    def remove(self) -> None:
        if self._scene.findChild(self.node) >= 0:
            self._scene.removeChild(self.node)
