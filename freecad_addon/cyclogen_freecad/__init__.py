"""cyclogen in FreeCAD. These functions work with or without the GUI; the modules behind them are not public.

Each imports what it needs when called, so that FreeCAD starts no slower for having the addon.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

__all__ = ["add_cutter_path", "add_gear", "add_reducer", "apply_design", "design_of", "export_files", "fit_shape"]


def add_gear(doc: Any, design: Any = None, *, body: Any = None) -> Any:
    """Add the parametric lobed part of a design: a file, a mapping or a `cyclogen.Design`; by default an example.

    With a PartDesign `body`, it becomes an additive feature of that body.
    """
    from . import objects

    return objects.add_gear(doc, design, body)


def design_of(gear: Any) -> Any:
    """The `cyclogen.Design` that a gear's properties spell."""
    from . import properties

    return properties.read(gear)


def apply_design(gear: Any, design: Any) -> None:
    """Set a gear's properties from a design, and recompute."""
    from . import objects

    objects.apply_design(gear, design)


def add_cutter_path(gear: Any) -> Any:
    """Add a Path object with the finishing cutter's centre path, which follows the gear."""
    from . import objects

    return objects.add_cutter_path(gear)


def add_reducer(gear: Any) -> Any:
    """Add the parts of the whole reducer, linked to the gear. The returned object's `CrankAngle` turns them."""
    from . import objects

    return objects.add_reducer(gear)


def export_files(gear: Any, directory: Any, formats: str | Iterable[str] | None = None) -> Any:
    """Write the manufacturing files. A format whose library is missing is left out, with a finding that says so."""
    from . import files

    return files.export_files(gear, directory, formats)


def fit_shape(shape: Any, overrides: dict[str, Any] | None = None) -> Any:
    """The `cyclogen.Fit` of a solid, a face or a sketch's shape."""
    from . import fitting

    return fitting.fit_shape(shape, overrides or {})
