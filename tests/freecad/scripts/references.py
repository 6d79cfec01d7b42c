"""What is built on a gear's faces and edges stays there."""

import cyclogen_freecad
import FreeCAD
import Part

HOLES = {"DiscBoreDiameter": 22, "OutputPinsCount": 6, "OutputPinsDiameter": 6, "OutputPinsCircleDiameter": 46}


def number(elements, test):
    return next(n for n, each in enumerate(elements, 1) if test(each.BoundBox))


def model(doc, on_base):
    body = doc.addObject("PartDesign::Body", "Body")
    if on_base:
        hub = body.newObject("PartDesign::AdditiveBox", "Foot")
        hub.Length, hub.Width, hub.Height, hub.Placement.Base = 4, 4, 6, FreeCAD.Vector(28, -2, -4)
        doc.recompute()
    gear = cyclogen_freecad.add_gear(doc, body=body)
    for name, value in HOLES.items():
        setattr(gear, name, value)
    doc.recompute()
    faces, edges = gear.Shape.Faces, gear.Shape.Edges
    for name, z in (("Top", 10), ("Bottom", 0)):
        sketch = body.newObject("Sketcher::SketchObject", name)
        attach(
            sketch, gear, f"Face{number(faces, lambda b, z=z: b.XLength > 60 and abs(b.ZMin - z) + b.ZLength < 1e-3)}"
        )
    doc.Top.addGeometry(Part.Circle(FreeCAD.Vector(14.5, 0, 0), FreeCAD.Vector(0, 0, 1), 1))
    bore = number(edges, lambda b: abs(b.XLength - 22) < 0.2 and b.ZMin > 9.9)
    hole = number(edges, lambda b: abs(b.XLength - 10) < 0.2 and b.ZMax < 0.1 and b.YMin > 17)
    chamfer = body.newObject("PartDesign::Chamfer", "Chamfer")
    chamfer.Base, chamfer.Size = (gear, [f"Edge{bore}", f"Edge{hole}"]), 0.5
    doc.recompute()
    pocket = body.newObject("PartDesign::Pocket", "Pocket")
    pocket.Profile, pocket.Length = doc.Top, 2
    doc.recompute()


def edit(doc, **changes):
    gear = doc.CycloidalGear
    for name, value in changes.items():
        setattr(gear, name, value)
    doc.recompute()
    width = gear.Width.Value
    assert [obj.Name for obj in doc.Objects if not obj.isValid()] == [], changes
    assert abs(doc.Top.Placement.Base.z - width) + abs(doc.Bottom.Placement.Base.z) < 1e-6, changes
    cones = [face.CenterOfMass for face in doc.Body.Shape.Faces if face.Surface.TypeId == "Part::GeomCone"]
    places = sorted((round(at.x), round(at.y), round(at.z)) for at in cones)
    assert places == [(0, 0, width), (0, gear.OutputPinsCircleDiameter.Value / 2, 0)], (changes, places)
    assert abs(doc.Chamfer.Shape.Volume - doc.Pocket.Shape.Volume - 6.283) < 0.5, changes


for on_base in (False, True):
    doc = FreeCAD.newDocument()
    model(doc, on_base)
    edit(doc, Width=14)
    edit(doc, Lobes=13, OutputPinsCount=5)
    doc.saveAs(f"references{on_base}.FCStd")
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(f"references{on_base}.FCStd")
    edit(doc, Width=8, Lobes=9, DiscBoreDiameter=20, TipCutPitches="2", OutputPinsCircleDiameter=44)
