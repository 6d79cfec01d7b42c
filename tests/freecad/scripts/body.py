import math

import cyclogen_freecad
import FreeCAD
import Part

doc = FreeCAD.newDocument()
body = doc.addObject("PartDesign::Body", "Body")
gear = cyclogen_freecad.add_gear(doc, body=body)
sketch = body.newObject("Sketcher::SketchObject", "Sketch")
top = next(n for n, face in enumerate(gear.Shape.Faces, 1) if face.BoundBox.ZMin > 9.9)
attach(sketch, gear, f"Face{top}")
sketch.addGeometry(Part.Circle(FreeCAD.Vector(5, 0, 0), FreeCAD.Vector(0, 0, 1), 6))
pocket = body.newObject("PartDesign::Pocket", "Pocket")
pocket.Profile, pocket.Length = sketch, 4
volumes = []
for eccentricity in (2, 1.4, 2.5, 2.9, 3.0, 1):
    gear.Eccentricity = eccentricity
    doc.recompute()
    assert pocket.isValid() and body.Shape.isValid(), eccentricity
    assert abs(gear.Shape.Volume - body.Shape.Volume - math.pi * 36 * 4) < 1e-4 * body.Shape.Volume, eccentricity
    volumes.append(body.Shape.Volume)
assert len(set(volumes)) == 6

# On top of another feature, and attached to it.
other = doc.addObject("PartDesign::Body", "Other")
hub = other.newObject("PartDesign::AdditiveCylinder", "Hub")
hub.Radius, hub.Height = 10, 20
doc.recompute()
second = cyclogen_freecad.add_gear(doc, body=other)
top = next(n for n, face in enumerate(hub.Shape.Faces, 1) if face.BoundBox.ZMin > 19.9)
attach(second, hub, f"Face{top}")
doc.recompute()
box = other.Shape.BoundBox
assert second.isValid() and abs(box.ZMin) < 1e-6 and abs(box.ZMax - 30) < 1e-6, box
assert abs(other.Shape.Volume - second.AddSubShape.Volume - hub.Shape.Volume) < 1e-4 * other.Shape.Volume

alone = cyclogen_freecad.add_gear(doc)
path = cyclogen_freecad.add_cutter_path(alone)
plane = doc.addObject("Part::Plane", "Plane")
plane.Placement.Base.z = 50
plane.Placement.Base.x = 100
attach(alone, plane, "", "ObjectXY")
doc.recompute()
assert abs(alone.Shape.BoundBox.ZMin - 50) < 1e-6 and path.Placement.isIdentity()
cuts = [command.Parameters for command in path.Path.Commands if "I" in command.Parameters]
assert all(33 < math.hypot(cut["X"] - 100, cut["Y"]) < 43 for cut in cuts) and min(cut["Z"] for cut in cuts) == 50
assert all(c.Parameters["Z"] >= 60 for c in path.Path.Commands if "Z" in c.Parameters and "X" not in c.Parameters)
