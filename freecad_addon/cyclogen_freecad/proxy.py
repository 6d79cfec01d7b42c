"""What every scripted object of the addon has in common.

A document names each proxy by its module and class, so those names are part of the document format.
"""

from __future__ import annotations

from typing import Any

DOCUMENT_FORMAT = 1
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8


class Stateless:
    """Everything that is saved lies in properties. FreeCAD 1.0 renamed the two hooks, so both pairs are here."""

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


def adopt(obj: Any, proxy: Stateless) -> None:
    """Make a new document object one of ours."""
    obj.addProperty("App::PropertyInteger", "FormatVersion", "Base", "cyclogen's document format", READ_ONLY | HIDDEN)
    obj.FormatVersion = DOCUMENT_FORMAT
    obj.Proxy = proxy


def is_ours(obj: Any, kind: type) -> bool:
    return isinstance(getattr(obj, "Proxy", None), kind)
