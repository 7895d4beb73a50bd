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
from .common.dialog import Dialog


class BasisDialog(Dialog):
    """Asks for a design basis.

    Only ticked settings are applied: setting kh must not wipe the fault zones of single faces.
    """

    def __init__(self, defaults: Mapping[str, float | None], selected: int, parent: QWidget | None = None) -> None:
        introduction = tr(
            "The ticked settings are written to the faces, and new faces start with them. Empty clears one."
        )
        super().__init__(tr("Design basis"), introduction, parent)
        choices = {
            "pof": {percent: tr(line.label) for percent, line in lines.POF_LINES.items()},
            "fault_zone": {0: tr("No"), 1: tr("Yes")},
        }
        self.ticks = {}
        self.editors = {}
        for name in DESIGN_BASIS:
            tick = QCheckBox(tr(QUANTITIES[name].label))
            value = defaults.get(name)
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
            self.ticks[name] = tick
            self.editors[name] = editor
            self.rows.addRow(tick, editor)
        self.scope = QComboBox()
        self.scope.addItem(tr("All faces"))
        if selected:
            self.scope.addItem(tr("Selected faces ({count})").format(count=selected))
            self.scope.setCurrentIndex(1)
        self.rows.addRow(tr("Apply to"), self.scope)

    def check(self) -> None:
        """Refuse an empty or impossible basis, and half of a site line."""
        basis = self.basis()
        if not basis:
            raise QslopeError(tr("Tick at least one setting."))
        one_ticked = ("line_slope" in basis) != ("line_base" in basis)
        one_empty = (basis.get("line_slope") is None) != (basis.get("line_base") is None)
        if one_ticked or one_empty:
            raise QslopeError(tr("A site line needs both its slope and its base."))

    def selected_only(self) -> bool:
        """Return whether the basis is for the selected faces alone."""
        return bool(self.scope.currentIndex())

    def basis(self) -> dict[str, float | None]:
        """Return the ticked settings, with None for one that is to be cleared."""
        return {name: self._read_value(name) for name, tick in self.ticks.items() if tick.isChecked()}

    def _read_value(self, name: str) -> float | None:
        editor = self.editors[name]
        quantity = QUANTITIES[name]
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
