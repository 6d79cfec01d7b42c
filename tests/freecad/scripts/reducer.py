import math

import cyclogen_freecad
import FreeCAD

import cyclogen

doc = FreeCAD.newDocument()
gear = cyclogen_freecad.add_gear(doc)
reducer = cyclogen_freecad.add_reducer(gear)
parts = {}


def check():
    parts.clear()
    parts.update({part.PartName: part for part in reducer.InList})
    assert parts.keys() == cyclogen.build(cyclogen_freecad.design_of(gear)).parts.keys()
    expected = sum(part.quantity for part in cyclogen.build(cyclogen_freecad.design_of(gear)).parts.values())
    solids = [solid for part in parts.values() for solid in part.Shape.Solids]
    assert len(solids) == expected and all(solid.isValid() and solid.Volume > 0 for solid in solids)


check()
reducer.CrankAngle = 770
doc.recompute()
flange = parts["flange"].Shape.Solids[0].Placement.Rotation.multVec(FreeCAD.Vector(1, 0, 0))
assert abs(math.degrees(math.atan2(flange.y, flange.x)) + 70) < 1e-6
for other in ("ring-pin", "output-pin", "ring"):
    assert parts["disc"].Shape.common(parts[other].Shape).Volume < 1e-3
gear.Lobes, gear.Discs = 10, 2
doc.recompute()
check()
assert len(parts["ring-pin"].Shape.Solids) == 11

shapes = {obj: obj.Shape for obj in (gear, *parts.values())}
gear.LoadTorqueNm = 30.1
doc.recompute()
assert all(obj.Shape.isPartner(shape) for obj, shape in shapes.items())

gear.Placement.Base.x = 200
reducer.Visibility = False
doc.recompute()
assert abs(parts["ring"].Shape.BoundBox.Center.x - 200) < 0.1 and not any(part.Visibility for part in parts.values())
if int(FreeCAD.Version()[0]):  # before 1.0, only the GUI tells an object of its deletion
    doc.removeObject(reducer.Name)
    assert doc.Objects == [gear] and gear.Visibility
