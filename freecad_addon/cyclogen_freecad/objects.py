"""Adding the addon's objects to a document, each with its look if there is a GUI."""

from __future__ import annotations

from typing import Any

import FreeCAD

import cyclogen

from . import gear, properties, reducer


def _show(obj: Any, icon: str) -> None:
    if FreeCAD.GuiUp:
        from .view import View

        obj.ViewObject.Proxy = View(icon)


def add_gear(doc: Any, design: Any, body: Any = None) -> Any:
    obj = gear.create(doc, design, in_body=body is not None)
    _show(obj, "gear")
    if body:
        body.addObject(obj)
    doc.recompute()
    return obj


def add_cutter_path(followed: Any) -> Any:
    from . import cutter_path  # loads FreeCAD's Path module

    obj = cutter_path.create(followed)
    _show(obj, "path")
    followed.Document.recompute()
    return obj


def add_reducer(followed: Any) -> Any:
    obj = reducer.create(followed)
    _show(obj, "reducer")
    followed.Document.recompute()
    return obj


def apply_design(obj: Any, design: Any) -> None:
    properties.write(obj, cyclogen.load(design))
    obj.Document.recompute()


def pin_sizes(obj: Any) -> None:
    apply_design(obj, gear.built(obj).evaluation.as_built)
