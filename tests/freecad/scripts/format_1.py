import cyclogen_freecad
import FreeCAD

import cyclogen

doc = FreeCAD.openDocument("format-1.FCStd")
gear, in_body = doc.CycloidalGear, doc.CycloidalGear001
design = cyclogen_freecad.design_of(gear)
assert (design.gear.lobes, design.tip_cut.pitches, design.cam.controller, design.drive.motor) == (
    11,
    2,
    "grbl",
    "nema17",
)
volumes = {obj.Name: obj.Shape.Volume for obj in doc.Objects if getattr(obj, "Shape", None) and obj.Shape.Solids}
for obj in doc.Objects:
    obj.touch()
doc.recompute()
assert all(obj.isValid() for obj in doc.Objects) and doc.CutterPath.Path.Size > 50
# The lobed shapes are the user's. The reducer's other sizes are cyclogen's choice, which may change.
lobed = [name for name in volumes if getattr(doc.getObject(name), "PartName", "disc") == "disc"]
assert len(lobed) >= 4 and all(abs(doc.getObject(name).Shape.Volume / volumes[name] - 1) < 1e-3 for name in lobed)
parts = cyclogen.build(design).parts.values()
assert sum(len(part.Shape.Solids) for part in doc.Reducer.InList) == sum(part.quantity for part in parts)
assert (gear.MaterialName, gear.Status in ("ok", "limited", "fails")) == ("default", True)
in_body.Lobes = 13
doc.recompute()
assert in_body.Ratio == -13 and doc.Body.Shape.isValid()
