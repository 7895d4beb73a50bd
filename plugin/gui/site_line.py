"""The dialog of Adopt a site line."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QDoubleSpinBox, QWidget

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.method import lines
from ...core.opinions.calibration import Calibration
from ...core.opinions.site_line import POF_SPAN
from .dialog import Dialog, wrapping_label

_MOST_REDRAWN = 5000


class SiteLineDialog(Dialog):
    def __init__(self, faces: FaceTable, parent: QWidget | None = None) -> None:
        words = tr("OK makes the line that fits this layer's outcomes the design basis of all its faces.")
        super().__init__(tr("Adopt a site line"), words, parent)
        self._faces, self.pof, self.said = faces, QDoubleSpinBox(), wrapping_label("")
        self.pof.setDecimals(1)
        self.pof.setRange(*POF_SPAN)
        self.pof.setValue(lines.DEFAULT_POF)
        self.pof.setKeyboardTracking(False)
        self.pof.valueChanged.connect(self._fit)
        self.rows.addRow(tr("Probability of failure (%)"), self.pof)
        self.rows.addRow(self.said)
        self._fit()

    def check(self) -> dict[str, float | None]:
        """The design basis."""
        if not self._found.fitted:
            raise QslopeError(tr("There is no line to adopt."))
        return dict(zip(("line_slope", "line_base"), self._found.fitted.line[1:3]))

    def _fit(self) -> None:
        # The intervals of a very large sample are narrow, and would hold up the dialog.
        progress = None if self._faces.observed.astype(bool).sum() > _MOST_REDRAWN else lambda _: None
        self._found = Calibration(self._faces, self.pof.value(), progress)
        self.said.setText("\n\n".join([*self._found.counted, *self._found.verdict]))
