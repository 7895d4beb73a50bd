"""The dialog of Design basis."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from ...core.base.errors import QslopeError
from ...core.base.words import format_number, tr
from ...core.method import flags, lines
from ...core.method.inputs import DESIGN_BASIS, QUANTITIES
from ...core.sheets import cells
from .dialog import Dialog


class BasisDialog(Dialog):
    """Only ticked settings are applied: setting kh must not wipe the fault zones of single faces."""

    def __init__(self, defaults: Mapping[str, float | None], selected: int, parent: QWidget | None = None) -> None:
        words = tr("The ticked settings are written to the faces, and new faces start with them. Empty clears one.")
        super().__init__(tr("Design basis"), words, parent)
        choices = {
            "pof": {percent: tr(line.label) for percent, line in lines.POF_LINES.items()},
            "fault_zone": {0: tr("No"), 1: tr("Yes")},
        }
        self.ticks, self.editors = {}, {}
        for name in DESIGN_BASIS:
            tick, value = QCheckBox(tr(QUANTITIES[name].label)), defaults.get(name)
            editor: Any
            if name in choices:
                editor = QComboBox()
                editor.addItem("", "")
                for code, label in choices[name].items():
                    editor.addItem(label, str(code))
                editor.setCurrentIndex(max(0, editor.findData("" if value is None else format_number(value))))
                editor.currentIndexChanged.connect(lambda _, tick=tick: tick.setChecked(True))
            else:
                editor = QLineEdit("" if value is None else format_number(value))
                editor.textChanged.connect(lambda _, tick=tick: tick.setChecked(True))
            self.ticks[name], self.editors[name] = tick, editor
            self.rows.addRow(tick, editor)
        self.scope = QComboBox()
        self.scope.addItem(tr("All faces"))
        if selected:
            self.scope.addItem(tr("Selected faces ({count})").format(count=selected))
            self.scope.setCurrentIndex(1)
        self.rows.addRow(tr("Apply to"), self.scope)

    def check(self) -> None:
        basis = self.basis()
        if not basis:
            raise QslopeError(tr("Tick at least one setting."))
        if len({(name in basis, basis.get(name) is None) for name in ("line_slope", "line_base")}) > 1:
            raise QslopeError(tr("A site line needs both its slope and its base."))

    def selected_only(self) -> bool:
        return bool(self.scope.currentIndex())

    def basis(self) -> dict[str, float | None]:
        return {name: self._value(name) for name, tick in self.ticks.items() if tick.isChecked()}

    def _value(self, name: str) -> float | None:
        editor, quantity = self.editors[name], QUANTITIES[name]
        typed = editor.currentData() if isinstance(editor, QComboBox) else editor.text()
        try:
            value = cells.read_cell(typed, quantity).number
        except cells.CellError as error:
            raise QslopeError(f"{tr(quantity.label)}: {error}.") from error
        if math.isnan(value):
            return None
        if not quantity.accepts(np.array(value)):
            raise QslopeError(flags.explain_invalid(name, {name: value}))
        return value
