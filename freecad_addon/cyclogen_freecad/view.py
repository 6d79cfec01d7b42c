"""How the addon's objects appear in the tree, and what a double click does."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from .reducer import dismantle, parts_of
from .resources import icon_file


def _is_reducer(obj: Any) -> bool:
    return hasattr(obj, "CrankAngle")


class View:
    def __init__(self, icon: str) -> None:
        self.icon = icon

    def dumps(self) -> str:
        return self.icon

    def loads(self, state: str) -> None:
        self.icon = state

    __getstate__, __setstate__ = dumps, loads

    def attach(self, view: Any) -> None:
        self.object = view.Object
        if _is_reducer(view.Object):  # with nothing to show, it could not be hidden
            from pivy import coin

            view.addDisplayMode(coin.SoGroup(), "Parts")

    def getIcon(self) -> str:
        return icon_file(self.icon)

    def claimChildren(self) -> list[Any]:
        return parts_of(self.object) if hasattr(self, "object") else []

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Parts"] if _is_reducer(view.Object) else []

    def canDelete(self, followed: Any) -> bool:
        """In an older document a reducer's parts have this view too."""
        return _is_reducer(followed)

    def onDelete(self, view: Any, _elements: Any) -> bool:
        if _is_reducer(view.Object):
            dismantle(view.Object)
        return True

    def doubleClicked(self, view: Any) -> bool:
        if self.icon != "gear":
            return False
        FreeCADGui.getDocument(view.Object.Document.Name).setEdit(view.Object, 0)
        return True

    def setEdit(self, view: Any, mode: int = 0) -> bool | None:
        """None leaves the other modes, such as Transform, to FreeCAD."""
        if mode != 0 or self.icon != "gear":
            return None
        from .panel import GearPanel

        self.panel = GearPanel(view.Object)
        FreeCADGui.Control.showDialog(self.panel)
        return True

    def unsetEdit(self, view: Any, mode: int = 0) -> bool | None:
        if mode != 0 or self.icon != "gear":
            return None
        self.panel.closed()
        del self.panel
        FreeCADGui.Control.closeDialog()
        return True
