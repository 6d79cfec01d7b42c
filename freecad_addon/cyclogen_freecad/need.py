"""The dialog that asks what a reducer must do."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from cyclogen.embedding import KEYS

from .qt import QtWidgets

# For each argument of `cyclogen.suggest`: its label, and a value to start from.
FIELDS = {
    "ratio": ("Ratio", "29:1"),
    "diameter": ("Outer diameter", "120 mm"),
    "torque_nm": ("Torque at the output", "50 Nm"),
    "speed_rpm": ("Input speed", "1450 rpm"),
}


def ask(before: dict[str, Any]) -> dict[str, Any] | None:
    """None if it is cancelled."""
    dialog = QtWidgets.QDialog(FreeCADGui.getMainWindow(), objectName="Need", windowTitle="Reducer from requirements")
    rows, process = QtWidgets.QFormLayout(dialog), QtWidgets.QComboBox(objectName="process")
    boxes = {
        name: QtWidgets.QLineEdit(before.get(name, usual) or "", objectName=name) for name, (_, usual) in FIELDS.items()
    }
    boxes["torque_nm"].setPlaceholderText("as much as it can carry")
    process.addItems(list(KEYS["process"].words))
    process.setCurrentText(before.get("process", "milled"))
    buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    for name, box in boxes.items():
        rows.addRow(FIELDS[name][0], box)
    rows.addRow("Process", process)
    rows.addRow(buttons)
    is_accepted = (getattr(dialog, "exec", None) or dialog.exec_)()
    answers = {name: box.text().strip() or None for name, box in boxes.items()} | {"process": process.currentText()}
    dialog.deleteLater()
    return answers if is_accepted else None
