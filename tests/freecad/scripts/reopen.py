import runpy

import FreeCAD

doc = FreeCAD.openDocument("gear.FCStd")
gear = doc.CycloidalGear
assert (gear.FormatVersion, gear.Eccentricity.Value, gear.TipCutPitches) == (1, 2.2, "1")
assert "Touched" not in gear.State
before = gear.Efficiency
gear.Lobes, gear.TipCutPitches, gear.CornerRadius = 13, "2", "3"
doc.Sizes.set("A1", "=4 mm")
doc.recompute()
assert gear.Ratio == -13 and gear.Efficiency != before and abs(gear.Shape.BoundBox.ZLength - 8) < 1e-9
runpy.run_path(f"{ROOT}/tests/freecad/scripts/seen.py")["record"]("reopened", gear, doc.CutterPath)
