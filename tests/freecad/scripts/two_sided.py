import cyclogen_freecad
import FreeCAD

import cyclogen

doc = FreeCAD.openDocument("two-sided.FCStd")
design = cyclogen.load(f"{ROOT}/tests/fixtures/two-sided.toml")
assert cyclogen_freecad.design_of(doc.CycloidalGear) == design
outline = max(wire.Length for wire in doc.CycloidalGear.Shape.Wires)
for obj in doc.Objects:
    obj.touch()
doc.recompute()
assert all(obj.isValid() for obj in doc.Objects)
assert abs(max(wire.Length for wire in doc.CycloidalGear.Shape.Wires) / outline - 1) < 1e-5
assert {part.PartName for part in doc.Reducer.InList} == cyclogen.build(design).parts.keys()
