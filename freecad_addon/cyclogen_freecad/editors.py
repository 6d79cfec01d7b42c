"""An input widget for any design key."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import Any, NamedTuple

import FreeCAD
import FreeCADGui

from .properties import PROPERTIES, plain
from .qt import QtWidgets


class Editor(NamedTuple):
    widget: Any
    show: Callable[[], None]  # takes the property's value again
    binding: Any = None  # ties the widget to the property's expression for as long as it is kept


def _length_box() -> Any:
    """PySide can hand back the dead wrapper of an earlier widget at the same address. The next one lies elsewhere."""
    loader = FreeCADGui.UiLoader()
    for _ in range(20):
        box = loader.createWidget("Gui::QuantitySpinBox")
        with contextlib.suppress(RuntimeError):
            box.setProperty("unit", "mm")
            break
    return box


def editor_for(obj: Any, name: str, edited: Callable[[str, Any], None]) -> Editor:
    key, binding, unit = PROPERTIES[name], None, 1.0
    if key.kind is bool:
        widget, field = QtWidgets.QCheckBox(), "checked"
        signal = widget.toggled
    elif key.kind is str and not key.words:
        widget, field = QtWidgets.QLineEdit(placeholderText="chosen for you"), "text"
        signal = widget.editingFinished
    elif key.kind is str:
        widget, field = QtWidgets.QComboBox(), "currentText"
        widget.addItems(obj.getEnumerationsOfProperty(name))
        signal = widget.currentIndexChanged
    elif key.words:
        widget, field = QtWidgets.QLineEdit(placeholderText=f"a number, or {key.words[0]}"), "text"
        signal = widget.editingFinished
    elif key.is_length and "clearance" in key.path:
        # FreeCAD's own box would show so small a length in µm, and then read a typed number as that.
        _, unit, unit_name = FreeCAD.Units.Quantity("10 mm").getUserPreferred()
        widget, field = QtWidgets.QDoubleSpinBox(suffix=f" {unit_name}", decimals=3 if unit == 1 else 5), "value"
        widget.setRange(-100, 100)
        widget.setSingleStep(0.01 / unit)
        widget.setEnabled(name not in dict(obj.ExpressionEngine))
        signal = widget.valueChanged
    elif key.is_length:
        # Ranges are left wide: an impossible value should get its message, not be silently held back.
        widget, field = _length_box(), "rawValue"
        widget.setProperty("minimum", min(key.low, 0))
        widget.setProperty("singleStep", 0.1)
        binding = FreeCADGui.ExpressionBinding(widget)
        binding.bind(obj, name)
        signal = widget.valueChanged
    else:
        widget, field = QtWidgets.QSpinBox() if key.kind is int else QtWidgets.QDoubleSpinBox(), "value"
        widget.setRange(0, 10**7)
        widget.setSpecialValueText("not given" if key.default is None else "")
        widget.setEnabled(name not in dict(obj.ExpressionEngine))  # FreeCAD 0.20 cannot bind these to expressions
        signal = widget.valueChanged

    def show() -> None:
        widget.blockSignals(True)
        widget.setProperty(field, plain(obj, name) / unit if unit != 1 else plain(obj, name))
        widget.blockSignals(False)

    show()
    widget.setObjectName(name)
    widget.setToolTip(f"{key.path}: {key.help}")
    signal.connect(lambda *_: edited(name, widget.property(field) * unit if unit != 1 else widget.property(field)))
    return Editor(widget, show, binding)
