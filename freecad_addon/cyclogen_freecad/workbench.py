"""The workbench. It loads nothing of cyclogen until it is opened."""

from __future__ import annotations

import FreeCADGui

from .resources import icon_file


class CyclogenWorkbench(FreeCADGui.Workbench):
    MenuText = "Cycloidal gears"
    ToolTip = "Cycloidal gears and reducers, with their efficiency, contact stress and cutter paths"
    Icon = icon_file("gear")

    def Initialize(self) -> None:
        from .commands import COMMANDS

        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Cycloidal gears", list(COMMANDS))
        self.appendMenu("C&ycloid", list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
