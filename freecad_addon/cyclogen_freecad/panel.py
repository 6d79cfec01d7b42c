"""The task panel: the essential sizes, the choice of tip cut, and the verdict, with a live preview."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from cyclogen.embedding import Key, headline

from .editors import editor_for
from .gear import built
from .properties import PROPERTIES
from .qt import QtCore, QtWidgets

# Shown under the required keys. Every other key is in the property editor.
NEXT_KEYS = (
    "gear.corner_radius", "clearance.equidistant", "load.torque_nm", "load.speed_rpm", "disc.bore_diameter",
    "gear.discs", "gear.kind", "gear.allow_undercut",
)  # fmt: skip
_SHORT = {" nm": ", N·m", " rpm": ", rpm", "diameter": "Ø", "Allow u": "U"}


def _label(key: Key) -> str:
    """Short, since the dock is narrow; the tooltip says the rest."""
    name = key.table if key.table == "clearance" else key.name
    label = name.replace("_", " ").capitalize()
    for word, short in _SHORT.items():
        label = label.replace(word, short)
    return label


class GearPanel:
    """All its edits lie in one transaction, which Cancel aborts and Undo takes back."""

    def __init__(self, gear: Any) -> None:
        self.gear, self.doc, self.is_open = gear, gear.Document, True
        if not FreeCAD.getActiveTransaction():
            FreeCAD.setActiveTransaction("Edit cycloidal gear", True)
        self.form = QtWidgets.QWidget()
        self.form.setWindowTitle("Cycloidal gear")
        self.timer = QtCore.QTimer(self.form)
        self.timer.setSingleShot(True)
        self.timer.setInterval(80)
        self.timer.timeout.connect(self.refresh)

        self.status = QtWidgets.QLabel(objectName="Status", wordWrap=True)
        self.status.setTextFormat(QtCore.Qt.PlainText)
        self.cuts = QtWidgets.QTreeWidget(objectName="TipCuts", rootIsDecorated=False)
        self.cuts.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self.cuts.setHeaderLabels(["Tip cut", "Loss", "η", "Stress"])
        self.cuts.currentItemChanged.connect(self._choose_cut)

        names = {key.path: name for name, key in PROPERTIES.items()}
        essential = [name for name, key in PROPERTIES.items() if key.required]
        self.editors = {
            name: editor_for(gear, name, self._edit) for name in (*essential, *map(names.get, NEXT_KEYS)) if name
        }
        layout = QtWidgets.QFormLayout(self.form)
        for name, editor in self.editors.items():
            editor.widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)  # to fit the dock
            editor.widget.setMinimumWidth(115)
            layout.addRow(_label(PROPERTIES[name]), editor.widget)
            if name == essential[-1]:
                layout.addRow(self.status)
                layout.addRow(self.cuts)
        self.refresh()

    def _edit(self, name: str, value: Any) -> None:
        setattr(self.gear, name, value)
        self.timer.start()

    def _choose_cut(self, item: Any, _before: Any) -> None:
        if item:
            self.gear.TipCutTipDiameter = 0
            if item.data(0, QtCore.Qt.UserRole) and not self.gear.CornerRadius:
                self.gear.CornerRadius = "auto"  # the round that the list's figures are for
            self._edit("TipCutPitches", item.data(0, QtCore.Qt.UserRole))

    def refresh(self) -> None:
        gear = self.gear
        self.doc.recompute()
        for editor in self.editors.values():
            if not editor.widget.hasFocus():
                editor.show()
        serious = [line.partition(": ")[2] for line in gear.Findings if not line.startswith("info")]
        leading = [gear.Verdict]
        if gear.isValid():
            leading = [gear.Verdict.partition(". ")[0] + ".", headline(built(gear).report)]
        self.status.setText("\n".join([*leading, *serious]))
        self.status.setStyleSheet("" if gear.isValid() else "color: #c0392b; font-weight: bold")
        self._list_cuts()

    def _list_cuts(self) -> None:
        """While the gear is invalid there are no figures, but a cut that has become impossible can be dropped."""
        rows = [("", ["uncut"]), ("auto", ["auto"])]
        if self.gear.isValid():
            rows[:1] = [
                (
                    f"{cut.pitches:g}" if cut.pitches else "",
                    [
                        f"keep {cut.pitches:g}" if cut.pitches else "uncut",
                        f"{cut.relative_loss:.0%}",
                        f"{cut.drive_efficiency or cut.efficiency:.1%}",
                        f"{cut.peak_stress_mpa:.0f} MPa" + ("" if cut.allowable else " (over)"),
                    ],
                )
                for cut in built(self.gear).report.tip_cuts
            ]
        self.cuts.blockSignals(True)
        self.cuts.clear()
        for pitches, cells in rows:
            item = QtWidgets.QTreeWidgetItem(self.cuts, cells)
            item.setData(0, QtCore.Qt.UserRole, pitches)
            if pitches == self.gear.TipCutPitches and not self.gear.TipCutTipDiameter.Value:
                self.cuts.setCurrentItem(item)
        for column in range(4):
            self.cuts.resizeColumnToContents(column)
        self.cuts.blockSignals(False)

    def accept(self) -> bool:
        self.refresh()
        if self.gear.isValid():
            self._leave(abort=False)
        return not self.is_open

    def reject(self) -> bool:
        self._leave(abort=True)
        return True

    def closed(self) -> None:
        """FreeCAD ended the edit, as Escape does: keep what was done, as one step that can be undone."""
        self.timer.stop()
        if self.is_open:
            self.is_open = False
            self.doc.recompute()
            FreeCAD.closeActiveTransaction(False)

    def _leave(self, abort: bool) -> None:
        self.timer.stop()
        self.is_open, doc = False, self.doc
        FreeCAD.closeActiveTransaction(abort)
        FreeCADGui.getDocument(doc.Name).resetEdit()
        FreeCADGui.Control.closeDialog()
        doc.recompute()
